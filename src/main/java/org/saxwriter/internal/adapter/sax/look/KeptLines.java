package org.saxwriter.internal.adapter.sax.look;

import static org.saxwriter.internal.xml.Arguments.orEmpty;

import java.nio.CharBuffer;
import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.adapter.sax.FullHandler;
import org.saxwriter.internal.adapter.sax.Relay;
import org.saxwriter.internal.adapter.sax.SaxAdapter;
import org.saxwriter.internal.core.Serializer;
import org.saxwriter.internal.core.SerializerState;
import org.saxwriter.internal.output.Escaping;
import org.saxwriter.internal.stage.layout.Layout;
import org.saxwriter.internal.xml.QualifiedNames;
import org.xml.sax.Attributes;
import org.xml.sax.SAXException;

/** Restores the line breaks outside the root, which SAX tells only by its line numbers. */
final class KeptLines extends Relay {
  private final Serializer serializer;
  private final SaxAdapter events;

  /** The line on which the last node outside the root ended, or zero if that is not known. */
  private int lastLine;

  private boolean isFirst;
  private boolean inDtd;

  /** The length of the declarations that the next start tag has. */
  private int declared;

  KeptLines(FullHandler next, SaxAdapter events, Serializer serializer) {
    super(next);
    this.events = events;
    this.serializer = serializer;
  }

  @Override
  public void startDocument() throws SAXException {
    super.startDocument();
    lastLine = 1;
    isFirst = true;
    inDtd = false;
    declared = 0;
  }

  @Override
  public void endDocument() throws SAXException {
    sourceLocator = null;
    super.endDocument();
  }

  private boolean isOutside() {
    return serializer.depth() == 0 && !inDtd;
  }

  /**
   * Writes the blank lines that the source has ahead of a node outside the root. {@code
   * breaksInside} is the number of line breaks in the node itself, or -1 if that is unknown.
   */
  private void beforeNode(long breaksInside) throws SAXException {
    if (sourceLocator == null
        || !isOutside()
        || !Layout.keepsLines(serializer.format())
        || !serializer.format().outerLineBreaks()) {
      return;
    }
    boolean isKnown = breaksInside >= 0 && lastLine > 0;
    long breaks = isKnown ? sourceLocator.getLineNumber() - breaksInside - lastLine : 1;
    if (!SerializerState.makesFragments(serializer.format())) {
      // In a document, the writer adds these line breaks by itself.
      breaks -= isFirst && serializer.format().blankLineAfterDeclaration() ? 2 : 1;
    } else if (isFirst) {
      breaks = 0;
    }
    for (; breaks > 0; breaks--) {
      events.write(() -> serializer.text("\n", Escaping.IGNORABLE));
    }
  }

  private void afterNode() {
    if (isOutside()) {
      lastLine = sourceLocator == null ? 0 : sourceLocator.getLineNumber();
      isFirst = false;
    }
  }

  /**
   * Guesses the line breaks inside markup of about this length: none if it ends far enough to the
   * right to fit on its line, and otherwise -1 for unknown.
   */
  private int breaksIn(int length) {
    return sourceLocator != null && 4L * sourceLocator.getColumnNumber() > 3L * length ? 0 : -1;
  }

  private static long breaksIn(CharSequence text) {
    return text.chars().filter(c -> c == '\n').count();
  }

  @Override
  public void comment(char[] ch, int start, int length) throws SAXException {
    if (isOutside() && ch != null) {
      beforeNode(breaksIn(CharBuffer.wrap(ch, start, length)));
    }
    super.comment(ch, start, length);
    afterNode();
  }

  @Override
  public void processingInstruction(String target, @Nullable String data) throws SAXException {
    beforeNode(breaksIn(orEmpty(data)));
    super.processingInstruction(target, data);
    afterNode();
  }

  @Override
  public void startDTD(String name, @Nullable String publicId, @Nullable String systemId)
      throws SAXException {
    beforeNode(breaksIn(("<!DOCTYPE " + name + orEmpty(publicId) + orEmpty(systemId)).length()));
    super.startDTD(name, publicId, systemId);
    inDtd = true;
    lastLine = 1;
  }

  @Override
  public void startEntity(String name) throws SAXException {
    // At the end of an external subset, the locator is in that file.
    lastLine = "[dtd]".equals(name) ? 0 : lastLine;
    super.startEntity(name);
  }

  @Override
  public void endDTD() throws SAXException {
    super.endDTD();
    inDtd = false;
    isFirst = false;
    if (lastLine > 0) {
      afterNode();
    }
  }

  @Override
  public void startPrefixMapping(String prefix, String uri) throws SAXException {
    declared +=
        isOutside() ? " xmlns:=''".length() + orEmpty(prefix).length() + orEmpty(uri).length() : 0;
    super.startPrefixMapping(prefix, uri);
  }

  @Override
  public void startElement(String uri, String localName, String qName, Attributes atts)
      throws SAXException {
    if (isOutside()) {
      int length = orEmpty(qName).length() + declared;
      for (int i = 0; atts != null && i < atts.getLength(); i++) {
        String name = orEmpty(atts.getQName(i));
        length +=
            QualifiedNames.isXmlns(name) && declared > 0
                ? 0
                : " =''".length() + name.length() + orEmpty(atts.getValue(i)).length();
      }
      beforeNode(breaksIn(length));
      declared = 0;
    }
    super.startElement(uri, localName, qName, atts);
  }

  @Override
  public void endElement(String uri, String localName, String qName) throws SAXException {
    super.endElement(uri, localName, qName);
    afterNode();
  }
}
