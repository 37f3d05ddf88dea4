/**
 * The writers: {@link org.saxwriter.XMLWriter} and {@link org.saxwriter.DataWriter} for SAX events,
 * {@link org.saxwriter.XMLOutputter} for direct calls and {@link org.saxwriter.DOMOutputter} for
 * trees.
 */
@NullMarked
package org.saxwriter;

import org.jspecify.annotations.NullMarked;
