/** The DOCTYPE, and what its declarations mean for the content. */
@NullMarked
package org.saxwriter.internal.dtd;

import org.jspecify.annotations.NullMarked;
