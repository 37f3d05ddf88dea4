package org.saxwriter.internal.output;

import java.io.IOException;
import java.util.Arrays;

/** The buffer for a Writer, and for a stream that needs an {@link Encoder}. */
final class Utf16Buffer extends Buffer {
  private char[] chars = new char[FIRST_SIZE];

  Utf16Buffer(Destination destination) {
    super(destination);
  }

  @Override
  public Buffer sibling() {
    return new Utf16Buffer(destination);
  }

  @Override
  public void putName(char lead, Name name) throws IOException {
    require(name.size);
    char[] out = chars;
    int at = position;
    out[at] = lead;
    at = store(name.text, out, at + 1);
    out[at] = '>';
    position = at + 1;
  }

  @Override
  public void endTag(Name name) throws IOException {
    require(name.size);
    char[] out = chars;
    int at = position;
    out[at] = '<';
    out[at + 1] = '/';
    at = store(name.text, out, at + 2);
    out[at] = '>';
    position = at + 1;
  }

  private static int store(String text, char[] out, int at) {
    text.getChars(0, text.length(), out, at);
    return at + text.length();
  }

  @Override
  int attribute(char lead, Name name, char quote, String value, int classes) throws IOException {
    require(name.size + value.length());
    char[] out = chars;
    int at = position;
    out[at - 1] = lead;
    at = store(name.text, out, at) + 2;
    out[at - 2] = '=';
    out[at - 1] = quote;
    position = at;
    // These loops are a third shorter where the compiler knows the classes.
    return classes == Plain.ALL_QUOTED ? copy(value, Plain.ALL_QUOTED) : copy(value, classes);
  }

  @Override
  void endValue(char quote) {
    chars[position] = quote;
    chars[position + 1] = '>';
    position += 2;
  }

  @Override
  int write(String text, int classes) {
    if (text.length() > limit - position) {
      return 0;
    }
    return classes == Plain.ALL_TEXT ? copy(text, Plain.ALL_TEXT) : copy(text, classes);
  }

  private int copy(String value, int classes) {
    char[] out = chars;
    int at = position;
    int length = value.length();
    for (int i = 0; i < length; i++) {
      char c = value.charAt(i);
      if (!Plain.isIn(c, classes)) {
        position = at + i;
        return i;
      }
      out[at + i] = c;
    }
    position = at + length;
    return length;
  }

  @Override
  int write(char[] text, int from, int to, Syntax syntax, int classes) {
    if (to - from > limit - position) {
      return from;
    }
    // Parsers report what a reference stands for as a text of its own.
    if (to - from == 1 && text[from] < 0x80) {
      long spelling = syntax.spellings[text[from]];
      position = storeSpelling(spelling, chars, position);
      return spelling == 0 ? from : to;
    }
    int i =
        classes == Plain.ALL_TEXT
            ? copy(text, from, to, Plain.ALL_TEXT)
            : copy(text, from, to, classes);
    return i < to ? spell(text, i, endOfRoom(i, to), syntax, classes) : to;
  }

  private int copy(char[] text, int from, int to, int classes) {
    char[] out = chars;
    int shift = position - from;
    for (int i = from; i < to; i++) {
      char c = text[i];
      if (!Plain.isIn(c, classes)) {
        position = i + shift;
        return i;
      }
      out[i + shift] = c;
    }
    position = to + shift;
    return to;
  }

  private int spell(char[] text, int from, int to, Syntax syntax, int classes) {
    long[] table = syntax.spellings;
    char[] out = chars;
    int at = position;
    int i = from;
    for (; i < to; i++) {
      char c = text[i];
      if (Plain.isIn(c, classes)) {
        out[at++] = c;
      } else if (c < table.length && table[c] != 0) {
        at = storeSpelling(table[c], out, at);
      } else {
        break;
      }
    }
    position = at;
    return i;
  }

  private static int storeSpelling(long spelling, char[] out, int at) {
    return store(spelling, Spelling.length(spelling), Spelling.LONGEST, out, at);
  }

  /** Stores the most that there can be, which saves a loop whose length cannot be foreseen. */
  private static int store(long word, int length, int most, char[] out, int at) {
    for (int i = 0; i < most; i++) {
      out[at + i] = (char) ((word >>> (i * Byte.SIZE)) & 0xFF);
    }
    return at + length;
  }

  @Override
  public void put(String markup) throws IOException {
    require(markup.length());
    position = store(markup, chars, position);
  }

  @Override
  void putCodePoint(int c) throws IOException {
    require(2);
    position += Character.toChars(c, chars, position);
  }

  @Override
  void store(long word, int length) {
    position = store(word, length, Long.BYTES, chars, position);
  }

  @Override
  public void append(Buffer source, int from, int length) throws IOException {
    require(length);
    System.arraycopy(((Utf16Buffer) source).chars, from, chars, position, length);
    position += length;
  }

  @Override
  public int sizeOf(Name name) {
    return name.text.length();
  }

  @Override
  Object array() {
    return chars;
  }

  @Override
  void resize(int size) {
    chars = Arrays.copyOf(chars, size);
  }

  @Override
  void send(int length) throws IOException {
    destination.write(chars, length);
  }
}
