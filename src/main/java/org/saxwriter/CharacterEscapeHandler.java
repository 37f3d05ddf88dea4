package org.saxwriter;

import java.io.IOException;
import java.io.Writer;

/**
 * Takes over the escaping of text and attribute values from an {@link XMLWriter}.
 *
 * <pre>{@code
 * CharacterEscapeHandler none = (ch, start, length, inAttribute, out) -> out.write(ch, start, length);
 * XMLWriter writer = new XMLWriter(out, "UTF-8", none);
 * }</pre>
 *
 * <p>What a handler writes is raw output, so the handler must keep it well-formed. The writer still
 * refuses characters that XML forbids. It calls the handler on the thread that sent the event, and
 * never for CDATA sections or namespace declarations.
 */
@FunctionalInterface
public interface CharacterEscapeHandler {
  /**
   * Writes characters in the form that they should have in the output.
   *
   * @param ch holds the characters
   * @param start the index of the first
   * @param length how many there are
   * @param inAttribute whether they are an attribute's value, which stands between double quotes
   * @param out where to write; valid during this call only
   * @throws IOException if writing fails
   */
  void escape(char[] ch, int start, int length, boolean inAttribute, Writer out) throws IOException;
}
