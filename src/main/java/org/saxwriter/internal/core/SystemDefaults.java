package org.saxwriter.internal.core;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.saxwriter.format.Format;
import org.saxwriter.format.IllegalContent;
import org.saxwriter.internal.xml.Advice;
import org.saxwriter.internal.xml.Refusal;
import org.saxwriter.internal.xml.Setting;

/**
 * The system properties that set the stand-ins' defaults where only the command line can change.
 */
public final class SystemDefaults {
  private static final String INDENT = "org.saxwriter.indent";
  private static final String ILLEGAL_CONTENT = "org.saxwriter.illegalContent";

  /** For a caller that reaches a stand-in through these properties, and has no Format. */
  public static final Advice ADVICE =
      Advice.BASIC.with(Setting.ILLEGAL_CONTENT, "the system property " + ILLEGAL_CONTENT);

  private SystemDefaults() {}

  /** Throws an IllegalArgumentException for a value that makes no sense. */
  public static Format applyTo(Format base) {
    String indent = read(INDENT, "\\d{1,2}|tab", "a number of spaces, or tab");
    String policy = read(ILLEGAL_CONTENT, "refuse|replace|drop", "refuse, replace or drop");
    Format format = base;
    if (indent != null) {
      format =
          format.withIndent(indent.equals("TAB") ? "\t" : " ".repeat(Integer.parseInt(indent)));
    }
    return policy == null ? format : format.withIllegalContent(IllegalContent.valueOf(policy));
  }

  private static @Nullable String read(String name, String pattern, String meaning) {
    String value = System.getProperty(name, "").strip();
    if (!value.isEmpty() && !value.matches("(?i)" + pattern)) {
      throw new IllegalArgumentException(
          "The system property " + name + " must be " + meaning + ", not " + Refusal.quote(value));
    }
    return value.isEmpty() ? null : value.toUpperCase(Locale.ROOT);
  }
}
