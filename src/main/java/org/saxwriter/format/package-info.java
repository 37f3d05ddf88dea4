/** How output looks: {@link org.saxwriter.format.Format} and the values of its options. */
@NullMarked
package org.saxwriter.format;

import org.jspecify.annotations.NullMarked;
