/** The filter that guesses a source's look from what SAX reports. */
@NullMarked
package org.saxwriter.internal.adapter.sax.look;

import org.jspecify.annotations.NullMarked;
