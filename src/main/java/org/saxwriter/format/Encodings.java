package org.saxwriter.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;

/** Decides which charsets XML can be written in. */
final class Encodings {
  /** What tags, references and the declaration are made of. */
  private static final String MARKUP =
      "<>/?!&#;=\"' \t\r\n-_.:0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";

  private Encodings() {}

  static Charset forName(String name) {
    Charset charset;
    try {
      charset = Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("Unknown encoding \"" + name + "\"", e);
    }
    if (!charset.equals(UTF_8) && !charset.equals(ISO_8859_1) && !carriesMarkup(charset)) {
      throw new IllegalArgumentException("The encoding " + name + " cannot encode XML's markup");
    }
    return charset;
  }

  private static boolean carriesMarkup(Charset charset) {
    return charset.canEncode() && new String(MARKUP.getBytes(charset), charset).equals(MARKUP);
  }
}
