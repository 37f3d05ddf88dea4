package org.saxwriter.bench;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;

/**
 * What an event allocates. Each document is written at one length and at twice that length, so the
 * cost of making a writer and of meeting a name cancels out.
 */
final class Allocation {
  private static final int PASSES = 8;

  private Allocation() {}

  static double bytesPerEvent(Work work, List<Recording> documents) throws Exception {
    // The buffers must reach their full size, and one that looks ahead takes longer over that.
    int leastLength = work == Work.INDENTED ? 3_000_000 : work == Work.RECORDS ? 0 : 100_000;
    long bytes = 0;
    long events = 0;
    for (Recording document : documents) {
      int copies = 1 + leastLength / document.xml.length;
      bytes -= allocated(work, Documents.repeated(document, copies));
      bytes += allocated(work, Documents.repeated(document, 2 * copies));
      events +=
          (long) copies * document.events.length * (work == Work.RECORDS ? Work.RECORD_COUNT : 1);
    }
    return (double) bytes / events;
  }

  private static long allocated(Work work, Recording document) throws Exception {
    ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    Contestant.Job job = work.contestants().get(0).prepare(work, document, new Memory());
    long least = Long.MAX_VALUE;
    for (int pass = 0; pass < PASSES; pass++) {
      long before = thread.getCurrentThreadAllocatedBytes();
      job.run();
      least = Math.min(least, thread.getCurrentThreadAllocatedBytes() - before);
    }
    return least;
  }
}
