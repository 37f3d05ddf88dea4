package org.saxwriter.bench;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.saxwriter.XMLOutputter;
import org.saxwriter.format.Format;

/** Draws the summary's geometric means as bars, with a line at 1. */
final class Chart {
  private static final int WIDTH = 720;
  private static final int LEFT = 260;
  private static final int ROW = 28;

  private Chart() {}

  static void draw(List<Summary> summaries, Path file) throws IOException {
    double longest = summaries.stream().mapToDouble(Summary::mean).reduce(1, Math::max);
    double unit = (WIDTH - LEFT - 60) / longest;
    int bottom = ROW * (summaries.size() + 1) + ROW / 2;
    try (OutputStream out = Files.newOutputStream(file)) {
      XMLOutputter svg = new XMLOutputter(out, Format.pretty());
      svg.startTag("svg");
      svg.attribute("xmlns", "http://www.w3.org/2000/svg");
      svg.attribute("width", WIDTH);
      svg.attribute("height", bottom + ROW);
      svg.attribute("font-family", "sans-serif");
      svg.attribute("font-size", 14);
      rectangle(svg, 0, 0, WIDTH, bottom + ROW, "#ffffff");
      label(svg, 10, 6, Summary.CAPTION + " (geometric mean)");
      int y = ROW + ROW / 2;
      for (Summary summary : summaries) {
        label(svg, 10, y, summary.work().title);
        rectangle(svg, LEFT, y, (int) (summary.mean() * unit), ROW - 8, "#1f6feb");
        label(
            svg,
            LEFT + (int) (Math.max(1, summary.mean()) * unit) + 8,
            y,
            Table.number(summary.mean()));
        y += ROW;
      }
      rectangle(svg, LEFT + (int) unit, ROW + 8, 1, bottom - ROW - 8, "#24292f");
      label(svg, LEFT + (int) unit - 4, bottom, "1 = the fastest peer");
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
