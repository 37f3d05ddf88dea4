package org.saxwriter.internal.document;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.saxwriter.format.Format;
import org.saxwriter.format.Standalone;
import org.saxwriter.internal.output.Buffer;
import org.saxwriter.internal.output.Escaper;
import org.saxwriter.internal.output.Syntax;

/**
 * The XML declaration and the header. The default {@code standalone="yes"} depends on what comes
 * before the root, so that is held in the buffer, and the declaration is put ahead of it later.
 */
final class XmlDeclaration {
  private static final int MOST_HELD = 64 * 1024;

  private final Settings settings;
  private final Buffer buffer;
  private final Escaper escaper;
  private final @Nullable Source source;

  /** The format of a declaration that is still to be written. */
  private @Nullable Format waiting;

  private String lineBreak = "";
  private boolean standalone;

  XmlDeclaration(Settings settings, Buffer buffer, Escaper escaper, @Nullable Source source) {
    this.settings = settings;
    this.buffer = buffer;
    this.escaper = escaper;
    this.source = source;
  }

  /** Whether the declaration says {@code standalone="yes"}. */
  boolean isStandalone() {
    return standalone;
  }

  /** Begins the output of a document. */
  void open() throws IOException {
    Format format = settings.format;
    if (!format.declaration()) {
      escaper.write(settings.header, Syntax.RAW);
      return;
    }
    lineBreak = settings.lineBreak();
    waiting = format;
    buffer.hold();
    if (format.standalone() != Standalone.AS_SOURCE_OR_YES
        || source != null
        || !settings.header.isEmpty()) {
      settle(false);
    }
  }

  /** Stops waiting for the root if too much is held. */
  void checkBound() throws IOException {
    if (waiting != null && buffer.held() > MOST_HELD) {
      settle(false);
    }
  }

  /**
   * Writes the declaration if it still waits, given whether all that precedes the root is known.
   */
  void settle(boolean atRoot) throws IOException {
    Format format = waiting;
    if (format == null) {
      return;
    }
    waiting = null;
    int held = buffer.held();
    String value = standaloneValue(format.standalone(), atRoot);
    standalone = "yes".equals(value);
    buffer.put(escaper.rules().xml11 ? "<?xml version=\"1.1\"" : "<?xml version=\"1.0\"");
    pseudoAttribute(" encoding=\"", settings.destination.label(format));
    pseudoAttribute(" standalone=\"", value);
    buffer.put("?>");
    buffer.put(lineBreak);
    buffer.put(format.blankLineAfterDeclaration() ? lineBreak : "");
    escaper.write(settings.header, Syntax.RAW);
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

  private void pseudoAttribute(String start, @Nullable String value) throws IOException {
    if (value != null) {
      buffer.put(start);
      buffer.put(value);
      buffer.put('"');
    }
  }
}
