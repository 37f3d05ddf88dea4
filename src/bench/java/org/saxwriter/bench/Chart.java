package org.saxwriter.bench;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.saxwriter.XMLOutputter;
import org.saxwriter.format.Format;

/** Draws a table's geometric means as bars, with the fastest peer as 1. */
final class Chart {
  private static final int WIDTH = 640;
  private static final int LEFT = 110;
  private static final int ROW = 28;

  private Chart() {}

  static void draw(Table table, Path file) throws IOException {
    List<Integer> order =
        IntStream.range(0, table.contestants.size())
            .boxed()
            .sorted(Comparator.comparingDouble(table::meanRatio))
            .toList();
    double fastestPeer = table.meanRatio(order.get(order.get(0) == 0 ? 1 : 0));
    double longest = fastestPeer / table.meanRatio(order.get(0));
    try (OutputStream out = Files.newOutputStream(file)) {
      XMLOutputter svg = new XMLOutputter(out, Format.pretty());
      svg.startTag("svg");
      svg.attribute("xmlns", "http://www.w3.org/2000/svg");
      svg.attribute("width", WIDTH);
      svg.attribute("height", ROW * (order.size() + 2));
      svg.attribute("font-family", "sans-serif");
      svg.attribute("font-size", 14);
      rectangle(svg, 0, 0, WIDTH, ROW * (order.size() + 2), "#ffffff");
      label(
          svg,
          10,
          6,
          table.work.title
              + " on JDK "
              + Runtime.version().feature()
              + ": speed, with the fastest peer as 1");
      for (int i = 0; i < order.size(); i++) {
        int y = ROW * (i + 1) + ROW / 2;
        double speed = fastestPeer / table.meanRatio(order.get(i));
        int length = (int) (speed / longest * (WIDTH - LEFT - 60));
        label(svg, 10, y, table.contestants.get(order.get(i)).title);
        rectangle(svg, LEFT, y, length, ROW - 8, order.get(i) == 0 ? "#1f6feb" : "#9aa4b2");
        label(svg, LEFT + length + 8, y, Table.number(speed));
      }
      svg.endDocument();
    }
  }

  private static void rectangle(XMLOutputter svg, int x, int y, int width, int height, String fill)
      throws IOException {
    svg.setAttribute("x", x);
    svg.setAttribute("y", y);
    svg.setAttribute("width", width);
    svg.setAttribute("height", height);
    svg.setAttribute("fill", fill);
    svg.leaf("rect");
  }

  private static void label(XMLOutputter svg, int x, int top, String text) throws IOException {
    svg.setAttribute("x", x);
    svg.setAttribute("y", top + 15);
    svg.leaf("text", text);
  }
}
