package org.saxwriter.internal.markup;

import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.output.Escaping;
import org.saxwriter.internal.xml.Name;

/**
 * What an output method refuses beyond XML's rules, apart from its writing. A caller that has to
 * outlive a refusal tries its events on a copy first.
 */
public interface MethodChecks {
  /** Takes a whole start tag. */
  default void startElement(String uri, Name name) {}

  default void endElement() {}

  /** Returns how a text is written, or null if it is left out. */
  @Nullable Escaping text(char[] chars, int from, int to, Escaping escaping);

  /** Returns what the method's stage writes for a comment. */
  default String comment(String text) {
    return text;
  }

  /** The same for a processing instruction. */
  default String instruction(String target, @Nullable String data) {
    return "";
  }
}
