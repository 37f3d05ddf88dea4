package org.saxwriter.internal.adapter.sax;

import static org.saxwriter.internal.xml.Arguments.orEmpty;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.xml.QualifiedNames;
import org.xml.sax.Attributes;
import org.xml.sax.SAXException;
import org.xml.sax.ext.LexicalHandler;

/** Follows the nesting of the elements that it passes on, and may hold lexical events back. */
class NestingTracker extends Relay implements Nesting {
  private final List<String> names = new ArrayList<>();

  /** Whether the start of each open DOCTYPE, entity and CDATA section was passed on. */
  private final BitSet admitted = new BitSet();

  private int bounds;

  NestingTracker(LexicalHandler lexical) {
    super(lexical);
  }

  /** Whether a lexical event is passed on now. */
  boolean admits() {
    return true;
  }

  @Override
  public int depth() {
    return names.size();
  }

  @Override
  public String localName(int level) {
    return names.get(level);
  }

  @Override
  public void startElement(String uri, String localName, String qName, Attributes atts)
      throws SAXException {
    names.add(orEmpty(localName).isEmpty() ? QualifiedNames.localName(qName) : localName);
    super.startElement(uri, localName, qName, atts);
  }

  @Override
  public void endElement(String uri, String localName, String qName) throws SAXException {
    super.endElement(uri, localName, qName);
    if (!names.isEmpty()) {
      names.remove(names.size() - 1);
    }
  }

  private boolean admitsStart() {
    admitted.set(bounds, admits());
    return admitted.get(bounds++);
  }

  private boolean admitsEnd() {
    return bounds == 0 ? admits() : admitted.get(--bounds);
  }

  @Override
  public void comment(char[] ch, int start, int length) throws SAXException {
    if (admits()) {
      super.comment(ch, start, length);
    }
  }

  @Override
  public void startCDATA() throws SAXException {
    if (admitsStart()) {
      super.startCDATA();
    }
  }

  @Override
  public void endCDATA() throws SAXException {
    if (admitsEnd()) {
      super.endCDATA();
    }
  }

  @Override
  public void startDTD(String name, @Nullable String publicId, @Nullable String systemId)
      throws SAXException {
    if (admitsStart()) {
      super.startDTD(name, publicId, systemId);
    }
  }

  @Override
  public void endDTD() throws SAXException {
    if (admitsEnd()) {
      super.endDTD();
    }
  }

  @Override
  public void startEntity(String name) throws SAXException {
    if (admitsStart()) {
      super.startEntity(name);
    }
  }

  @Override
  public void endEntity(String name) throws SAXException {
    if (admitsEnd()) {
      super.endEntity(name);
    }
  }
}
