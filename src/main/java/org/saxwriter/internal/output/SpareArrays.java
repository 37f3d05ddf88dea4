package org.saxwriter.internal.output;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * A small pool of byte arrays from writers that have finished, so that a new writer need not
 * allocate one. The arrays are zeroed, so no data passes between writers. They are not
 * thread-local, so they keep no class loader alive.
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
