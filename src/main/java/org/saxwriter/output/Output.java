package org.saxwriter.output;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.saxwriter.format.Format;
import org.saxwriter.format.XmlVersion;

/** The way from characters to a destination: an escaper, its buffer, and the charset they serve. */
public final class Output {
  public final Buffer buffer = new Buffer();
  public final Escaper escaper = new Escaper(buffer);

  private Destination destination;
  private @Nullable Charset charset;

  public Output(Destination destination) {
    this.destination = destination;
  }

  public Destination destination() {
    return destination;
  }

  public void setDestination(Destination destination) {
    this.destination = destination;
  }

  /** Sets the rules for what is written from now on. */
  public void open(Format format, boolean xml11, boolean wholeCdata) {
    charset = destination.charset(format);
    buffer.setSink(destination.sink(charset));
    escaper.setRules(new CharRules(charset, xml11, format, wholeCdata));
  }

  /** Whether the format would leave the charset as it is. */
  public boolean keepsCharset(Format format) {
    return Objects.equals(charset, destination.charset(format));
  }

  public CharRules rules() {
    return escaper.rules();
  }

  /** Writes text that has been checked, and has nothing to escape, between two pieces of markup. */
  public void literal(String before, String text, String after) throws IOException {
    buffer.put(before);
    escaper.write(text, Syntax.RAW);
    buffer.put(after);
  }

  /** Returns a value as it would be written in this syntax and format. */
  public static String escape(String value, Syntax syntax, Format format) {
    StringWriter escaped = new StringWriter();
    Output output = new Output(Destination.of(escaped));
    output.open(format, format.version() == XmlVersion.V1_1, false);
    try {
      output.escaper.write(value, syntax);
      output.buffer.drain();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return escaped.toString();
  }

  /** Drops all that has not reached the destination. */
  public void clear() {
    buffer.clear();
    escaper.reset();
  }
}
