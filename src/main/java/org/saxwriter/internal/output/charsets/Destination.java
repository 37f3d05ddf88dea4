package org.saxwriter.internal.output.charsets;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.CharArrayWriter;
import java.io.Closeable;
import java.io.Flushable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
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
  /** Is told when the stream or Writer throws, before the exception reaches the caller. */
  public interface FailureListener {
    void abandon(Throwable cause);
  }

  private final Flushable target;

  /**
   * Whether the charset is UTF-8 unless another is named. That is false for a Writer and for
   * standard output, whose reader may expect any charset.
   */
  private final boolean impliesUtf8;

  /** The charset that an OutputStreamWriter is fixed to. */
  private final @Nullable Charset fixed;

  private @Nullable Charset named;

  /** The caller's spelling of the charset's name. */
  private @Nullable String given;

  /** Whether the XML declaration uses that spelling, and not the registered name. */
  private boolean keepsName;

  /** Whether the target is a Writer that may lose characters without telling its charset. */
  private boolean hidesCharset;

  /**
   * Whether the named charset is only for the XML declaration; nobody said that the Writer has it.
   */
  private boolean isPresumed;

  private boolean isLatin1;
  private @Nullable Encoder encoder;
  private @Nullable LineEnds lineEnds;

  /** What the target has thrown, of whatever kind. */
  private @Nullable Throwable failure;

  private @Nullable FailureListener failureListener;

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
    Destination destination =
        new Destination(writer, false, encoding == null ? null : Charsets.forName(encoding));
    destination.hidesCharset =
        encoding == null && !(writer instanceof StringWriter || writer instanceof CharArrayWriter);
    return destination;
  }

  /** A destination with the same charset, which throws its output away. */
  public Destination forTrial() {
    boolean takesBytes = writer() == null && encoder == null;
    Destination trial =
        new Destination(
            takesBytes ? OutputStream.nullOutputStream() : Writer.nullWriter(), impliesUtf8, fixed);
    trial.named = named;
    trial.hidesCharset = hidesCharset;
    trial.isPresumed = isPresumed;
    return trial;
  }

  /**
   * Sets the charset by its name, or makes it unknown again for null. A format's encoding wins over
   * this one.
   */
  public Destination named(@Nullable String encoding) {
    Charset charset = encoding == null ? null : Charsets.forName(encoding);
    checkAgrees(charset);
    named = charset;
    given = encoding;
    keepsName = false;
    isPresumed = false;
    return this;
  }

  /** Sets the charset that is declared. A Writer that hides its own still gets references. */
  public void presume(String encoding) {
    named(encoding);
    isPresumed = true;
  }

  /**
   * Takes a Writer of unknown charset to carry all of Unicode, as the writers do that a stand-in
   * replaces.
   */
  public Destination trusted() {
    hidesCharset = false;
    return this;
  }

  /**
   * Sets the exact name that the XML declaration gives the charset. The caller makes sure that it
   * is a legal one.
   */
  public Destination labelled(String label) {
    given = label;
    keepsName = true;
    return this;
  }

  /**
   * Throws an IllegalArgumentException if the format's charset conflicts with that of an
   * OutputStreamWriter.
   */
  public void checkAgrees(Format format) {
    checkAgrees(format.encoding().orElse(null));
  }

  private void checkAgrees(@Nullable Charset charset) {
    if (charset != null
        && fixed != null
        && isMislabelled(charset)
        && !(Charsets.extendsAscii(charset) && Charsets.extendsAscii(fixed))) {
      throw new IllegalArgumentException(
          "The encoding " + charset + " conflicts with the OutputStreamWriter's, " + fixed);
    }
  }

  private boolean isMislabelled(Charset declared) {
    return fixed != null && !fixed.equals(declared) && !Charsets.areAlike(declared, fixed);
  }

  /** The charset that a reader is to use, or null if it is unknown. */
  public @Nullable Charset declaredCharset(Format format) {
    Charset chosen = format.encoding().orElse(named);
    if (chosen != null || fixed != null) {
      return chosen != null ? chosen : fixed;
    }
    return impliesUtf8 || format.encodingLabel() == EncodingLabel.ALWAYS ? UTF_8 : null;
  }

  /**
   * The charset whose characters may be written without references, or null if it is unknown. A
   * declaration of UTF-8 that only a preset asks for does not make it known. If an
   * OutputStreamWriter has another charset than the declared one, this is ASCII, which the two have
   * in common.
   */
  public @Nullable Charset charset(Format format) {
    if (hidesCharset && (named == null || isPresumed) && format.encoding().isEmpty()) {
      return null;
    }
    Charset declared = declaredCharset(format);
    return declared != null && isMislabelled(declared) ? US_ASCII : declared;
  }

  /** Whether the output has the same charset under two formats. */
  public boolean keepsCharset(Format format, Format changed) {
    return Objects.equals(declaredCharset(format), declaredCharset(changed));
  }

  /** The encoding for the XML declaration, or null if it names none. */
  public @Nullable String label(Format format) {
    Charset charset = declaredCharset(format);
    if (charset == null || !wantsLabel(format, charset)) {
      return null;
    }
    String name = charset.equals(named) ? given : null;
    return keepsName && name != null ? name : Charsets.label(charset, name);
  }

  private boolean wantsLabel(Format format, Charset charset) {
    if (format.encodingLabel() == EncodingLabel.WHEN_KNOWN) {
      return impliesUtf8
          || named != null
          || format.encoding().isPresent()
          || !charset.equals(UTF_8);
    }
    return format.encodingLabel() == EncodingLabel.ALWAYS || Charsets.needsLabel(charset);
  }

  /** Whether a parser would misread the bytes without an XML declaration. */
  public boolean needsLabel(Format format) {
    return (writer() == null || (fixed != null && named == null))
        && Charsets.needsLabel(Objects.requireNonNullElse(charset(format), UTF_8));
  }

  /**
   * Prepares for output in a format. Returns true if the output should come as UTF-8 bytes, and
   * false if as chars. A new document gets a new encoder, and so a byte order mark of its own.
   */
  public boolean open(Format format, boolean isNewDocument) {
    Charset charset = Objects.requireNonNullElse(charset(format), UTF_8);
    lineEnds = LineEnds.of(format);
    if (!(target instanceof OutputStream stream)) {
      return false;
    }
    isLatin1 = charset.equals(ISO_8859_1);
    if ((Charsets.isSubsetOfUtf8(charset) || isLatin1) && lineEnds == null) {
      encoder = null;
      return true;
    }
    if (encoder == null || isNewDocument || !encoder.charset().equals(charset)) {
      encoder = new Encoder(stream, charset);
    }
    return false;
  }

  /** Writes UTF-8 from the start of an array. For ISO-8859-1 it converts the array in place. */
  public void write(byte[] bytes, int length) throws IOException {
    checkSound();
    try {
      ((OutputStream) target).write(bytes, 0, isLatin1 ? Latin1.narrow(bytes, length) : length);
    } catch (Throwable thrown) {
      fail(thrown);
      throw thrown;
    }
  }

  public void write(char[] given, int count) throws IOException {
    checkSound();
    int length = lineEnds == null ? count : lineEnds.convert(given, count);
    char[] chars = lineEnds == null ? given : lineEnds.converted();
    try {
      if (encoder == null) {
        ((Writer) target).write(chars, 0, length);
      } else {
        encoder.write(chars, length);
      }
    } catch (Throwable thrown) {
      fail(thrown);
      throw thrown;
    }
  }

  /**
   * Brings the encoder back to its initial state and writes what it still holds, so that the output
   * can end here.
   */
  public void settle() throws IOException {
    checkSound();
    try {
      if (encoder != null) {
        encoder.settle();
      }
    } catch (Throwable thrown) {
      fail(thrown);
      throw thrown;
    }
  }

  public void flush() throws IOException {
    checkSound();
    try {
      target.flush();
      checkPrinter();
    } catch (Throwable thrown) {
      fail(thrown);
      throw thrown;
    }
  }

  /**
   * Throws if the stream or Writer has ever thrown, so that incomplete output is not taken for
   * complete.
   */
  private void checkSound() throws IOException {
    if (failure != null) {
      throw new IOException(
          "The destination failed earlier, and the output is incomplete", failure);
    }
  }

  private void fail(Throwable thrown) {
    failure = thrown;
    if (failureListener != null) {
      failureListener.abandon(thrown);
    }
  }

  public void onFailure(FailureListener listener) {
    failureListener = listener;
  }

  /** Takes output again, whatever happened before. */
  public void forgetFailure() {
    if (failure != null && encoder != null) {
      encoder = new Encoder((OutputStream) target, encoder.charset());
    }
    failure = null;
  }

  /** The Writer, unless the destination is a stream. */
  public @Nullable Writer writer() {
    return target instanceof Writer writer ? writer : null;
  }

  /** The stream, unless the destination is a Writer. */
  public @Nullable OutputStream stream() {
    return target instanceof OutputStream stream ? stream : null;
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
