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
    int length = value.length();
    require(name.size + length);
    byte[] out = bytes;
    int at = position;
    out[at - 1] = (byte) lead;
    at = storeWithBracket(name, out, at) + 1;
    Words.setPair(out, at - 2, '=', quote);
    int ascii = classes & Plain.ASCII;
    for (int i = 0; i < length; i++) {
      char c = value.charAt(i);
      if (!Plain.isIn(c, ascii)) {
        position = at + i;
        return i;
      }
      out[at + i] = (byte) c;
    }
    Words.setPair(out, at + length, quote, '>');
    position = at + length + 2;
    return length;
  }

  @Override
  int copy(char[] chars, int from, int to, int classes) throws IOException {
    int end = to - from <= limit - position ? to : from + roomFor(to - from, 1);
    byte[] out = bytes;
    int shift = position - from;
    int ascii = classes & Plain.ASCII;
    int i = from;
    for (; i < end; i++) {
      char c = chars[i];
      if (!Plain.isIn(c, ascii)) {
        break;
      }
      out[i + shift] = (byte) c;
    }
    position = i + shift;
    return i;
  }

  @Override
  int spell(char[] chars, int from, int to, Syntax syntax, int classes) throws IOException {
    int end = from + roomFor(to - from, Spelling.LONGEST);
    int wide = classes & Plain.WIDE;
    long[] table = wide == 0 ? syntax.spellings : syntax.spellingsUpToTwoBytes();
    byte[] out = bytes;
    int at = position;
    int i = from;
    for (; i < end; i++) {
      char c = chars[i];
      long spelling =
          c < table.length ? table[c] : Plain.isIn(c, wide) ? Spelling.threeBytes(c) : 0;
      if (spelling == 0) {
        break;
      }
      Words.set(out, at, spelling);
      at += Spelling.length(spelling);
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
