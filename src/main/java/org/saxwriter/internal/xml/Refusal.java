package org.saxwriter.internal.xml;

import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Says what cannot be written, and why. Each writer turns it into the exception that its callers
 * expect, and adds where in the document it happened.
 */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final int SHOWN_CHARS = 60;

  private String subject;
  private final String rule;
  private final EnumMap<Setting, String> remedies = new EnumMap<>(Setting.class);
  private @Nullable String tag;

  /** Takes what was to be written, and the rule against it. */
  public Refusal(String subject, String rule) {
    this.subject = subject;
    this.rule = rule;
  }

  /**
   * Says where the subject stands: "U+0000 in the value" becomes "U+0000 in the value of the
   * attribute k".
   */
  public Refusal of(String construct) {
    subject += " of " + construct;
    return this;
  }

  /**
   * Adds a setting that would help. {@link Advice} puts the caller's name for the setting ahead of
   * the effect, as in "--illegal-content can replace or drop it".
   */
  public Refusal withRemedy(Setting setting, String effect) {
    remedies.put(setting, effect);
    return this;
  }

  /** Adds the remedy that most refusals of content have. */
  public Refusal repairable() {
    return withRemedy(Setting.ILLEGAL_CONTENT, "can replace or drop it");
  }

  /** Adds the remedy for what only XML 1.1 can hold. */
  public Refusal needsXml11() {
    return withRemedy(Setting.VERSION, "can select XML 1.1");
  }

  /** Adds the remedy for a character that the charset lacks. */
  public Refusal needsOtherEncoding() {
    return withRemedy(Setting.ENCODING, "can");
  }

  /** The effect of each setting that would help. */
  public Map<Setting, String> remedies() {
    return remedies;
  }

  /** The same subject with another rule, and no remedies. */
  public Refusal because(String otherRule) {
    return new Refusal(subject, otherRule);
  }

  /**
   * Notes the element whose start tag was refused, so that the path in the message can end in it.
   */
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
