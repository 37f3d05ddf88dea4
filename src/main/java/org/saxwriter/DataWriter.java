package org.saxwriter;

import java.io.OutputStream;
import java.io.Writer;
import java.nio.charset.Charset;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.saxwriter.format.Format;
import org.saxwriter.internal.output.charsets.Destination;
import org.xml.sax.XMLReader;

/**
 * An {@link XMLWriter} that indents, and never changes what a document says.
 *
 * <pre>{@code
 * DataWriter writer = new DataWriter(out);
 * writer.startDocument();
 * writer.startElement("person");
 * writer.dataElement("name", "Ada");
 * writer.endElement("person");
 * writer.endDocument();
 * }</pre>
 *
 * <p>An element that holds child nodes and no text gets one child to a line, in place of its old
 * white space. An element that holds text is written as it came, with everything inside it. Prose
 * and listings keep their words, and a signed document is not indented. The writer looks at least
 * 16,384 characters ahead for text. Past that, or at a {@code flush}, it indents the element, and
 * refuses text that then shows this was wrong.
 *
 * <p>The format is {@link Format#classic()} indented by two spaces. The added white space is not
 * passed downstream. Refusals, threads and closing are as for {@code XMLWriter}.
 */
public class DataWriter extends XMLWriter {
  private static final Format INDENTED = Format.classic().withIndent("  ");

  /** Writes to standard output. */
  public DataWriter() {
    this((Writer) null);
  }

  /**
   * Writes to a Writer, whose charset is unknown unless it is an {@code OutputStreamWriter}.
   *
   * @param writer the destination, or null for standard output
   */
  public DataWriter(@Nullable Writer writer) {
    this(null, writer);
  }

  /**
   * Writes what a reader parses to standard output.
   *
   * @param parent the source of events
   */
  public DataWriter(@Nullable XMLReader parent) {
    this(parent, (Writer) null);
  }

  /**
   * Writes what a reader parses to a Writer.
   *
   * @param parent the source of events
   * @param writer the destination, or null for standard output
   */
  public DataWriter(@Nullable XMLReader parent, @Nullable Writer writer) {
    super(parent, Destination.of(writer), null, INDENTED);
  }

  /**
   * Writes what a reader parses to a stream, in the format's encoding or else UTF-8.
   *
   * @param parent the source of events
   * @param stream the destination, or null for standard output
   */
  public DataWriter(@Nullable XMLReader parent, @Nullable OutputStream stream) {
    super(parent, Destination.of(stream), null, INDENTED);
  }

  /**
   * Writes to a Writer whose charset is known.
   *
   * @param writer the destination, or null for standard output
   * @param encoding the charset's name, or null if it is unknown
   */
  public DataWriter(@Nullable Writer writer, @Nullable String encoding) {
    this(writer, encoding, null);
  }

  /**
   * Writes to a Writer, and leaves escaping to a handler, whose output is raw.
   *
   * @param writer the destination, or null for standard output
   * @param encoding the charset's name, or null if it is unknown
   * @param handler escapes text and attribute values; null for the usual escaping
   */
  public DataWriter(
      @Nullable Writer writer,
      @Nullable String encoding,
      @Nullable CharacterEscapeHandler handler) {
    super(null, Destination.of(writer).named(encoding), handler, INDENTED);
  }

  /**
   * Writes UTF-8 to a stream.
   *
   * @param stream the destination, or null for standard output
   */
  public DataWriter(@Nullable OutputStream stream) {
    super(null, Destination.of(stream), null, INDENTED);
  }

  /**
   * Writes to a stream in a charset.
   *
   * @param stream the destination, or null for standard output
   * @param charset the charset
   */
  public DataWriter(@Nullable OutputStream stream, Charset charset) {
    super(null, Destination.of(stream).named(charset.name()), null, INDENTED);
  }

  /**
   * Indents each level by some spaces.
   *
   * @param spaces how many; zero or less breaks lines without indenting
   */
  public void setIndentStep(int spaces) {
    setIndentStep(" ".repeat(Math.max(0, spaces)));
  }

  /**
   * Indents each level by a string.
   *
   * @param step spaces and tabs
   * @throws IllegalArgumentException if it holds anything else
   */
  public void setIndentStep(String step) {
    setFormat(getFormat().withIndent(Objects.requireNonNull(step, "step")));
  }

  /** {@return how many characters each level is indented by} */
  public int getIndentStep() {
    return getFormat().indent().orElse("").length();
  }
}
