package org.saxwriter.core;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.saxwriter.format.Format;
import org.saxwriter.format.TextMode;
import org.saxwriter.output.Escaper;
import org.saxwriter.output.Syntax;

/** Writes the characters between two pieces of markup: escaped, as CDATA, or raw. */
final class Text {
  private final Escaper escaper;
  private @Nullable Layout layout;
  private @Nullable SpaceFilter filter;
  private TextMode mode = TextMode.PRESERVE;

  private boolean inSection;
  private boolean inCdataElement;
  private boolean escapingDisabled;

  /** The syntax of the last characters, which may have left a section or a surrogate pair open. */
  private Syntax open = Syntax.TEXT;

  /** Whether none of the above calls for anything but plain escaping. */
  private boolean plain = true;

  Text(Escaper escaper) {
    this.escaper = escaper;
  }

  void configure(Format format, @Nullable Layout layout) {
    this.layout = layout;
    if (mode != format.textMode()) {
      mode = format.textMode();
      filter = mode == TextMode.PRESERVE ? null : new SpaceFilter(escaper, mode);
    }
    update();
  }

  void reset() {
    layout = null;
    mode = TextMode.PRESERVE;
    filter = null;
    inSection = false;
    inCdataElement = false;
    escapingDisabled = false;
    open = Syntax.TEXT;
    update();
  }

  private void update() {
    plain =
        filter == null && !inSection && !inCdataElement && !escapingDisabled && open == Syntax.TEXT;
  }

  void setInCdataElement(boolean inCdataElement) {
    this.inCdataElement = inCdataElement;
    update();
  }

  void setEscapingDisabled(boolean escapingDisabled) {
    this.escapingDisabled = escapingDisabled;
    update();
  }

  boolean isPlain() {
    return plain;
  }

  boolean isInSection() {
    return inSection;
  }

  /** The syntax in which characters come out that are asked for in the given one. */
  Syntax syntax(Syntax asked) {
    if (asked != Syntax.TEXT) {
      return asked;
    }
    if (escapingDisabled && !inSection) {
      return Syntax.RAW;
    }
    return (inSection || inCdataElement) && escaper.rules().allowsCdata() ? Syntax.CDATA : asked;
  }

  boolean trims() {
    return mode == TextMode.TRIM;
  }

  void write(char[] chars, int from, int to, Syntax asked) throws IOException {
    Syntax syntax = syntax(asked);
    boolean filtered = !inSection && syntax != Syntax.RAW && layout != null && !layout.isVerbatim();
    if (filter != null && !filtered) {
      filter.beforeText();
    }
    switchTo(syntax);
    if (filter != null && filtered) {
      filter.write(chars, from, to, syntax);
    } else {
      escaper.write(chars, from, to, syntax);
    }
  }

  private void switchTo(Syntax syntax) throws IOException {
    if (syntax != open) {
      if (open == Syntax.CDATA) {
        escaper.endCdata();
      } else {
        escaper.endRun(open);
      }
      open = syntax;
      update();
    }
  }

  /** Ends the characters so far, ahead of a CDATA section or a reference that goes on with them. */
  void beforeInline() throws IOException {
    if (layout != null) {
      layout.beforeText();
    }
    if (filter != null) {
      filter.beforeText();
    }
    endSection();
    escaper.endRun(Syntax.TEXT);
  }

  void startSection() throws IOException {
    if (!inSection) {
      beforeInline();
      inSection = true;
      switchTo(syntax(Syntax.TEXT));
      update();
    }
  }

  void endSection() throws IOException {
    inSection = false;
    switchTo(Syntax.TEXT);
    update();
  }

  /** Ends the text, ahead of markup. */
  void end() throws IOException {
    if (!plain) {
      endSection();
      if (filter != null) {
        filter.endText();
      }
    }
    escaper.endRun(Syntax.TEXT);
  }
}
