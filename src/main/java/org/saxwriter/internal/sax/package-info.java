/** The adapter for SAX events. */
@NullMarked
package org.saxwriter.internal.sax;

import org.jspecify.annotations.NullMarked;
