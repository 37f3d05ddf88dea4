package org.saxwriter.internal.stax;

import java.io.Closeable;
import java.io.IOException;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.Action;
import org.saxwriter.internal.Serializer;
import org.saxwriter.internal.namespaces.Naming;
import org.saxwriter.internal.output.Name;
import org.saxwriter.internal.output.Refusal;
import org.xml.sax.SAXException;

/**
 * What one StAX call leaves for the next. StAX has no call that ends a start tag or an empty
 * element, so the next call for content does that. After a failure nothing more is written.
 */
abstract class CallSequence {
  // The states. They are numbers because each tag changes them, and a number is cheaper to store.
  private static final int IN_CONTENT = 0;
  private static final int IN_START_TAG = 1;
  private static final int IN_EMPTY_TAG = 2;
  private static final int FAILED = 3;
  private static final int CLOSED = 4;

  final Serializer serializer;
  final Scope scope;
  final boolean repairing;

  private int state = IN_CONTENT;
  private @Nullable Exception failure;

  CallSequence(Serializer serializer, boolean repairing) {
    this.serializer = serializer;
    this.repairing = repairing;
    scope = new Scope(serializer, repairing, this::showRepairs);
  }

  void startTag(String uri, Name name, Naming naming) throws IOException {
    serializer.startTag(uri, name, naming);
    state = IN_START_TAG;
  }

  /** Has the element whose tag has just been opened end with that tag. */
  void makeEmpty() {
    state = IN_EMPTY_TAG;
  }

  boolean isInTag() {
    return state == IN_START_TAG || state == IN_EMPTY_TAG;
  }

  /** Completes an open tag. */
  void beforeContent() throws IOException, XMLStreamException {
    if (state == IN_START_TAG) {
      serializer.endStartTag();
      state = IN_CONTENT;
    } else if (state != IN_CONTENT) {
      checkUsable();
      serializer.endStartTag();
      state = IN_CONTENT;
      endElement();
    }
  }

  void endElement() throws IOException {
    scope.endElement();
    serializer.endElement();
  }

  /** A repairing writer's caller may ask for the prefix that the open tag has been given. */
  private void showRepairs() {
    if (repairing && isInTag()) {
      try {
        serializer.bindNames();
      } catch (Refusal refusal) {
        // The call that completes the tag reports it.
      }
    }
  }

  private void checkUsable() throws XMLStreamException {
    if (failure != null) {
      throw new XMLStreamException(
          "The writer takes no more calls, because it failed earlier: " + failure.getMessage(),
          failure.getCause() instanceof IOException cause ? cause : failure);
    }
    if (state == CLOSED) {
      throw new XMLStreamException("The writer takes no more calls, because it is closed");
    }
  }

  /** Notes a failure, and returns it as StAX reports it. Any other exception is thrown as it is. */
  XMLStreamException fail(Exception cause) throws XMLStreamException {
    checkUsable();
    state = FAILED;
    if (cause instanceof RuntimeException unexpected && !(cause instanceof Refusal)) {
      failure = unexpected;
      throw unexpected;
    }
    XMLStreamException reported;
    if (cause instanceof Refusal refusal) {
      reported = new XMLStreamException(serializer.explain(refusal));
    } else if (cause instanceof SAXException explained) {
      reported = new XMLStreamException(explained.getMessage(), explained.getCause());
    } else {
      reported = new XMLStreamException("Cannot write to the destination: " + cause, cause);
    }
    failure = reported;
    return reported;
  }

  /** Runs one of the rarer calls. The frequent ones spell this out, and so allocate nothing. */
  void run(Action call) throws XMLStreamException {
    checkUsable();
    try {
      call.run();
    } catch (IOException | RuntimeException e) {
      throw fail(e);
    }
  }

  /** The same for a call that completes an open tag. */
  void writeContent(Action call) throws XMLStreamException {
    try {
      beforeContent();
      call.run();
    } catch (IOException | RuntimeException e) {
      throw fail(e);
    }
  }

  void flushOutput() throws XMLStreamException {
    if (state != CLOSED) {
      run(serializer::flush);
    }
  }

  /** Delivers what has been accepted, and closes the file if there is one. */
  void closeOutput(@Nullable Closeable file) throws XMLStreamException {
    if (state == CLOSED) {
      return;
    }
    Exception earlier = failure;
    try (file) {
      if (state == IN_EMPTY_TAG) {
        beforeContent();
      }
      serializer.close();
    } catch (IOException | RuntimeException e) {
      // The caller knows of an earlier failure, which a second exception could hide.
      if (earlier == null) {
        throw fail(e);
      }
    } finally {
      state = CLOSED;
    }
  }
}
