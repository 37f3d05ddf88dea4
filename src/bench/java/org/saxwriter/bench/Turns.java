package org.saxwriter.bench;

import java.util.ArrayList;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * Times one work in one JVM. Each JMH iteration is the turn of the next contestant, document by
 * document, so that a drift in the machine's speed hits them all alike.
 */
@State(Scope.Benchmark)
public class Turns {
  @Param("STREAM")
  public String work;

  private final Memory memory = new Memory();
  private final List<Contestant.Job> jobs = new ArrayList<>();
  private Contestant.Job job;
  private int turn;

  @Setup(Level.Trial)
  public void prepare() throws Exception {
    Work chosen = Work.valueOf(work);
    for (Recording document : chosen.documents()) {
      for (Contestant contestant : chosen.contestants()) {
        jobs.add(contestant.prepare(chosen, document, memory));
      }
    }
    // Packs the recordings, so that reading them costs as little as it can.
    System.gc();
  }

  @Setup(Level.Iteration)
  public void nextTurn() {
    job = jobs.get(turn++ % jobs.size());
  }

  @Benchmark
  public int write() throws Exception {
    job.run();
    return memory.length();
  }
}
