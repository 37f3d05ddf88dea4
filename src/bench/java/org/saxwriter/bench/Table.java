package org.saxwriter.bench;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The result of one work: how many times as fast as each other contestant the first one is. */
final class Table {
  private final Work work;
  private final List<Contestant> contestants;
  private final List<Recording> documents;

  /** Microseconds for one document, turn after turn. */
  private final double[] times;

  /** The turns, within a round, whose output does not read back as the input. */
  private final Set<Integer> altered;

  Table(Work work, List<Recording> documents, double[] times, Set<Integer> altered) {
    this.work = work;
    this.contestants = work.contestants();
    this.documents = documents;
    this.times = times;
    this.altered = altered;
  }

  private double median(int document, IntToDoubleFunction ofFirstTurn) {
    int round = documents.size() * contestants.size();
    double[] values =
        IntStream.range(0, times.length / round)
            .map(r -> r * round + document * contestants.size())
            .mapToDouble(ofFirstTurn)
            .sorted()
            .toArray();
    return values[values.length / 2];
  }

  /** The median over the rounds, each ratio being taken within one round. */
  private double ratio(int document, int contestant) {
    return median(document, first -> times[first + contestant] / times[first]);
  }

  private double toFastestPeer(int document) {
    return IntStream.range(1, contestants.size())
        .filter(c -> work.isPeer(contestants.get(c)))
        .mapToDouble(c -> ratio(document, c))
        .min()
        .orElseThrow();
  }

  private double geometricMean(IntToDoubleFunction ofDocument) {
    return Math.exp(
        IntStream.range(0, documents.size())
            .mapToDouble(ofDocument)
            .map(Math::log)
            .average()
            .orElseThrow());
  }

  private double meanRatio(int contestant) {
    return geometricMean(document -> ratio(document, contestant));
  }

  Summary summary(double bytesPerEvent) {
    double worst =
        IntStream.range(0, documents.size()).mapToDouble(this::toFastestPeer).min().orElseThrow();
    return new Summary(work, geometricMean(this::toFastestPeer), worst, bytesPerEvent);
  }

  static String number(double value) {
    return String.format(Locale.ROOT, "%.2f", value);
  }

  static String row(List<String> cells) {
    return "| "
        + String.format("%-14s", cells.get(0))
        + cells.stream()
            .skip(1)
            .map(cell -> String.format(" | %9s", cell))
            .collect(Collectors.joining())
        + " |\n";
  }

  String toMarkdown() {
    List<String> head = new ArrayList<>(List.of("Document", "MB/s"));
    List<String> means = new ArrayList<>(List.of("geometric mean", ""));
    for (int c = 1; c < contestants.size(); c++) {
      head.add(contestants.get(c).title);
      means.add(number(meanRatio(c)));
    }
    head.add("fastest peer");
    means.add(number(geometricMean(this::toFastestPeer)));
    StringBuilder table =
        new StringBuilder(
            work.title + "\n\n" + row(head) + row(Collections.nCopies(head.size(), "---")));
    for (int d = 0; d < documents.size(); d++) {
      long speed =
          Math.round(
              documents.get(d).xml.length
                  * (work == Work.RECORDS ? Work.RECORD_COUNT : 1.0)
                  / median(d, first -> times[first]));
      List<String> cells = new ArrayList<>(List.of(documents.get(d).name, String.valueOf(speed)));
      for (int c = 1; c < contestants.size(); c++) {
        cells.add(number(ratio(d, c)) + (altered.contains(d * contestants.size() + c) ? " †" : ""));
      }
      cells.add(number(toFastestPeer(d)));
      table.append(row(cells));
    }
    return table + (documents.size() > 1 ? row(means) : "");
  }
}
