/** How XML becomes bytes or chars: names, escaping, charsets and the two buffers. */
@NullMarked
package org.saxwriter.internal.output;

import org.jspecify.annotations.NullMarked;
