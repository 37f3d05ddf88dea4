package org.saxwriter.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.saxwriter.testing.Infoset;
import org.saxwriter.testing.Infoset.Detail;
import org.saxwriter.testing.Parse;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;

/** Checks each writer's output, runs the benchmarks, and prints the tables. */
public final class Main {
  private static final TimeValue TURN = TimeValue.milliseconds(60);

  /**
   * The fewest turns of warming up, since the compiler needs time however few contestants there
   * are.
   */
  private static final int WARM_UP_TURNS = 400;

  private Main() {}

  public static void main(String[] args) throws Exception {
    String wanted = System.getProperty("bench.works", ".*");
    List<Table> tables = new ArrayList<>();
    for (Work work : Work.values()) {
      if (work.name().matches(wanted)) {
        Table table = measure(work);
        tables.add(table);
        System.out.println(table.toMarkdown());
        if (work == Work.STREAM) {
          Chart.draw(table, Files.createDirectories(Path.of("target")).resolve("performance.svg"));
        }
      }
    }
    if ("ALLOCATION".matches(wanted)) {
      printAllocation();
    }
    System.out.println(
        "\nEach ratio says how many times as fast saxwriter is. A dagger marks output that does not read back as the input.");
    System.out.println(
        "JDK " + Runtime.version() + ", against the fastest peer on each document:\n");
    System.out.println("| Work | Geometric mean | Worst document |\n|---|---|---|");
    for (Table table : tables) {
      System.out.println(
          "| "
              + table.work.title
              + " | "
              + Table.number(table.meanToFastestPeer())
              + " | "
              + Table.number(table.leastToFastestPeer())
              + " |");
    }
  }

  private static ChainedOptionsBuilder options(Class<?> benchmark) {
    return new OptionsBuilder()
        .include(benchmark.getName())
        .forks(1)
        .mode(Mode.AverageTime)
        .timeUnit(TimeUnit.MICROSECONDS)
        .shouldFailOnError(true)
        .verbosity(VerboseMode.SILENT);
  }

  private static Table measure(Work work) throws Exception {
    List<Recording> documents = work.documents();
    Set<Integer> altered = check(work, documents);
    int round = documents.size() * work.contestants().size();
    // Few turns to a round leave time for more rounds.
    int rounds = Integer.getInteger("bench.rounds", 9) * (round < 20 ? 3 : 1);
    RunResult result =
        new Runner(
                options(Turns.class)
                    .param("work", work.name())
                    .warmupTime(TURN)
                    .warmupIterations(round * (WARM_UP_TURNS / round + 1))
                    .measurementTime(TURN)
                    .measurementIterations(round * rounds)
                    .build())
            .runSingle();
    double[] times =
        result.getBenchmarkResults().iterator().next().getIterationResults().stream()
            .mapToDouble(turn -> turn.getPrimaryResult().getScore())
            .toArray();
    return new Table(work, documents, times, altered);
  }

  /** Returns the turns whose output does not read back as the input. Ours must. */
  private static Set<Integer> check(Work work, List<Recording> documents) throws Exception {
    Set<Integer> altered = new HashSet<>();
    Memory memory = new Memory();
    int turn = 0;
    for (Recording document : documents) {
      List<String> expected = data(work, Parse.source(document.xml));
      for (Contestant contestant : work.contestants()) {
        contestant.prepare(work, document, memory).run();
        if (!data(work, memory.content()).equals(expected)) {
          if (contestant.isOurs()) {
            throw new AssertionError(contestant.title + " altered " + document.name);
          }
          altered.add(turn);
        }
        turn++;
      }
    }
    return altered;
  }

  private static List<String> data(Work work, InputSource source) throws IOException {
    try {
      return Infoset.of(source, Detail.DATA).stream()
          .filter(item -> work != Work.INDENTED || !item.matches("text \\s*"))
          .toList();
    } catch (SAXException e) {
      return List.of("ill-formed: " + e.getMessage());
    }
  }

  private static void printAllocation() throws RunnerException, IOException, SAXException {
    int events = Documents.load().stream().mapToInt(Recording::size).sum();
    TimeValue second = TimeValue.seconds(1);
    for (RunResult result :
        new Runner(
                options(Allocation.class)
                    .addProfiler(GCProfiler.class)
                    .warmupIterations(3)
                    .warmupTime(second)
                    .measurementIterations(2)
                    .measurementTime(second)
                    .build())
            .run()) {
      double bytes = result.getSecondaryResults().get("gc.alloc.rate.norm").getScore();
      System.out.printf(
          Locale.ROOT,
          "%s allocates %.4f bytes per event (%.0f for %d events)%n",
          result.getParams().getParam("kind"),
          bytes / events,
          bytes,
          events);
    }
  }
}
