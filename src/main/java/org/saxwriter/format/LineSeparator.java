package org.saxwriter.format;

/**
 * The line break that a writer adds. Line breaks in the data stay LF unless {@link
 * Format#withLineSeparatorEverywhere} is on.
 */
public enum LineSeparator {
  /** U+000A, the default on every platform. */
  LF("\n"),
  /** U+000D U+000A. */
  CRLF("\r\n"),
  /** U+000D. */
  CR("\r");

  private final String text;

  LineSeparator(String text) {
    this.text = text;
  }

  /** {@return the separator's characters} */
  public String text() {
    return text;
  }
}
