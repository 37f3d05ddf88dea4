package org.saxwriter;

import java.io.IOException;
import org.xml.sax.SAXException;
import org.xml.sax.ext.DefaultHandler2;

/**
 * Sends SAX events for {@link XMLOutputter#embed(EventSource)}.
 *
 * <pre>{@code
 * outputter.embed(handler -> {
 *   reader.setContentHandler(handler);
 *   reader.parse(source);
 * });
 * }</pre>
 */
@FunctionalInterface
public interface EventSource {
  /**
   * Sends the events, on the calling thread.
   *
   * @param handler takes events of every kind; valid during this call only
   * @throws SAXException if the source fails, or the handler refuses an event
   * @throws IOException if the source cannot be read
   */
  void sendTo(DefaultHandler2 handler) throws SAXException, IOException;
}
