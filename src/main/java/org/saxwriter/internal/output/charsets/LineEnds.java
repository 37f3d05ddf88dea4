package org.saxwriter.internal.output.charsets;

import org.jspecify.annotations.Nullable;
import org.saxwriter.format.Format;
import org.saxwriter.format.LineSeparator;

/**
 * Replaces each line feed by another line separator. A line feed right after a CR is left alone,
 * since the two are a separator already.
 */
final class LineEnds {
  private final String separator;
  private char[] converted = new char[0];
  private char previous;

  private LineEnds(String separator) {
    this.separator = separator;
  }

  /** Returns null for a format that leaves line feeds as they are. */
  static @Nullable LineEnds of(Format format) {
    return format.lineSeparatorEverywhere() && format.lineSeparator() != LineSeparator.LF
        ? new LineEnds(format.lineSeparator().text())
        : null;
  }

  /**
   * Converts the first chars of an array into {@link #converted()}, and returns their new length.
   */
  int convert(char[] chars, int length) {
    if (converted.length < 2 * length) {
      converted = new char[2 * length];
    }
    int count = 0;
    for (int i = 0; i < length; i++) {
      if (chars[i] == '\n' && previous != '\r') {
        separator.getChars(0, separator.length(), converted, count);
        count += separator.length();
      } else {
        converted[count++] = chars[i];
      }
      previous = chars[i];
    }
    return count;
  }

  char[] converted() {
    return converted;
  }
}
