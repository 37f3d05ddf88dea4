/** The destination, its charset, and what that charset can carry. */
@NullMarked
package org.saxwriter.internal.output.charsets;

import org.jspecify.annotations.NullMarked;
