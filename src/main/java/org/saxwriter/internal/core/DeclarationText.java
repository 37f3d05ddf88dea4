package org.saxwriter.internal.core;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The text of an XML declaration and of the line breaks after it. A program mostly writes the same
 * one again and again, so the last one is kept. All fields are final, so threads can share it
 * without a lock.
 */
final class DeclarationText {
  private static DeclarationText last = new DeclarationText(false, null, null, "", 0);

  private final boolean xml11;
  private final @Nullable String encoding;
  private final @Nullable String standalone;
  private final String lineBreak;
  private final int lineBreaks;
  private final String text;

  private DeclarationText(
      boolean xml11,
      @Nullable String encoding,
      @Nullable String standalone,
      String lineBreak,
      int lineBreaks) {
    this.xml11 = xml11;
    this.encoding = encoding;
    this.standalone = standalone;
    this.lineBreak = lineBreak;
    this.lineBreaks = lineBreaks;
    text =
        (xml11 ? "<?xml version=\"1.1\"" : "<?xml version=\"1.0\"")
            + (encoding == null ? "" : " encoding=\"" + encoding + '"')
            + (standalone == null ? "" : " standalone=\"" + standalone + '"')
            + "?>"
            + lineBreak.repeat(lineBreaks);
  }

  static String of(
      boolean xml11,
      @Nullable String encoding,
      @Nullable String standalone,
      String lineBreak,
      int lineBreaks) {
    DeclarationText known = last;
    if (known.xml11 != xml11
        || !Objects.equals(known.encoding, encoding)
        || !Objects.equals(known.standalone, standalone)
        || !known.lineBreak.equals(lineBreak)
        || known.lineBreaks != lineBreaks) {
      known = new DeclarationText(xml11, encoding, standalone, lineBreak, lineBreaks);
      last = known;
    }
    return known.text;
  }
}
