package org.saxwriter.internal.adapter.sax.look;

import static org.saxwriter.internal.xml.Arguments.orEmpty;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.adapter.sax.FullHandler;
import org.saxwriter.internal.adapter.sax.Relay;
import org.saxwriter.internal.adapter.sax.SaxAdapter;
import org.saxwriter.internal.core.Serializer;
import org.saxwriter.internal.xml.QualifiedNames;
import org.saxwriter.internal.xml.Refusal;
import org.xml.sax.Attributes;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;

/**
 * Writes the reference in place of an external entity, or of one that holds markup. The entity's
 * own events are dropped. If a filter has changed them, that change would be lost, so the reference
 * is refused.
 */
final class KeptEntities extends Relay {

  private final FullHandler next;
  private final SaxAdapter events;
  private final Serializer serializer;
  private final EventChecksum arrived = new EventChecksum();

  /**
   * The checksum of what the parser sends. It is put between the parser and the first filter when
   * the first such entity starts.
   */
  private EventChecksum sent = new EventChecksum();

  private boolean hasDigest;

  /** The parser that is at work, if it reports the bounds of entities exactly. */
  private @Nullable XMLReader parser;

  /**
   * The entity whose events are being dropped. {@link #depth} counts it and the entities open
   * inside it.
   */
  private String entity = "";

  private int depth;

  /** The prefixes that are declared inside it. */
  private final List<String> prefixes = new ArrayList<>();

  KeptEntities(FullHandler next, SaxAdapter events, Serializer serializer) {
    super(next);
    this.next = next;
    this.events = events;
    this.serializer = serializer;
  }

  void setParser(@Nullable XMLReader exact) {
    parser = exact;
    hasDigest = false;
    depth = 0;
    prefixes.clear();
    sendTo(next, next);
  }

  boolean isInEntity() {
    return depth > 0;
  }

  @Override
  public void startEntity(String name) throws SAXException {
    if (depth > 0) {
      depth++;
    } else if (parser != null
        && serializer.format().referencesKept()
        && serializer.depth() > 0
        && !name.startsWith("#")
        && serializer.expands(name)) {
      if (!hasDigest) {
        sent = new EventChecksum();
        sent.setContentHandler(parser.getContentHandler());
        parser.setContentHandler(sent);
        hasDigest = true;
      }
      entity = name;
      depth = 1;
      sendTo(arrived, NOWHERE);
      sent.start();
      arrived.start();
    } else {
      super.startEntity(name);
    }
  }

  @Override
  public void endEntity(String name) throws SAXException {
    if (depth == 0) {
      super.endEntity(name);
    } else if (--depth == 0) {
      sendTo(next, next);
      if (sent.stop() != arrived.stop()) {
        throw refusal("its content was changed on the way from the parser");
      }
      super.skippedEntity(entity);
    }
  }

  private SAXException refusal(String cause) {
    return events.fail(
        new Refusal(
            "the entity reference &" + Refusal.shorten(entity) + ";",
            cause + "; without Format.withReferencesKept it is expanded"));
  }

  @Override
  public void startPrefixMapping(String prefix, String uri) throws SAXException {
    if (depth > 0) {
      prefixes.add(prefix);
    }
    super.startPrefixMapping(prefix, uri);
  }

  @Override
  public void endPrefixMapping(String prefix) throws SAXException {
    prefixes.remove(prefix);
    super.endPrefixMapping(prefix);
  }

  @Override
  public void startElement(String uri, String localName, String qName, Attributes atts)
      throws SAXException {
    if (depth > 0 && !orEmpty(localName).isEmpty()) {
      String prefix = QualifiedNames.prefix(orEmpty(qName));
      if (!prefixes.contains(prefix) && !serializer.scope().uri(prefix).equals(uri)) {
        throw refusal(
            "its element " + Refusal.quote(qName) + " would be in another namespace here");
      }
    }
    super.startElement(uri, localName, qName, atts);
  }
}
