package org.saxwriter.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.saxwriter.testing.Html;
import org.saxwriter.testing.Infoset;
import org.saxwriter.testing.Infoset.Detail;
import org.saxwriter.testing.Parse;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;

/** Checks each writer's output, runs the benchmarks, and writes the tables and the chart. */
public final class Main {
  private static final int TURN_MILLIS = 30;

  private Main() {}

  public static void main(String[] args) throws Exception {
    List<Summary> summaries = new ArrayList<>();
    StringBuilder tables = new StringBuilder();
    for (Work work : Work.values()) {
      if (work.name().matches(System.getProperty("bench.works", ".*"))) {
        List<Recording> documents = work.documents();
        Table table = measure(work, documents);
        summaries.add(table.summary(Allocation.bytesPerEvent(work, documents)));
        tables.append(table.toMarkdown()).append('\n');
        System.out.println(table.toMarkdown());
      }
    }
    String summary =
        "Each ratio says how many times as fast saxwriter is. A dagger marks output that does not read back as the input.\n\n"
            + Summary.toMarkdown(summaries);
    System.out.println(summary);
    Path target = Files.createDirectories(Path.of("target"));
    Files.writeString(target.resolve("performance.md"), tables + summary);
    Chart.draw(summaries, target.resolve("performance.svg"));
  }

  private static Table measure(Work work, List<Recording> documents) throws Exception {
    Set<Integer> altered = check(work, documents);
    // Each contestant warms up for half of its time, and is measured for the other half.
    int millis = Integer.getInteger("bench.seconds", 6) * 1000 / 2;
    int rounds = Math.max(1, millis / (TURN_MILLIS * documents.size()));
    int turns = rounds * documents.size() * work.contestants().size();
    RunResult result =
        new Runner(
                new OptionsBuilder()
                    .include(Turns.class.getName())
                    .param("work", work.name())
                    .forks(1)
                    .mode(Mode.AverageTime)
                    .timeUnit(TimeUnit.MICROSECONDS)
                    .warmupTime(TimeValue.milliseconds(TURN_MILLIS))
                    .warmupIterations(turns)
                    .measurementTime(TimeValue.milliseconds(TURN_MILLIS))
                    .measurementIterations(turns)
                    .shouldFailOnError(true)
                    .verbosity(VerboseMode.SILENT)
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
      if (work == Work.RECORDS) {
        expected =
            Collections.nCopies(Work.RECORD_COUNT, expected).stream()
                .flatMap(List::stream)
                .collect(Collectors.toCollection(ArrayList::new));
        expected.add(0, "start {}records {}");
        expected.add("end");
      }
      for (Contestant contestant : work.contestants()) {
        contestant.prepare(work, document, memory).run();
        InputSource output = memory.content();
        if (!expected.equals(work == Work.HTML ? dataOfPage(output) : data(work, output))) {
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

  /** What an HTML parser reads, without HTML's namespace and the meta element that the JDK adds. */
  private static List<String> dataOfPage(InputSource page) throws IOException, SAXException {
    Infoset infoset = new Infoset(Detail.DATA);
    XMLReader parser = Html.parser();
    parser.setContentHandler(infoset);
    page.setEncoding("UTF-8");
    parser.parse(page);
    List<String> items = infoset.items();
    items.replaceAll(item -> item.replace("start {http://www.w3.org/1999/xhtml}", "start {}"));
    int firstInHead = 2;
    if (items.get(firstInHead).startsWith("start {}meta ")) {
      items.subList(firstInHead, firstInHead + 2).clear();
    }
    return items;
  }
}
