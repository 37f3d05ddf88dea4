package org.saxwriter.internal.adapter.xslt;

import static java.util.Objects.requireNonNull;
import static org.saxwriter.internal.xml.Arguments.orEmpty;

import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.adapter.sax.EventRecording;
import org.saxwriter.internal.adapter.sax.Relay;
import org.saxwriter.internal.stage.layout.Layout;
import org.saxwriter.internal.xml.XmlChars;
import org.xml.sax.Attributes;
import org.xml.sax.SAXException;

/**
 * Lets the root choose the html method as in the JDK, even after a DOCTYPE. The core would choose
 * XML there, so the events before the root are held back.
 */
final class MethodChooser extends Relay {
  private final StreamOutput output;
  private @Nullable EventRecording held = new EventRecording(NOWHERE);
  private int heldChars;

  MethodChooser(StreamOutput output) {
    super(NOWHERE);
    this.output = output;
    sendTo(requireNonNull(held));
  }

  /** Sends what is held, and holds nothing more. */
  void release() throws SAXException {
    EventRecording events = held;
    if (events != null) {
      held = null;
      sendTo(output.adapter);
      events.sendTo(output.adapter);
      if (sourceLocator != null) {
        output.adapter.setDocumentLocator(sourceLocator);
      }
    }
  }

  private void count(int length) throws SAXException {
    heldChars += held != null ? length : 0;
    if (heldChars > Layout.LOOK_AHEAD) {
      release();
    }
  }

  @Override
  public void startDTD(String name, @Nullable String publicId, @Nullable String systemId)
      throws SAXException {
    if (!"html".equalsIgnoreCase(name)) {
      release();
    }
    super.startDTD(name, publicId, systemId);
  }

  @Override
  public void comment(char[] ch, int start, int length) throws SAXException {
    count(length + 1);
    super.comment(ch, start, length);
  }

  @Override
  public void processingInstruction(String target, @Nullable String data) throws SAXException {
    count(orEmpty(data).length() + 1);
    super.processingInstruction(target, data);
  }

  @Override
  public void characters(char[] ch, int start, int length) throws SAXException {
    if (held != null) {
      count(!XmlChars.isSpace(ch, start, start + length) ? Layout.LOOK_AHEAD + 1 : length);
    }
    super.characters(ch, start, length);
  }

  @Override
  public void startElement(String uri, String localName, String qName, @Nullable Attributes atts)
      throws SAXException {
    if (held != null) {
      if (orEmpty(uri).isEmpty() && "html".equalsIgnoreCase(qName)) {
        output.adapter.write(() -> output.useMethod("html"));
      }
      release();
    }
    super.startElement(uri, localName, qName, atts);
  }

  @Override
  public void endElement(String uri, String localName, String qName) throws SAXException {
    release();
    super.endElement(uri, localName, qName);
  }

  @Override
  public void endDocument() throws SAXException {
    release();
    super.endDocument();
  }
}
