package org.saxwriter.internal.output;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * The first arrays of byte buffers whose output has ended, for the next writers to start with. They
 * are wiped, and no thread refers to them, so they carry no data over and hold no class loader.
 */
final class SpareArrays {
  private static final int SLOTS = 16;

  /** The slots lie this far apart, so that two threads do not share a cache line. */
  private static final int STRIDE = 16;

  private static final AtomicReferenceArray<byte @Nullable []> SPARE =
      new AtomicReferenceArray<>(SLOTS * STRIDE);

  private SpareArrays() {}

  static byte[] take() {
    byte[] spare = SPARE.getAndSet(slot(), null);
    return spare != null ? spare : new byte[Buffer.FIRST_SIZE];
  }

  static void give(byte[] array) {
    if (array.length == Buffer.FIRST_SIZE) {
      Arrays.fill(array, (byte) 0);
      SPARE.setRelease(slot(), array);
    }
  }

  private static int slot() {
    return (System.identityHashCode(Thread.currentThread()) & (SLOTS - 1)) * STRIDE;
  }
}
