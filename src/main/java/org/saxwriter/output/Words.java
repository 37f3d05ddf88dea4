package org.saxwriter.output;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Reads and writes eight bytes of an array at once. A word's lowest byte comes first. */
public final class Words {
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private static final long HIGH_BITS = 0x8080808080808080L;

  private Words() {}

  public static long get(byte[] bytes, int index) {
    return (long) LONGS.get(bytes, index);
  }

  public static void set(byte[] bytes, int index, long word) {
    LONGS.set(bytes, index, word);
  }

  /** The index of the first byte in a range that is not ASCII, or else the range's end. */
  static int skipAscii(byte[] bytes, int from, int to) {
    int i = from;
    for (; i <= to - Long.BYTES; i += Long.BYTES) {
      long highBits = get(bytes, i) & HIGH_BITS;
      if (highBits != 0) {
        return i + Long.numberOfTrailingZeros(highBits) / Byte.SIZE;
      }
    }
    while (i < to && bytes[i] >= 0) {
      i++;
    }
    return i;
  }

  /** The word at an index, padded with zeros where the array ends early. */
  static long padded(byte[] bytes, int index) {
    long word = 0;
    for (int i = Math.min(bytes.length, index + Long.BYTES) - 1; i >= index; i--) {
      word = word << 8 | (bytes[i] & 0xFF);
    }
    return word;
  }
}
