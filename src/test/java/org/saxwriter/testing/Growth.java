package org.saxwriter.testing;

import java.lang.management.ManagementFactory;

/** Tells linear work from quadratic work by the ratio of its processor times at two sizes. */
public final class Growth {
  private static final int SMALL = 2_000;
  private static final int FACTOR = 16;

  public interface Work {
    void run(int size) throws Exception;
  }

  /** The least processor time of five runs, in nanoseconds. */
  public static long leastTime(Work work, int size) throws Exception {
    long least = Long.MAX_VALUE;
    for (int i = 0; i < 5; i++) {
      long start = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
      work.run(size);
      least =
          Math.min(least, ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - start);
    }
    return least;
  }

  /** The bound leaves room for the caches, which the small size fits and the large does not. */
  public static boolean isLinear(Work work) throws Exception {
    return leastTime(work, SMALL * FACTOR) < 5 * FACTOR * leastTime(work, SMALL);
  }

  private Growth() {}
}
