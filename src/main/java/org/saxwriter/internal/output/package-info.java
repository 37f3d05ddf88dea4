/** The two buffers, and the escaping of characters on their way into them. */
@NullMarked
package org.saxwriter.internal.output;

import org.jspecify.annotations.NullMarked;
