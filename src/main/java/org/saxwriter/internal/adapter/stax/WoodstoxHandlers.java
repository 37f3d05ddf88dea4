package org.saxwriter.internal.adapter.stax;

import static java.util.Objects.requireNonNullElse;

import org.saxwriter.internal.output.CharRules;
import org.saxwriter.internal.xml.Name;
import org.saxwriter.internal.xml.Refusal;

/**
 * Calls the two kinds of handler that Woodstox takes as properties. The library does not depend on
 * their types.
 */
final class WoodstoxHandlers {
  private WoodstoxHandlers() {}

  /** Has an {@code InvalidCharHandler} replace each control character that XML forbids. */
  static String replaceInvalid(Object handler, String text, CharRules rules) {
    char[] chars = text.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      try {
        if (chars[i] < ' ' && !rules.isLegal(chars[i])) {
          chars[i] =
              (Character)
                  type(handler, "InvalidCharHandler")
                      .getMethod("convertInvalidChar", int.class)
                      .invoke(handler, (int) chars[i]);
        }
      } catch (ReflectiveOperationException e) {
        throw new Refusal(
            Refusal.codePoint(chars[i]),
            "the InvalidCharHandler did not replace it: " + requireNonNullElse(e.getCause(), e));
      }
    }
    return new String(chars);
  }

  /** Asks an {@code EmptyElementHandler} whether an element may be one tag. */
  static boolean allowsEmpty(Object handler, Name name, String uri, boolean byDefault) {
    try {
      return (Boolean)
          type(handler, "EmptyElementHandler")
              .getMethod(
                  "allowEmptyElement", String.class, String.class, String.class, boolean.class)
              .invoke(handler, name.prefix, name.local, uri, byDefault);
    } catch (ReflectiveOperationException e) {
      throw new Refusal(
          "the end tag", "the EmptyElementHandler failed: " + requireNonNullElse(e.getCause(), e));
    }
  }

  private static Class<?> type(Object handler, String name) throws ClassNotFoundException {
    return Class.forName("com.ctc.wstx.api." + name, false, handler.getClass().getClassLoader());
  }
}
