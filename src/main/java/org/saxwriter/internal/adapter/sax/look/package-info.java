/** The filter that guesses a source's look from what SAX reports. */
package org.saxwriter.internal.adapter.sax.look;
