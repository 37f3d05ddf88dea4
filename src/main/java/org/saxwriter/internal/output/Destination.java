package org.saxwriter.internal.output;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.Flushable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.Charset;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.saxwriter.format.EncodingLabel;
import org.saxwriter.format.Format;

/**
 * A stream or a Writer, and what is known of its charset. Once it has thrown, it takes no more
 * output, since nobody knows how much arrived.
 */
public final class Destination {
  private final Flushable target;

  /** False for a Writer and for standard output, whose reader may expect any charset. */
  private final boolean impliesUtf8;

  /** The charset that an OutputStreamWriter is fixed to. */
  private final @Nullable Charset fixed;

  private @Nullable Charset named;
  private @Nullable String spelling;
  private @Nullable Encoder encoder;

  /** Whether a call to the target has begun and not returned, whatever it threw. */
  private boolean damaged;

  private Destination(Flushable target, boolean impliesUtf8, @Nullable Charset fixed) {
    this.target = target;
    this.impliesUtf8 = impliesUtf8;
    this.fixed = fixed;
  }

  /** The stream, or standard output for null. */
  public static Destination of(@Nullable OutputStream stream) {
    return new Destination(stream == null ? System.out : stream, stream != null, null);
  }

  /** The Writer, or standard output for null. */
  public static Destination of(@Nullable Writer writer) {
    if (writer == null) {
      return of((OutputStream) null);
    }
    String encoding = writer instanceof OutputStreamWriter bridge ? bridge.getEncoding() : null;
    return new Destination(writer, false, checked(encoding));
  }

  /** Names the charset, or forgets the name. A format's encoding wins over it. */
  public Destination named(@Nullable String encoding) {
    Charset charset = checked(encoding);
    checkAgrees(charset);
    named = charset;
    return this;
  }

  /** Has the declaration spell the named charset like this, if parsers know that spelling. */
  public Destination spelled(String encoding) {
    if (named != null
        && (encoding.equalsIgnoreCase(named.name()) || encoding.equalsIgnoreCase("ASCII"))) {
      spelling = encoding;
    }
    return this;
  }

  private static @Nullable Charset checked(@Nullable String encoding) {
    if (encoding == null || encoding.equals("UTF-8")) {
      return encoding == null ? null : UTF_8;
    }
    return Format.raw().withEncoding(encoding).encoding().orElseThrow();
  }

  /** Throws an IllegalArgumentException if the format names a charset that cannot be had. */
  public void checkAgrees(Format format) {
    checkAgrees(format.encoding().orElse(null));
  }

  private void checkAgrees(@Nullable Charset charset) {
    if (charset != null && fixed != null && !ianaName(charset).equals(ianaName(fixed))) {
      throw new IllegalArgumentException(
          "The encoding " + charset + " conflicts with the OutputStreamWriter's, " + fixed);
    }
  }

  /** The charset of the output under a format, or null if it is unknown. */
  public @Nullable Charset charset(Format format) {
    Charset chosen = format.encoding().orElse(named);
    if (chosen != null || fixed != null) {
      return chosen != null ? chosen : fixed;
    }
    return impliesUtf8 || format.encodingLabel() == EncodingLabel.ALWAYS ? UTF_8 : null;
  }

  /** Whether the output has the same charset under two formats. */
  public boolean keepsCharset(Format format, Format changed) {
    return Objects.equals(charset(format), charset(changed));
  }

  /** The encoding for the XML declaration, or null if it names none. */
  public @Nullable String label(Format format) {
    Charset charset = charset(format);
    if (charset == null) {
      return null;
    }
    String label = spelling != null && charset.equals(named) ? spelling : ianaName(charset);
    boolean known =
        impliesUtf8 || named != null || format.encoding().isPresent() || !isUtf8(charset);
    boolean wanted =
        format.encodingLabel() == EncodingLabel.ALWAYS
            || (format.encodingLabel() == EncodingLabel.WHEN_KNOWN ? known : isUnexpected(charset));
    return wanted ? label : null;
  }

  /** Whether a parser would misread the bytes without an XML declaration. */
  public boolean needsLabel(Format format) {
    return (writer() == null || (fixed != null && named == null))
        && isUnexpected(Objects.requireNonNullElse(charset(format), UTF_8));
  }

  private static boolean isUnexpected(Charset charset) {
    return !isSubsetOfUtf8(charset) && !ianaName(charset).equals("UTF-16");
  }

  private static String ianaName(Charset charset) {
    return switch (charset.name()) {
      case "x-UTF-16LE-BOM" -> "UTF-16";
      case "X-UTF-32BE-BOM", "X-UTF-32LE-BOM" -> "UTF-32";
      default -> charset.name();
    };
  }

  private static boolean isUtf8(Charset charset) {
    return charset.equals(UTF_8);
  }

  private static boolean isSubsetOfUtf8(Charset charset) {
    return isUtf8(charset) || charset.equals(US_ASCII);
  }

  /**
   * Returns the buffer for output in a format. A new document starts the encoding afresh, and so
   * gets a byte order mark of its own.
   */
  public Buffer open(Format format, boolean isNewDocument) {
    Charset charset = Objects.requireNonNullElse(charset(format), UTF_8);
    if (!(target instanceof OutputStream stream)) {
      return new Utf16Buffer(this);
    }
    if (isSubsetOfUtf8(charset)) {
      encoder = null;
      return new Utf8Buffer(this);
    }
    if (encoder == null || isNewDocument || !encoder.charset().equals(charset)) {
      encoder = new Encoder(stream, charset);
    }
    return new Utf16Buffer(this);
  }

  void write(byte[] bytes, int length) throws IOException {
    beginCall();
    ((OutputStream) target).write(bytes, 0, length);
    damaged = false;
  }

  void write(char[] chars, int length) throws IOException {
    beginCall();
    if (encoder == null) {
      ((Writer) target).write(chars, 0, length);
    } else {
      encoder.write(chars, length);
    }
    damaged = false;
  }

  /** Passes on what the encoder still holds, so that the output can end here. */
  void settle() throws IOException {
    beginCall();
    if (encoder != null) {
      encoder.settle();
    }
    damaged = false;
  }

  private void beginCall() throws IOException {
    if (damaged) {
      throw new IOException("The destination failed earlier, and the output is incomplete");
    }
    damaged = true;
  }

  /** Takes output again, whatever happened before. */
  public void forgetFailure() {
    damaged = false;
  }

  /** The Writer, unless the destination is a stream. */
  public @Nullable Writer writer() {
    return target instanceof Writer writer ? writer : null;
  }

  public void flush() throws IOException {
    boolean wasDamaged = damaged;
    damaged = true;
    target.flush();
    checkPrinter();
    damaged = wasDamaged;
  }

  /** Closes the destination, unless it is standard output. */
  public void close() throws IOException {
    if (target != System.out && (impliesUtf8 || target instanceof Writer)) {
      ((Closeable) target).close();
      checkPrinter();
    }
  }

  private void checkPrinter() throws IOException {
    if ((target instanceof PrintWriter writer && writer.checkError())
        || (target instanceof PrintStream stream && stream.checkError())) {
      throw new IOException("The destination, which hides its exceptions, reports an I/O error");
    }
  }
}
