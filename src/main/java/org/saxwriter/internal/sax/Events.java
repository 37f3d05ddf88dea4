package org.saxwriter.internal.sax;

import org.xml.sax.ContentHandler;
import org.xml.sax.ext.LexicalHandler;

/** A handler for content and for lexical events. */
public interface Events extends ContentHandler, LexicalHandler {}
