package org.saxwriter.bench;

import java.util.Collections;
import java.util.List;

/**
 * The figures of one work that the last table and the chart show. Each ratio is against the peer
 * that is fastest on a document.
 */
record Summary(Work work, double mean, double worst, double bytesPerEvent) {
  /** What the ratios mean. */
  static final String CAPTION =
      "Times as fast as the fastest peer on each document, JDK " + Runtime.version().feature();

  static String toMarkdown(List<Summary> summaries) {
    List<String> head =
        List.of("Work", "Peers", "Geometric mean", "Worst document", "Bytes allocated per event");
    StringBuilder table =
        new StringBuilder(
            CAPTION
                + "\n\n"
                + Table.row(head)
                + Table.row(Collections.nCopies(head.size(), "---")));
    for (Summary summary : summaries) {
      table.append(Table.row(summary.cells()));
    }
    return table.toString();
  }

  private List<String> cells() {
    List<String> peers =
        work.contestants().stream().filter(work::isPeer).map(c -> c.title).toList();
    return List.of(
        work.title,
        String.join(", ", peers),
        Table.number(mean),
        Table.number(worst),
        Table.number(bytesPerEvent));
  }
}
