/** The filter that guesses a source's look from what SAX reports. */
@NullMarked
package org.saxwriter.internal.look;

import org.jspecify.annotations.NullMarked;
