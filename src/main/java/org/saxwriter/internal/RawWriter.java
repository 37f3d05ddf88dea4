package org.saxwriter.internal;

import java.io.Closeable;
import java.io.IOException;
import java.io.Writer;
import org.saxwriter.internal.document.Settings;
import org.saxwriter.internal.output.Buffer;
import org.saxwriter.internal.output.Destination;
import org.saxwriter.internal.output.Escaper;
import org.saxwriter.internal.output.Refusal;
import org.saxwriter.internal.output.Syntax;

/** Raw output to a stream, in the charset of the XML around it. */
public final class RawWriter extends Writer {
  private final Serializer serializer;

  /** Writes what the writer holds back, unless it has failed. */
  private final Action drain;

  private final Destination destination;
  private Buffer buffer;
  private Escaper escaper;

  /** Whether the last write threw. What it left in the buffer is never sent. */
  private boolean interrupted;

  private RawWriter(Serializer serializer, Settings settings, Action drain) {
    this.serializer = serializer;
    this.drain = drain;
    destination = settings.destination;
    buffer = serializer.newBuffer();
    escaper = new Escaper(buffer, serializer.rules());
  }

  /** The destination if it is a Writer, or else a Writer for it. */
  public static Writer of(Serializer serializer, Settings settings, Action drain) {
    Writer writer = settings.destination.writer();
    return writer != null ? writer : new RawWriter(serializer, settings, drain);
  }

  @Override
  public void write(char[] chars, int offset, int length) throws IOException {
    if (interrupted) {
      buffer = buffer.sibling();
      escaper = new Escaper(buffer, escaper.rules());
    }
    interrupted = true;
    try {
      drain.run();
      escaper.write(chars, offset, offset + length, Syntax.RAW);
      buffer.drain();
      interrupted = false;
    } catch (Refusal refusal) {
      throw new IOException(serializer.explain(refusal), refusal);
    }
  }

  @Override
  public void flush() throws IOException {
    try {
      drain.run();
    } catch (Refusal refusal) {
      throw new IOException(serializer.explain(refusal), refusal);
    }
    destination.flush();
  }

  @Override
  public void close() throws IOException {
    Closeable closing = destination::close;
    try (closing) {
      flush();
    }
  }
}
