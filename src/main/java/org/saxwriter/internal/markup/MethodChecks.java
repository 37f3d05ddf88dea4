package org.saxwriter.internal.markup;

import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.output.Escaping;
import org.saxwriter.internal.xml.Name;

/**
 * The checks that an output method makes beyond XML's rules, without the writing. XMLOutputter runs
 * each call through a copy of them first, so that a refused call writes nothing.
 */
public interface MethodChecks {
  /** Checks the start of an element. */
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
