package org.saxwriter.internal.adapter.stax.stax2;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.Writer;
import org.codehaus.stax2.io.EscapingWriterFactory;
import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.adapter.stax.FactoryOptions;
import org.saxwriter.internal.stage.text.CustomEscaping;

/** Sends text and attribute values through the writers of Stax2's two escaper properties. */
public final class Escapers implements CustomEscaping.Handler {
  private final @Nullable EscapingWriterFactory forText;
  private final @Nullable EscapingWriterFactory forValues;
  private final String encoding;
  private @Nullable Writer textWriter;
  private @Nullable Writer valueWriter;

  private Escapers(FactoryOptions options, String encoding) {
    forText = (EscapingWriterFactory) options.get(FactoryOptions.TEXT_ESCAPER);
    forValues = (EscapingWriterFactory) options.get(FactoryOptions.VALUE_ESCAPER);
    this.encoding = encoding;
  }

  /** Gives a writer the escapers that are set, if any is. */
  public static void install(FactoryOptions options, StreamWriter2 writer) {
    if (options.get(FactoryOptions.TEXT_ESCAPER) != null
        || options.get(FactoryOptions.VALUE_ESCAPER) != null) {
      String encoding = requireNonNullElse(writer.getEncoding(), UTF_8.name());
      writer.out.setEscapeHandler(new Escapers(options, encoding));
    }
  }

  @Override
  public boolean handles(boolean inAttribute) {
    return (inAttribute ? forValues : forText) != null;
  }

  /**
   * The escaping writers are made only once. That is safe because {@code out} changes only with the
   * format, which no StAX call changes.
   */
  @Override
  public void escape(char[] chars, int start, int length, boolean inAttribute, Writer out)
      throws IOException {
    if (inAttribute && valueWriter == null) {
      valueWriter = requireNonNull(forValues).createEscapingWriterFor(out, encoding);
    } else if (!inAttribute && textWriter == null) {
      textWriter = requireNonNull(forText).createEscapingWriterFor(out, encoding);
    }
    Writer escaping = requireNonNull(inAttribute ? valueWriter : textWriter);
    escaping.write(chars, start, length);
    escaping.flush();
  }
}
