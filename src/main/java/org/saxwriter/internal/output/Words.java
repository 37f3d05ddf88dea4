package org.saxwriter.internal.output;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Reads and writes eight bytes of an array at once. A word's lowest byte comes first. */
final class Words {
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private static final VarHandle SHORTS =
      MethodHandles.byteArrayViewVarHandle(short[].class, ByteOrder.LITTLE_ENDIAN);

  private Words() {}

  static long get(byte[] bytes, int index) {
    return (long) LONGS.get(bytes, index);
  }

  static void set(byte[] bytes, int index, long word) {
    LONGS.set(bytes, index, word);
  }

  /** Stores two ASCII characters. */
  static void setPair(byte[] bytes, int index, char first, char second) {
    SHORTS.set(bytes, index, (short) (first | second << Byte.SIZE));
  }
}
