/** The adapter for DOM trees. */
@NullMarked
package org.saxwriter.internal.dom;

import org.jspecify.annotations.NullMarked;
