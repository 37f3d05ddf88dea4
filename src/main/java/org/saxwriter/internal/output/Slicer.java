package org.saxwriter.internal.output;

/** Turns a string into chars, a bounded slice at a time, in an array that it uses again. */
public final class Slicer {
  public static final int SIZE = 2048;
  public static final int LARGEST_KEPT = 128 * 1024;
  private static final char[] NONE = {};

  private char[] chars = NONE;

  /** The slice that starts at an index. The next call overwrites it. */
  public char[] slice(String value, int from) {
    int length = length(value, from);
    if (chars.length < length) {
      chars = new char[Math.min(SIZE, 2 * length + 64)];
    }
    value.getChars(from, from + length, chars, 0);
    return chars;
  }

  /** All of a string, in the same way unless it is too long to keep. */
  public char[] whole(String value) {
    int length = value.length();
    if (length > LARGEST_KEPT) {
      return value.toCharArray();
    }
    if (chars.length < length) {
      chars = new char[Math.min(LARGEST_KEPT, 2 * length + 64)];
    }
    value.getChars(0, length, chars, 0);
    return chars;
  }

  public static int length(String value, int from) {
    return Math.min(value.length() - from, SIZE);
  }
}
