package org.saxwriter.internal.xml;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Says what cannot be written, and why. Each writer turns it into the exception that its callers
 * expect, and adds where in the document it happened.
 */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final int SHOWN_CHARS = 60;

  private String subject;
  private String rule;
  private @Nullable String tag;

  /** Takes what was to be written, and the rule against it with any setting that would help. */
  public Refusal(String subject, String rule) {
    this.subject = subject;
    this.rule = rule;
  }

  /** Adds the construct that the subject is part of. */
  public Refusal of(String construct) {
    subject += " of " + construct;
    return this;
  }

  /** Adds a setting that would help. */
  public Refusal withHint(String hint) {
    rule += "; " + hint;
    return this;
  }

  /** Adds the element whose start tag was being written. */
  public Refusal inTag(String name) {
    tag = name;
    return this;
  }

  /** The element whose start tag was being written, if any. */
  public @Nullable String tag() {
    return tag;
  }

  @Override
  public String getMessage() {
    return "Cannot write " + subject + ": " + rule;
  }

  /** A value as messages show it: in quotes, shortened and on one line. */
  public static String quote(CharSequence value) {
    return '"' + shorten(value) + '"';
  }

  /** The start of a value, with what cannot be printed spelled out. */
  public static String shorten(CharSequence value) {
    StringBuilder shown = new StringBuilder();
    int i = 0;
    while (i < value.length() && i < SHOWN_CHARS) {
      int c = Character.codePointAt(value, i);
      if (Character.isISOControl(c) || !XmlChars.isChar(c, false)) {
        shown.append(String.format(Locale.ROOT, "\\u%04X", c));
      } else {
        shown.appendCodePoint(c);
      }
      i += Character.charCount(c);
    }
    return i < value.length() ? shown + "..." : shown.toString();
  }

  /** A character as messages show it. */
  public static String codePoint(int c) {
    return String.format(Locale.ROOT, "U+%04X", c);
  }
}
