package org.saxwriter.internal.adapter.xslt;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import javax.xml.transform.Result;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
import javax.xml.transform.sax.TransformerHandler;
import javax.xml.transform.stream.StreamResult;
import org.jspecify.annotations.Nullable;
import org.saxwriter.format.Format;
import org.saxwriter.internal.adapter.sax.EventRecording;
import org.saxwriter.internal.adapter.sax.Relay;
import org.saxwriter.internal.xml.XmlChars;
import org.xml.sax.Attributes;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;

/**
 * An engine's identity TransformerHandler, whose StreamResults are ours to write.
 *
 * <p>Callers set output properties after the result, so the output is opened only by the first
 * event that may be content. Earlier events wait until then.
 */
public final class StandInHandler extends Relay implements TransformerHandler {
  private enum State {
    UNOPENED,
    OPEN,
    ENDED
  }

  private final TransformerHandler engine;
  private final StandInTransformer transformer;

  /** Null while the result is of another kind, which the engine writes by itself. */
  private @Nullable StreamResult result;

  private State state = State.OPEN;
  private EventRecording waiting = new EventRecording(NOWHERE);

  /** Null if the engine writes. */
  private @Nullable StreamOutput output;

  private @Nullable ResultFile file;

  public StandInHandler(TransformerHandler engine, FactorySettings settings) {
    super(NOWHERE);
    this.engine = engine;
    transformer = new StandInTransformer(engine.getTransformer(), settings);
    sendTo(engine);
  }

  @Override
  public void setResult(Result given) {
    result = given instanceof StreamResult stream ? stream : null;
    output = null;
    if (result == null) {
      engine.setResult(given);
      state = State.OPEN;
      sendTo(engine);
    } else {
      await(State.UNOPENED);
    }
  }

  private void await(State next) {
    state = next;
    waiting = new EventRecording(NOWHERE);
    sendTo(waiting);
  }

  private void open(boolean startsDocument) throws SAXException {
    StreamResult target = requireNonNull(result);
    try {
      if (file != null) {
        file.close();
        file = null;
      }
      if (ResultFile.isNamedBy(target)) {
        file = new ResultFile(target, transformer.engine);
        target = file.draft;
      }
      Format format = transformer.ownFormat();
      output = format == null ? null : new StreamOutput(transformer, format, target, true);
    } catch (TransformerException | IOException e) {
      throw new SAXException(e.getMessage(), e);
    }

    if (output != null) {
      sendTo(output.events);
    } else {
      engine.setResult(target);
      sendTo(engine);
    }
    state = State.OPEN;
    if (sourceLocator != null) {
      super.setDocumentLocator(sourceLocator);
    }
    // The JDK writes a declaration even without startDocument, but not for what follows a
    // document's end.
    if (startsDocument) {
      super.startDocument();
    }
    waiting.sendTo(this);
    waiting = new EventRecording(NOWHERE);
  }

  private void beforeContent() throws SAXException {
    if (state == State.ENDED && file != null) {
      throw new SAXException(
          "The document has ended, and its file is closed; startDocument begins it anew");
    }
    if (state != State.OPEN) {
      open(state == State.UNOPENED);
    }
  }

  @Override
  public void setDocumentLocator(@Nullable Locator locator) {
    sourceLocator = locator;
    if (state == State.OPEN) {
      super.setDocumentLocator(locator);
    }
  }

  @Override
  public void startDocument() throws SAXException {
    if (state != State.OPEN || (output != null && output.adapter.canStartAfresh())) {
      open(true);
    } else {
      super.startDocument();
    }
  }

  @Override
  public void startElement(String uri, String localName, String qName, Attributes atts)
      throws SAXException {
    beforeContent();
    super.startElement(uri, localName, qName, atts);
  }

  @Override
  public void characters(char[] ch, int start, int length) throws SAXException {
    if (state == State.ENDED && XmlChars.isSpace(ch, start, start + length) && file != null) {
      return;
    }
    beforeContent();
    super.characters(ch, start, length);
  }

  @Override
  public void endDocument() throws SAXException {
    if (state == State.ENDED) {
      return;
    }
    beforeContent();
    if (result == null || (output != null && output.adapter.isInNestedDocument())) {
      super.endDocument();
      return;
    }
    try (ResultFile named = file) {
      if (output == null) {
        engine.endDocument();
      } else {
        output.end();
      }
      if (named != null) {
        named.commit();
      }
    } catch (TransformerException | IOException e) {
      throw new SAXException(e.getMessage(), e);
    } finally {
      await(State.ENDED);
    }
  }

  @Override
  public Transformer getTransformer() {
    return transformer;
  }

  @Override
  public void setSystemId(String systemId) {
    engine.setSystemId(systemId);
  }

  @Override
  public @Nullable String getSystemId() {
    return engine.getSystemId();
  }
}
