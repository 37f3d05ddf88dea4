package org.saxwriter.bench;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * What an event allocates. Each document is written at one length and at twice that length, so the
 * cost of making a writer and of meeting a name cancels out.
 */
final class Allocation {
  /** Enough for the writer's buffers to reach their full size. */
  private static final int LEAST_BYTES = 100_000;

  private static final int PASSES = 10;

  private Allocation() {}

  static double bytesPerEvent(Work work, List<Recording> documents) throws Exception {
    ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    Contestant ours = work.contestants().get(0);
    Memory memory = new Memory();
    List<Contestant.Job> jobs = new ArrayList<>();
    long events = 0;
    for (Recording document : documents) {
      int copies = 1 + LEAST_BYTES / document.xml.length;
      jobs.add(ours.prepare(work, Documents.repeated(document, copies), memory));
      jobs.add(ours.prepare(work, Documents.repeated(document, 2 * copies), memory));
      events += (long) copies * document.events.length;
    }
    long[] least = new long[jobs.size()];
    Arrays.fill(least, Long.MAX_VALUE);
    for (int turn = 0; turn < PASSES * least.length; turn++) {
      int i = turn % least.length;
      long before = thread.getCurrentThreadAllocatedBytes();
      jobs.get(i).run();
      least[i] = Math.min(least[i], thread.getCurrentThreadAllocatedBytes() - before);
    }
    long bytes = 0;
    for (int i = 0; i < least.length; i += 2) {
      bytes += least[i + 1] - least[i];
    }
    return (double) bytes / events;
  }
}
