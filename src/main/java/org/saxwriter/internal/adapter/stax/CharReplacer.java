package org.saxwriter.internal.adapter.stax;

import static java.util.Objects.requireNonNullElse;

import org.saxwriter.internal.output.CharRules;
import org.saxwriter.internal.xml.Refusal;

/** Calls Woodstox's {@code InvalidCharHandler}, whose type the library does not depend on. */
final class CharReplacer {
  private final Object handler;

  CharReplacer(Object handler) {
    this.handler = handler;
  }

  /** Has the handler replace each control character that XML forbids. */
  String apply(String text, CharRules rules) {
    char[] chars = text.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      if (chars[i] < ' ' && !rules.isLegal(chars[i])) {
        chars[i] = convert(chars[i]);
      }
    }
    return new String(chars);
  }

  private char convert(char c) {
    try {
      return (Character)
          Class.forName(
                  "com.ctc.wstx.api.InvalidCharHandler", false, handler.getClass().getClassLoader())
              .getMethod("convertInvalidChar", int.class)
              .invoke(handler, (int) c);
    } catch (ReflectiveOperationException e) {
      throw new Refusal(
          Refusal.codePoint(c),
          "the InvalidCharHandler did not replace it: " + requireNonNullElse(e.getCause(), e));
    }
  }
}
