package org.saxwriter.core;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.saxwriter.format.Format;
import org.saxwriter.format.Standalone;
import org.saxwriter.format.XmlVersion;
import org.saxwriter.output.Buffer;
import org.saxwriter.output.Output;
import org.saxwriter.output.Refusal;
import org.saxwriter.output.Syntax;
import org.xml.sax.Locator;
import org.xml.sax.ext.Locator2;

/**
 * The XML declaration and the header. The default {@code standalone="yes"} depends on what comes
 * before the root, so that is kept in the buffer, and the declaration is put ahead of it later.
 */
final class Prolog {
  private static final int MOST_KEPT_BYTES = 64 * 1024;

  private final Output output;
  private final Buffer buffer;
  private String header = "";

  private @Nullable String sourceVersion;
  private @Nullable String sourceStandalone;

  /** The format of a declaration that is still to be written. */
  private @Nullable Format waiting;

  private String lineBreaks = "";
  private boolean standalone;

  Prolog(Output output) {
    this.output = output;
    this.buffer = output.buffer;
  }

  void reset() {
    sourceVersion = null;
    sourceStandalone = null;
    waiting = null;
    standalone = false;
  }

  void setHeader(String header) {
    this.header = header;
  }

  boolean hasDoctypeInHeader() {
    return header.contains("<!DOCTYPE");
  }

  private boolean hasHeader() {
    return !header.isEmpty();
  }

  void setSource(String version, @Nullable String standalone) {
    if (standalone != null && !standalone.equals("yes") && !standalone.equals("no")) {
      throw new Refusal(
          "standalone=" + Refusal.quote(standalone), "the value must be \"yes\" or \"no\"");
    }
    sourceVersion = version;
    sourceStandalone = standalone;
  }

  /** Whether output in this format is XML 1.1, which a source can only ask for in a document. */
  boolean isXml11(Format format, boolean declared, @Nullable Locator locator) {
    if (format.version() != XmlVersion.AS_SOURCE || !declared) {
      return format.version() == XmlVersion.V1_1;
    }
    return "1.1"
        .equals(
            sourceVersion == null && locator instanceof Locator2 source
                ? source.getXMLVersion()
                : sourceVersion);
  }

  /** Whether the declaration says {@code standalone="yes"}. */
  boolean isStandalone() {
    return standalone;
  }

  /** Begins the output of a document, whose declaration is followed by this line break. */
  void open(Format format, String lineBreak) throws IOException {
    if (!format.declaration()) {
      output.escaper.write(header, Syntax.RAW);
      return;
    }
    lineBreaks = format.blankLineAfterDeclaration() ? lineBreak + lineBreak : lineBreak;
    waiting = format;
    buffer.keep();
    if (format.standalone() != Standalone.AS_SOURCE_OR_YES
        || sourceVersion != null
        || hasHeader()) {
      settle(false);
    }
  }

  /** Stops waiting for the root if too much has been kept. */
  void checkBound() throws IOException {
    if (waiting != null && buffer.offset() > MOST_KEPT_BYTES) {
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
    byte[] kept = buffer.takeKept();
    String value = standaloneValue(format.standalone(), atRoot);
    standalone = "yes".equals(value);
    buffer.put(output.rules().xml11 ? "<?xml version=\"1.1\"" : "<?xml version=\"1.0\"");
    pseudoAttribute(" encoding=\"", output.destination().label(format));
    pseudoAttribute(" standalone=\"", value);
    buffer.put("?>");
    buffer.put(lineBreaks);
    if (hasHeader()) {
      output.escaper.write(header, Syntax.RAW);
    }
    buffer.put(kept);
  }

  private @Nullable String standaloneValue(Standalone setting, boolean atRoot) {
    if (setting == Standalone.YES || (setting == Standalone.AS_SOURCE_OR_YES && atRoot)) {
      return "yes";
    }
    return setting == Standalone.NO ? "no" : setting == Standalone.OMIT ? null : sourceStandalone;
  }

  private void pseudoAttribute(String start, @Nullable String value) throws IOException {
    if (value != null) {
      buffer.put(start);
      buffer.put(value);
      buffer.put('"');
    }
  }
}
