/** The adapter for SAX events. */
@NullMarked
package org.saxwriter.internal.adapter.sax;

import org.jspecify.annotations.NullMarked;
