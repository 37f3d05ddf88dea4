package org.saxwriter.internal.output;

import java.io.IOException;

/** Copies strings into a char array that it reuses, so that writing a string allocates nothing. */
public final class Slicer {
  /** A method of a target that takes part of a text. */
  public interface Sink<T> {
    void write(T target, char[] chars, int from, int to, Escaping escaping) throws IOException;
  }

  private static final int LARGEST_KEPT = 128 * 1024;
  private static final int SLICE = 2048;
  private static final char[] NONE = {};

  private char[] chars = NONE;

  /** Sends part of a text, a bounded slice at a time. An empty part is one empty slice. */
  public <T> void send(String text, int start, int to, Escaping escaping, T target, Sink<T> sink)
      throws IOException {
    int from = start;
    do {
      int length = Math.min(to - from, SLICE);
      sink.write(target, copy(text, from, length, SLICE), 0, length, escaping);
      from += length;
    } while (from < to);
  }

  /** Returns an array that starts with the whole string. The next call may overwrite it. */
  public char[] whole(String text) {
    return text.length() > LARGEST_KEPT
        ? text.toCharArray()
        : copy(text, 0, text.length(), LARGEST_KEPT);
  }

  private char[] copy(String text, int from, int length, int largest) {
    if (chars.length < length) {
      chars = new char[Math.min(largest, 2 * length + 64)];
    }
    text.getChars(from, from + length, chars, 0);
    return chars;
  }
}
