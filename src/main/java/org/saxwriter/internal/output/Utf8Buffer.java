package org.saxwriter.internal.output;

import java.io.IOException;
import java.util.Arrays;
import org.saxwriter.internal.output.charsets.Destination;
import org.saxwriter.internal.xml.Name;

/** The buffer for a stream in UTF-8, ASCII or ISO-8859-1. */
final class Utf8Buffer extends Buffer {
  /**
   * A piece up to this length is copied as four longs, which is faster than copying its exact
   * length.
   */
  private static final int SHORT_PIECE = 4 * Long.BYTES;

  private byte[] bytes = SpareArrays.take();

  Utf8Buffer(Destination destination) {
    super(destination);
  }

  @Override
  public void end() {
    byte[] used = bytes;
    setLimit(0);
    SpareArrays.give(used);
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
  public int attribute(Name name, String value, Escaping escaping) throws IOException {
    require(name.size + value.length());
    byte[] out = bytes;
    int at = position;
    out[at - 1] = ' ';
    at = storeWithBracket(name, out, at) + 1;
    Words.setPair(out, at - 2, '=', escaping.quote);
    int i = escaping == Escaping.QUOTED ? copy(value, PlainChars.IN_QUOTES, at) : 0;
    position = at + i;
    if (i < value.length() && (i = escape(value, i, escaping)) < value.length()) {
      return i;
    }
    endValue(escaping.quote);
    return i;
  }

  @Override
  void endValue(char quote) {
    Words.setPair(bytes, position, quote, '>');
    position += 2;
  }

  @Override
  int text(String text) {
    int i = copy(text, PlainChars.IN_TEXT, position);
    position += i;
    return i < text.length() ? escape(text, i, Escaping.TEXT) : i;
  }

  private int escape(String text, int from, Escaping escaping) {
    long[] table = escaping.formsUpToTwoBytes();
    int bound = boundOfTable(table);
    byte[] out = bytes;
    int at = position;
    int i = from;
    for (int end = endOfRoom(from, text.length()); i < end; i++) {
      long form = form(text.charAt(i), table, bound);
      if (form == 0) {
        break;
      }
      Words.set(out, at, form);
      at += PackedBytes.length(form);
    }
    position = at;
    return i;
  }

  /**
   * The first character that must not be looked up in the table, because the table ends or the
   * charset may lack it.
   */
  private int boundOfTable(long[] table) {
    if ((classes & PlainChars.WIDE) != 0) {
      return table.length;
    }
    return (classes & PlainChars.LATIN1) != 0 ? 0x100 : 0x80;
  }

  private int copy(String value, int ascii, int at) {
    byte[] out = bytes;
    int length = value.length();
    for (int i = 0; i < length; i++) {
      char c = value.charAt(i);
      if (!PlainChars.isIn(c, ascii)) {
        return i;
      }
      out[at + i] = (byte) c;
    }
    return length;
  }

  @Override
  public int text(char[] chars, int from, int to) {
    int length = to - from;
    if (length > limit - position || textClasses == 0) {
      return from;
    }
    // A parser reports each reference, such as &amp;, as a text of one character, so this case is
    // frequent.
    if (length == 1 && chars[from] < 0x80) {
      long form = TEXT_FORMS[chars[from]];
      store(form, PackedBytes.length(form));
      return form == 0 ? from : to;
    }
    int count = copy(chars, from, length);
    position += count;
    return count < length ? write(chars, from + count, to, Escaping.TEXT) : to;
  }

  private int copy(char[] chars, int from, int length) {
    byte[] out = bytes;
    int at = position;
    for (int i = 0; i < length; i++) {
      char c = chars[from + i];
      if (!PlainChars.isIn(c, PlainChars.IN_TEXT)) {
        return i;
      }
      out[at + i] = (byte) c;
    }
    return length;
  }

  @Override
  int write(char[] chars, int from, int to, Escaping escaping) {
    long[] table = escaping.formsUpToTwoBytes();
    int bound = boundOfTable(table);
    byte[] out = bytes;
    int at = position;
    int i = from;
    for (int end = endOfRoom(from, to); i < end; i++) {
      long form = form(chars[i], table, bound);
      if (form == 0) {
        break;
      }
      Words.set(out, at, form);
      at += PackedBytes.length(form);
    }
    position = at;
    return i;
  }

  /** The packed bytes for a character, or zero if the escaper must decide on it. */
  private long form(char c, long[] table, int bound) {
    if (c < bound) {
      return table[c];
    }
    return PlainChars.isIn(c, classes & PlainChars.WIDE) ? PackedBytes.threeBytes(c) : 0;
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
    long form = PackedBytes.utf8(c);
    put(form, PackedBytes.length(form));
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
