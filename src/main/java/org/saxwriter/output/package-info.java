/** How XML becomes bytes or chars: names, escaping, charsets and the buffer. Not exported. */
@NullMarked
package org.saxwriter.output;

import org.jspecify.annotations.NullMarked;
