package org.saxwriter.internal.core;

import java.io.IOException;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;
import org.saxwriter.format.Format;
import org.saxwriter.format.Method;
import org.saxwriter.format.Standalone;
import org.saxwriter.internal.output.Buffer;
import org.saxwriter.internal.output.Escaper;
import org.saxwriter.internal.output.Escaping;
import org.saxwriter.internal.output.charsets.Charsets;

/**
 * Writes the XML declaration and the header. The default {@code standalone="yes"} depends on what
 * comes before the root. So that content is held in the buffer, and the declaration is put ahead of
 * it later.
 */
final class XmlDeclaration {
  private static final int MOST_HELD = 64 * 1024;

  private final Settings settings;
  private final Buffer buffer;
  private final Escaper escaper;
  private final @Nullable SourceXmlDeclaration source;

  /** The format of a declaration that is still to be written. */
  private @Nullable Format waiting;

  private String lineBreak = "";

  /** Whether the declaration says {@code standalone="yes"}. */
  boolean standalone;

  private boolean isMarked;

  XmlDeclaration(
      Settings settings, Buffer buffer, Escaper escaper, @Nullable SourceXmlDeclaration source) {
    this.settings = settings;
    this.buffer = buffer;
    this.escaper = escaper;
    this.source = source;
  }

  /** Whether the declaration is still to be written. */
  boolean isWaiting() {
    return waiting != null;
  }

  /** Whether the source's own declaration has a value for {@code standalone}. */
  boolean saysStandalone() {
    return source != null && source.standalone() != null;
  }

  /**
   * Writes the byte order mark that the format asks for, unless the encoder writes its own. HTML in
   * UTF-16 always gets one, because a browser has no other way to recognize it.
   */
  void mark(boolean isForBrowser) throws IOException {
    Format format = settings.format;
    if (!isMarked && (format.byteOrderMark() || isForBrowser)) {
      Charset charset = settings.destination.charset(format);
      isMarked =
          charset != null
              && Charsets.takesMark(charset)
              && (format.byteOrderMark() || charset.name().startsWith("UTF-16"));
      escaper.write(isMarked ? "\uFEFF" : "", Escaping.RAW);
    }
  }

  /** Begins the output of a document. While the declaration waits, it can still be withdrawn. */
  void open(boolean isWanted) throws IOException {
    Format format = settings.format;
    if (!isWanted) {
      writeHeader();
      return;
    }
    lineBreak = settings.lineBreak();
    waiting = format;
    buffer.hold();
    boolean isKnown = format.standalone() != Standalone.AS_SOURCE_OR_YES || source != null;
    boolean dependsOnRoot =
        format.method() != Method.XML
            || format.xsltOptions().isPresent()
            || format.doctypeSystem().isPresent();
    if ((isKnown || !settings.header.isEmpty()) && !dependsOnRoot) {
      settle(false);
    }
  }

  private void writeHeader() throws IOException {
    if (!settings.header.isEmpty()) {
      escaper.write(settings.header, Escaping.RAW);
    }
  }

  /** Leaves out a declaration that still waits. */
  void withdraw(boolean isForBrowser) throws IOException {
    if (waiting != null) {
      waiting = null;
      int held = buffer.held();
      mark(isForBrowser);
      releaseAfterHeader(held);
    } else if (buffer.offset() == 0) {
      mark(isForBrowser);
    }
  }

  /**
   * Writes a waiting declaration for output that has become a fragment. It gets no line break,
   * which would count as text there.
   */
  void settleForEntity() throws IOException {
    lineBreak = "";
    settle(false);
  }

  /** Stops waiting for the root if too much is held. */
  void checkBound() throws IOException {
    if (waiting != null && buffer.held() > MOST_HELD) {
      settle(false);
    }
  }

  /**
   * Writes the declaration if it still waits. {@code atRoot} says that the root is next, and that
   * no DOCTYPE or raw text came before it.
   */
  void settle(boolean atRoot) throws IOException {
    Format format = waiting;
    if (format == null) {
      return;
    }
    waiting = null;
    int held = buffer.held();
    String value =
        standaloneValue(format.standalone(), atRoot && source == null && settings.header.isEmpty());
    standalone = "yes".equals(value);
    String label = settings.destination.label(format);
    // UTF-16BE and UTF-16LE mean that there is no byte order mark, so with a mark the name is
    // UTF-16.
    String encoding = isMarked && label != null ? label.replaceFirst("[BL]E$", "") : label;
    int lineBreaks = format.blankLineAfterDeclaration() ? 2 : 1;
    buffer.put(DeclarationText.of(escaper.rules().xml11, encoding, value, lineBreak, lineBreaks));
    releaseAfterHeader(held);
  }

  /** Writes the header, and moves behind it what was held from the start. */
  private void releaseAfterHeader(int held) throws IOException {
    writeHeader();
    if (held > 0) {
      buffer.repeat(0, held);
      buffer.discard(held);
    }
    buffer.release();
  }

  private @Nullable String standaloneValue(Standalone setting, boolean atRoot) {
    if (setting == Standalone.YES || (setting == Standalone.AS_SOURCE_OR_YES && atRoot)) {
      return "yes";
    }
    if (setting == Standalone.NO) {
      return "no";
    }
    return setting == Standalone.OMIT || source == null ? null : source.standalone();
  }
}
