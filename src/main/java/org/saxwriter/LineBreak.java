package org.saxwriter;

import org.saxwriter.format.Format;
import org.saxwriter.format.LineSeparator;

/** Whether an {@link XMLOutputter} breaks lines, and with what. The names are xmlenc's. */
public enum LineBreak {
  /** No line breaks and no indentation. */
  NONE,
  /** LF. */
  UNIX,
  /** CR and LF. */
  DOS,
  /** CR. */
  MACOS;

  static LineBreak of(Format format) {
    if (format.indent().isEmpty()) {
      return NONE;
    }
    return switch (format.lineSeparator()) {
      case LF -> UNIX;
      case CRLF -> DOS;
      case CR -> MACOS;
    };
  }

  Format applyTo(Format format) {
    Format indented = format.withIndent(format.indent().orElse(""));
    return switch (this) {
      case NONE -> format.withIndent(null);
      case UNIX -> indented.withLineSeparator(LineSeparator.LF);
      case DOS -> indented.withLineSeparator(LineSeparator.CRLF);
      case MACOS -> indented.withLineSeparator(LineSeparator.CR);
    };
  }
}
