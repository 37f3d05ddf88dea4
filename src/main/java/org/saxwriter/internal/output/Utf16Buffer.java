package org.saxwriter.internal.output;

import java.io.IOException;
import java.util.Arrays;
import org.saxwriter.internal.output.charsets.Destination;
import org.saxwriter.internal.xml.Name;

/** The buffer for a Writer, and for a stream that needs an encoder. */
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
  public int attribute(Name name, String value, Escaping escaping) throws IOException {
    require(name.size + value.length());
    char[] out = chars;
    int at = position;
    out[at - 1] = ' ';
    at = store(name.text, out, at) + 2;
    out[at - 2] = '=';
    out[at - 1] = escaping.quote;
    position = at;
    int plain = classes & escaping.classes;
    // With a constant for the classes, the JIT compiler makes this loop a third shorter.
    int i =
        plain == PlainChars.ALL_QUOTED ? copy(value, PlainChars.ALL_QUOTED) : copy(value, plain);
    if (i < value.length() && (plain == 0 || (i = escape(value, i, escaping)) < value.length())) {
      return i;
    }
    endValue(escaping.quote);
    return i;
  }

  @Override
  void endValue(char quote) {
    chars[position] = quote;
    chars[position + 1] = '>';
    position += 2;
  }

  @Override
  int text(String text) {
    int i =
        textClasses == PlainChars.ALL_TEXT
            ? copy(text, PlainChars.ALL_TEXT)
            : copy(text, textClasses);
    return i < text.length() ? escape(text, i, Escaping.TEXT) : i;
  }

  private int escape(String text, int from, Escaping escaping) {
    int i = from;
    while (i < text.length() && position < limit && putUsual(text.charAt(i), escaping)) {
      i++;
    }
    return i;
  }

  private int copy(String value, int classes) {
    char[] out = chars;
    int at = position;
    int length = value.length();
    for (int i = 0; i < length; i++) {
      char c = value.charAt(i);
      if (!PlainChars.isIn(c, classes)) {
        position = at + i;
        return i;
      }
      out[at + i] = c;
    }
    position = at + length;
    return length;
  }

  @Override
  public int text(char[] text, int from, int to) {
    if (to - from > limit - position || textClasses == 0) {
      return from;
    }
    // A parser reports each reference, such as &amp;, as a text of one character, so this case is
    // frequent.
    if (to - from == 1 && text[from] < 0x80) {
      long form = TEXT_FORMS[text[from]];
      position = storeForm(form, chars, position);
      return form == 0 ? from : to;
    }
    int i =
        textClasses == PlainChars.ALL_TEXT
            ? copy(text, from, to, PlainChars.ALL_TEXT)
            : copy(text, from, to, textClasses);
    return i < to ? write(text, i, to, Escaping.TEXT) : to;
  }

  private int copy(char[] text, int from, int to, int classes) {
    char[] out = chars;
    int shift = position - from;
    for (int i = from; i < to; i++) {
      char c = text[i];
      if (!PlainChars.isIn(c, classes)) {
        position = i + shift;
        return i;
      }
      out[i + shift] = c;
    }
    position = to + shift;
    return to;
  }

  @Override
  int write(char[] text, int from, int to, Escaping escaping) {
    int plain = classes & escaping.classes;
    long[] forms = escaping.forms;
    int end = endOfRoom(from, to);
    int i = from;
    while ((i = copy(text, i, end, plain)) < end && text[i] < forms.length && forms[text[i]] != 0) {
      position = storeForm(forms[text[i++]], chars, position);
    }
    return i;
  }

  /** Stores a character or its escape. Returns false for one that the escaper must decide on. */
  private boolean putUsual(char c, Escaping escaping) {
    long[] forms = escaping.forms;
    if (PlainChars.isIn(c, classes & escaping.classes)) {
      chars[position++] = c;
    } else if (c < forms.length && forms[c] != 0) {
      position = storeForm(forms[c], chars, position);
    } else {
      return false;
    }
    return true;
  }

  private static int storeForm(long form, char[] out, int at) {
    return store(form, PackedBytes.length(form), PackedBytes.LONGEST, out, at);
  }

  /**
   * Always stores {@code most} chars, and then advances by {@code length} only. A loop of fixed
   * length is faster than one that varies.
   */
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
