package org.saxwriter;

import java.io.IOException;
import javax.xml.namespace.QName;
import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.adapter.sax.EventRecording;
import org.saxwriter.internal.adapter.sax.Relay;
import org.saxwriter.internal.adapter.sax.SaxAdapter;
import org.saxwriter.internal.xml.Prose;
import org.xml.sax.Attributes;
import org.xml.sax.ContentHandler;
import org.xml.sax.SAXException;
import org.xml.sax.ext.LexicalHandler;
import org.xml.sax.helpers.AttributesImpl;

/**
 * One element with all that it holds, cut out of a document by {@link LexicalFilter#splitting}. It
 * can become a file, join other records under a new root, or feed an unmarshaller or a stylesheet:
 *
 * <pre>{@code
 * record.sendTo(new XMLWriter(out));
 * }</pre>
 *
 * <p>It has every namespace mapping that was in scope, so a value such as {@code xsi:type="t:K"}
 * keeps its meaning. It has the language, the base URI and the {@code xml:space} that it had, and
 * no DOCTYPE.
 *
 * <p><b>Threads.</b> A subtree is immutable. It may be kept, and given to another thread.
 *
 * @since 1.2
 */
public final class Subtree {
  /** Takes the records of a document. */
  @FunctionalInterface
  public interface Handler {
    /**
     * Takes one record.
     *
     * @param record the record
     * @throws SAXException to stop the parse
     * @throws IOException to stop the parse
     */
    void accept(Subtree record) throws SAXException, IOException;
  }

  private final QName name;
  private final Attributes attributes;
  private final EventRecording events;
  private final boolean isXml11;
  private final Prose prose;

  /** An entity in the record that the parser has not read. It is set while the record is made. */
  @Nullable String unreadEntity;

  /** The recording must be complete before anybody else gets the subtree. */
  Subtree(QName name, Attributes attributes, EventRecording events, boolean isXml11, Prose prose) {
    this.prose = prose;
    this.name = name;
    this.attributes = new AttributesImpl(attributes);
    this.events = events;
    this.isXml11 = isXml11;
  }

  /** {@return the element's name} */
  public QName name() {
    return name;
  }

  /** {@return a copy of the element's attributes} */
  public Attributes attributes() {
    return new AttributesImpl(attributes);
  }

  /**
   * Sends the element as a whole document, from {@code startDocument} to {@code endDocument}.
   *
   * @param handler gets the events; if it is a {@link LexicalHandler}, also comments and CDATA
   *     marks
   * @throws SAXException if the handler throws it, or ahead of any event if the record has a
   *     reference to an entity that the parser has not read
   */
  public void sendTo(ContentHandler handler) throws SAXException {
    if (unreadEntity != null) {
      throw new SAXException(SaxAdapter.withoutDoctype(unreadEntity).getMessage());
    }
    handler.startDocument();
    if (isXml11) {
      handler.declaration("1.1", null, null);
    }
    if (handler instanceof XMLWriter writer) {
      writer.noteSource(prose);
    }
    if (!(handler instanceof XMLWriter writer && writer.addToPart(events))) {
      LexicalHandler lexical = handler instanceof LexicalHandler own ? own : Relay.NOWHERE;
      events.sendTo(handler, new Relay(handler, null, lexical, Relay.NOWHERE));
    }
    handler.endDocument();
  }
}
