/** The adapter for SAX events. */
package org.saxwriter.internal.adapter.sax;
