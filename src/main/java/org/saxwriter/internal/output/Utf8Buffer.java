package org.saxwriter.internal.output;

import java.io.IOException;
import java.util.Arrays;

/** The buffer for a stream in UTF-8 or ASCII. */
final class Utf8Buffer extends Buffer {
  /** A piece up to this length is copied as whole words, which beats copying its exact length. */
  private static final int SHORT_PIECE = 4 * Long.BYTES;

  private byte[] bytes = new byte[FIRST_SIZE];

  Utf8Buffer(Destination destination) {
    super(destination);
  }

  @Override
  public Buffer sibling() {
    return new Utf8Buffer(destination);
  }

  @Override
  public void putName(char lead, Name name) throws IOException {
    require(name.size);
    byte[] out = bytes;
    int at = position;
    out[at] = (byte) lead;
    position = storeWithBracket(name, out, at + 1);
  }

  @Override
  public void endTag(Name name) throws IOException {
    require(name.size);
    byte[] out = bytes;
    int at = position;
    Words.setPair(out, at, '<', '/');
    position = storeWithBracket(name, out, at + 2);
  }

  /** Stores {@code name>}, and returns the index after it. */
  private static int storeWithBracket(Name name, byte[] out, int at) {
    Words.set(out, at, name.word0);
    Words.set(out, at + Long.BYTES, name.word1);
    if (name.longForm != null) {
      System.arraycopy(name.longForm, 0, out, at, name.size + 1);
    }
    return at + name.size + 1;
  }

  @Override
  int attribute(char lead, Name name, char quote, String value, int classes) throws IOException {
    require(name.size + value.length());
    byte[] out = bytes;
    int at = position;
    out[at - 1] = (byte) lead;
    at = storeWithBracket(name, out, at) + 1;
    Words.setPair(out, at - 2, '=', quote);
    position = at;
    int ascii = classes & Plain.ASCII;
    // The loop is a third shorter where the compiler knows the class.
    return ascii == Plain.IN_QUOTES ? copy(value, Plain.IN_QUOTES) : copy(value, ascii);
  }

  @Override
  void endValue(char quote) {
    Words.setPair(bytes, position, quote, '>');
    position += 2;
  }

  @Override
  int write(String text, int classes) {
    if (text.length() > limit - position) {
      return 0;
    }
    int i = copy(text, Plain.IN_TEXT);
    return i < text.length() && (classes & Plain.WIDE) != 0
        ? spell(text, i, endOfRoom(i, text.length()))
        : i;
  }

  private int spell(String text, int from, int to) {
    long[] table = Syntax.TEXT.spellingsUpToTwoBytes();
    byte[] out = bytes;
    int at = position;
    int i = from;
    for (; i < to; i++) {
      char c = text.charAt(i);
      long spelling =
          c < table.length ? table[c] : Plain.isIn(c, Plain.WIDE) ? Spelling.threeBytes(c) : 0;
      if (spelling == 0) {
        break;
      }
      Words.set(out, at, spelling);
      at += Spelling.length(spelling);
    }
    position = at;
    return i;
  }

  private int copy(String value, int ascii) {
    byte[] out = bytes;
    int at = position;
    int length = value.length();
    for (int i = 0; i < length; i++) {
      char c = value.charAt(i);
      if (!Plain.isIn(c, ascii)) {
        position = at + i;
        return i;
      }
      out[at + i] = (byte) c;
    }
    position = at + length;
    return length;
  }

  @Override
  int write(char[] chars, int from, int to, Syntax syntax, int classes) {
    int length = to - from;
    if (length > limit - position) {
      return from;
    }
    // Parsers report what a reference stands for as a text of its own.
    if (length == 1 && chars[from] < 0x80) {
      long spelling = syntax.spellings[chars[from]];
      store(spelling, Spelling.length(spelling));
      return spelling == 0 ? from : to;
    }
    int i = from;
    if ((classes & Plain.IN_TEXT) != 0) {
      if (isIndentation(chars, from, to)) {
        storeIndentation(chars[to - 1], length);
        return to;
      }
      int count = copy(chars, from, length);
      position += count;
      i += count;
    }
    return i < to ? spell(chars, i, endOfRoom(i, to), syntax, classes) : to;
  }

  /**
   * Whether this is a line break and one character repeated, as half of many documents' text is.
   */
  private static boolean isIndentation(char[] chars, int from, int to) {
    if (to - from < 2 || to - from > SLACK || chars[from] != '\n') {
      return false;
    }
    char step = chars[to - 1];
    int differences = 0;
    for (int i = from + 1; i < to - 1; i++) {
      differences |= chars[i] ^ step;
    }
    return differences == 0 && Plain.isIn(step, Plain.IN_TEXT);
  }

  private void storeIndentation(char step, int length) {
    byte[] out = bytes;
    int at = position;
    long steps = step * 0x0101010101010101L;
    for (int i = 0; i < SLACK; i += Long.BYTES) {
      Words.set(out, at + i, steps);
    }
    out[at] = '\n';
    position = at + length;
  }

  private int copy(char[] chars, int from, int length) {
    byte[] out = bytes;
    int at = position;
    for (int i = 0; i < length; i++) {
      char c = chars[from + i];
      if (!Plain.isIn(c, Plain.IN_TEXT)) {
        return i;
      }
      out[at + i] = (byte) c;
    }
    return length;
  }

  private int spell(char[] chars, int from, int to, Syntax syntax, int classes) {
    if ((classes & Plain.WIDE) == 0) {
      return spellByTable(chars, from, to, syntax.spellings);
    }
    long[] table = syntax.spellingsUpToTwoBytes();
    int i = from;
    int start;
    // One loop for both kinds is half as fast on each.
    do {
      start = spellByTable(chars, i, to, table);
      i = spellInThreeBytes(chars, start, to, table.length);
    } while (i > start && i < to);
    return i;
  }

  private int spellByTable(char[] chars, int from, int to, long[] table) {
    byte[] out = bytes;
    int at = position;
    int i = from;
    for (; i < to; i++) {
      char c = chars[i];
      long spelling;
      if (c >= table.length || (spelling = table[c]) == 0) {
        break;
      }
      Words.set(out, at, spelling);
      at += Spelling.length(spelling);
    }
    position = at;
    return i;
  }

  private int spellInThreeBytes(char[] chars, int from, int to, int least) {
    byte[] out = bytes;
    int at = position;
    int i = from;
    for (; i < to; i++) {
      char c = chars[i];
      if (c < least || !Plain.isIn(c, Plain.WIDE)) {
        break;
      }
      Words.set(out, at, Spelling.threeBytes(c));
      at += 3;
    }
    position = at;
    return i;
  }

  @Override
  @SuppressWarnings("deprecation") // the one way to narrow a String without allocating
  public void put(String markup) throws IOException {
    require(markup.length());
    markup.getBytes(0, markup.length(), bytes, position);
    position += markup.length();
  }

  @Override
  void putCodePoint(int c) throws IOException {
    long spelling = Spelling.utf8(c);
    put(spelling, Spelling.length(spelling));
  }

  @Override
  void store(long word, int length) {
    Words.set(bytes, position, word);
    position += length;
  }

  @Override
  public void append(Buffer source, int from, int length) throws IOException {
    require(length);
    byte[] in = ((Utf8Buffer) source).bytes;
    byte[] out = bytes;
    int at = position;
    if (length <= SHORT_PIECE && from <= in.length - SHORT_PIECE) {
      for (int i = 0; i < SHORT_PIECE; i += Long.BYTES) {
        Words.set(out, at + i, Words.get(in, from + i));
      }
    } else {
      System.arraycopy(in, from, out, at, length);
    }
    position = at + length;
  }

  @Override
  public int sizeOf(Name name) {
    return name.size;
  }

  @Override
  Object array() {
    return bytes;
  }

  @Override
  void resize(int size) {
    bytes = Arrays.copyOf(bytes, size);
  }

  @Override
  void send(int length) throws IOException {
    destination.write(bytes, length);
  }
}
