/** The DOCTYPE, and what its declarations mean for the content. */
@NullMarked
package org.saxwriter.internal.markup.dtd;

import org.jspecify.annotations.NullMarked;
