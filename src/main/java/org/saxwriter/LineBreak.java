package org.saxwriter;

import org.jspecify.annotations.Nullable;
import org.saxwriter.format.Format;
import org.saxwriter.format.LineSeparator;

/** Whether an {@link XMLOutputter} breaks lines, and with what. The names are xmlenc's. */
public enum LineBreak {
  /** No line breaks and no indentation. */
  NONE(null),
  /** LF. */
  UNIX(LineSeparator.LF),
  /** CR and LF. */
  DOS(LineSeparator.CRLF),
  /** CR. */
  MACOS(LineSeparator.CR);

  private final @Nullable LineSeparator separator;

  LineBreak(@Nullable LineSeparator separator) {
    this.separator = separator;
  }

  /** {@return the characters of the line break, which are none for {@link #NONE}} */
  @Override
  public String toString() {
    return separator == null ? "" : separator.text();
  }

  static LineBreak of(Format format) {
    for (LineBreak lineBreak : values()) {
      if (format.indent().isPresent() && lineBreak.separator == format.lineSeparator()) {
        return lineBreak;
      }
    }
    return NONE;
  }

  Format applyTo(Format format) {
    return separator == null
        ? format.withIndent(null)
        : format.withIndent(format.indent().orElse("")).withLineSeparator(separator);
  }
}
