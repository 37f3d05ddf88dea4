package org.saxwriter.internal.adapter.sax.look;

import static org.saxwriter.internal.xml.Arguments.orEmpty;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.adapter.sax.Relay;
import org.saxwriter.internal.adapter.sax.SaxAdapter;
import org.saxwriter.internal.core.Serializer;
import org.saxwriter.internal.output.Escaping;
import org.saxwriter.internal.xml.XmlChars;
import org.xml.sax.Attributes;
import org.xml.sax.SAXException;

/**
 * Writes a reference that stands for plain text as that reference. It does so only if exactly the
 * entity's text comes between {@code startEntity} and {@code endEntity}. So a filter's change is
 * not lost, and a parser that reports the text late does not get it written twice.
 */
final class KeptReferences extends Relay {

  private final SaxAdapter events;
  private final Serializer serializer;
  private final KeptEntities entities;

  /** The replacement text of each internal entity. */
  private final Map<String, String> values = new HashMap<>(XmlChars.PREDEFINED);

  /** The open reference, its text, and how much of that has come. */
  private @Nullable String open;

  private String text = "";
  private int matched;

  /**
   * Whether the producer reports references to the entity {@code gt}. Then any other {@code >} was
   * unescaped in the source.
   */
  boolean reportsPredefined;

  /** How many {@code ]} the text may end in. */
  private int brackets;

  private boolean inCdata;

  KeptReferences(KeptEntities entities, SaxAdapter events, Serializer serializer) {
    super(entities);
    this.entities = entities;
    this.events = events;
    this.serializer = serializer;
  }

  void forget() {
    open = null;
    inCdata = false;
  }

  @Override
  public void internalEntityDecl(String name, String value) throws SAXException {
    super.internalEntityDecl(name, value);
    if (!serializer.position().isPastRoot()) {
      values.putIfAbsent(name, value);
    }
  }

  @Override
  public void startDTD(String name, @Nullable String publicId, @Nullable String systemId)
      throws SAXException {
    if (!serializer.position().isPastRoot()) {
      values.keySet().retainAll(XmlChars.PREDEFINED.keySet());
    }
    super.startDTD(name, publicId, systemId);
  }

  @Override
  public void startEntity(String name) throws SAXException {
    release();
    String known = isAtWork() ? textOf(orEmpty(name)) : null;
    if (known == null) {
      super.startEntity(name);
    } else {
      open = name;
      text = known;
      matched = 0;
    }
  }

  private boolean isAtWork() {
    return serializer.format().referencesKept()
        && serializer.depth() > 0
        && serializer.isXml()
        && !inCdata
        && !entities.isInEntity();
  }

  /** The text that a reference stands for, or null if it is more than text or cannot stand here. */
  private @Nullable String textOf(String name) {
    int c = XmlChars.referencedNumber(name);
    if (c >= 0) {
      boolean mayHidePrefix =
          serializer.format().namespacesAsNeeded() && c < 0x80 && XmlChars.isNameChar(c);
      return Character.isValidCodePoint(c) && serializer.rules().isLegal(c) && !mayHidePrefix
          ? Character.toString(c)
          : null;
    }
    String value = values.get(name);
    // With namespaces as needed, the writer has to see the prefixes that the text may use.
    boolean isText =
        value != null
            && (XmlChars.PREDEFINED.containsKey(name)
                || (value.indexOf('<') < 0
                    && value.indexOf('&') < 0
                    && !serializer.format().namespacesAsNeeded()));
    return isText && serializer.expands(name) ? value : null;
  }

  @Override
  public void endEntity(String name) throws SAXException {
    String reference = open;
    if (reference == null) {
      super.endEntity(name);
    } else if (matched < text.length()) {
      release();
    } else {
      open = null;
      brackets = 0;
      events.write(serializer::markAsText);
      events.write(() -> serializer.text("&" + reference + ";", Escaping.RAW));
    }
  }

  /** Gives up the open reference, and passes on the text that it has had. */
  private void release() throws SAXException {
    if (open != null) {
      open = null;
      if (matched > 0) {
        characters(text.toCharArray(), 0, matched);
      }
    }
  }

  private boolean continuesReference(char[] ch, int start, int length) {
    if (open == null
        || length > text.length() - matched
        || !text.startsWith(new String(ch, start, length), matched)) {
      return false;
    }
    matched += length;
    return true;
  }

  @Override
  public void characters(char[] ch, int start, int length) throws SAXException {
    if (continuesReference(ch, start, length)) {
      return;
    }
    release();
    int from = start;
    if (reportsPredefined && isAtWork()) {
      for (int i = start; i < start + length; i++) {
        if (ch[i] == '>' && brackets < 2) {
          super.characters(ch, from, i - from);
          events.write(() -> serializer.text(">", Escaping.RAW));
          from = i + 1;
        }
        // An illegal character may be dropped later, so it does not separate ]] from >.
        brackets = ch[i] == ']' ? brackets + 1 : serializer.rules().isLegal(ch[i]) ? 0 : brackets;
      }
    }
    super.characters(ch, from, start + length - from);
  }

  @Override
  public void ignorableWhitespace(char[] ch, int start, int length) throws SAXException {
    if (!continuesReference(ch, start, length)) {
      release();
      super.ignorableWhitespace(ch, start, length);
    }
  }

  @Override
  public void startCDATA() throws SAXException {
    release();
    inCdata = true;
    super.startCDATA();
  }

  @Override
  public void endCDATA() throws SAXException {
    inCdata = false;
    super.endCDATA();
  }

  @Override
  public void startElement(String uri, String localName, String qName, Attributes atts)
      throws SAXException {
    release();
    super.startElement(uri, localName, qName, atts);
  }

  @Override
  public void endElement(String uri, String localName, String qName) throws SAXException {
    release();
    super.endElement(uri, localName, qName);
  }

  @Override
  public void comment(char[] ch, int start, int length) throws SAXException {
    release();
    super.comment(ch, start, length);
  }

  @Override
  public void processingInstruction(String target, String data) throws SAXException {
    release();
    super.processingInstruction(target, data);
  }

  @Override
  public void skippedEntity(String name) throws SAXException {
    release();
    super.skippedEntity(name);
  }
}
