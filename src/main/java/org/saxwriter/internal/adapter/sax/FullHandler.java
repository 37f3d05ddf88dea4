package org.saxwriter.internal.adapter.sax;

import org.xml.sax.ContentHandler;
import org.xml.sax.DTDHandler;
import org.xml.sax.ext.DeclHandler;
import org.xml.sax.ext.LexicalHandler;

/** A handler for all that SAX reports of a document. */
public interface FullHandler extends ContentHandler, LexicalHandler, DeclHandler, DTDHandler {}
