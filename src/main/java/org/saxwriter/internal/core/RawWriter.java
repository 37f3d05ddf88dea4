package org.saxwriter.internal.core;

import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import org.saxwriter.internal.output.Action;
import org.saxwriter.internal.output.Buffer;
import org.saxwriter.internal.output.CharRules;
import org.saxwriter.internal.output.Escaper;
import org.saxwriter.internal.output.Escaping;
import org.saxwriter.internal.output.charsets.Destination;
import org.saxwriter.internal.xml.Refusal;

/**
 * What {@code getWriter} returns for a stream: a Writer for raw output, in the charset of the XML
 * around it.
 */
public final class RawWriter extends Writer {
  private final SerializerState state;

  /** Writes what the writer holds back, unless it has failed. */
  private final Action deliverAll;

  private final Destination destination;
  private final CharRules rules;
  private Buffer buffer;
  private Escaper escaper;

  /** Whether the last write threw. What it left in the buffer is never sent. */
  private boolean interrupted;

  private RawWriter(SerializerState state, Action deliverAll) {
    this.state = state;
    this.deliverAll = deliverAll;
    destination = state.destination();
    rules = state.rules();
    buffer =
        state.top.document != null && state.position().isInProgress()
            ? state.top.document.buffer.sibling()
            : Buffer.open(destination, state.format(), false);
    escaper = new Escaper(buffer, rules);
  }

  /** The destination if it is a Writer, or else a Writer for it. */
  public static Writer of(SerializerState state, Action deliverAll) {
    Writer writer = state.destination().writer();
    return writer != null ? writer : new RawWriter(state, deliverAll);
  }

  @Override
  public void write(char[] chars, int offset, int length) throws IOException {
    if (interrupted) {
      buffer = buffer.sibling();
      escaper = new Escaper(buffer, rules);
    }
    interrupted = true;
    afterHeldOutput(
        () -> {
          escaper.write(chars, offset, offset + length, Escaping.RAW);
          buffer.deliver();
        });
    interrupted = false;
  }

  @Override
  public void flush() throws IOException {
    afterHeldOutput(destination::flush);
  }

  private void afterHeldOutput(Action action) throws IOException {
    try {
      deliverAll.run();
      action.run();
    } catch (Refusal refusal) {
      throw new IOException(state.explain(refusal), refusal);
    }
  }

  @Override
  public void close() throws IOException {
    Closeable closing = destination::close;
    try (closing) {
      flush();
    }
  }
}
