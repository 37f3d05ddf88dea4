package org.saxwriter.output;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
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
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.saxwriter.format.EncodingLabel;
import org.saxwriter.format.Format;

/** A stream or a Writer, and what is known of its charset. */
public final class Destination {
  private final Flushable target;

  /** False for a Writer and for standard output, whose reader may expect any charset. */
  private final boolean impliesUtf8;

  /** The charset that an OutputStreamWriter is fixed to. */
  private final @Nullable Charset fixed;

  private @Nullable Charset named;
  private @Nullable String spelling;
  private @Nullable Sink sink;
  private Charset sinkCharset = UTF_8;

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

  /** The sink for a document in this charset; the same one as before, if it can be. */
  public Sink sink(@Nullable Charset charset) {
    Charset wanted = charset == null ? UTF_8 : charset;
    if (sink == null || !wanted.equals(sinkCharset)) {
      sink = newSink(wanted);
      sinkCharset = wanted;
    }
    return sink;
  }

  /** Starts the encoding afresh, so that another document gets its own byte order mark. */
  public void startDocument() {
    sink = null;
  }

  private Sink newSink(Charset charset) {
    if (target instanceof OutputStream stream) {
      if (isSubsetOfUtf8(charset)) {
        return stream::write;
      }
      return charset.equals(ISO_8859_1)
          ? new Latin1Sink(stream)
          : new EncodingSink(stream, charset);
    }
    Writer writer = (Writer) target;
    return new DecodingSink() {
      @Override
      void accept(CharBuffer chars) throws IOException {
        writer.write(chars.array(), 0, chars.limit());
      }
    };
  }

  /** The Writer, unless the destination is a stream. */
  public @Nullable Writer writer() {
    return target instanceof Writer writer ? writer : null;
  }

  public void flush() throws IOException {
    target.flush();
    checkPrinter();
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
