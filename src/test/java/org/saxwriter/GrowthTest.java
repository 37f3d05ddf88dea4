package org.saxwriter;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.stream.XMLStreamWriter;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.saxwriter.format.Format;
import org.saxwriter.stax.OutputFactory;

/**
 * Time is linear. Each work runs at two sizes, and only the ratio of its processor times counts:
 * linear work grows as the size does, and quadratic work by the square of that.
 */
@Tag("load")
class GrowthTest {
  private static final int SMALL = 2_000;
  private static final int FACTOR = 16;

  private interface Work {
    void run(int size) throws Exception;
  }

  private static long leastTime(Work work, int size) throws Exception {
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
  private static boolean isLinear(Work work) throws Exception {
    return leastTime(work, SMALL * FACTOR) < 5 * FACTOR * leastTime(work, SMALL);
  }

  @Test
  void quadraticWorkIsFoundOut() throws Exception {
    Work searches =
        size -> {
          List<Integer> seen = new ArrayList<>();
          IntStream.range(0, size / 4).filter(i -> !seen.contains(i)).forEach(seen::add);
        };
    assertThat(isLinear(searches)).isFalse();
  }

  @Test
  void shadowedPrefixesAreNotSearched() throws Exception {
    Work work =
        size -> {
          XMLWriter w = new XMLWriter(Writer.nullWriter());
          for (String uri : List.of("outer", "inner")) {
            for (int i = 0; i < size; i++) {
              w.startPrefixMapping("p" + i, uri);
            }
            w.startElement(uri);
          }
          for (int i = 0; i < size; i++) {
            w.emptyElement("outer", "e");
          }
        };
    assertThat(isLinear(work)).isTrue();
  }

  @Test
  void aFlushDoesNotGoOverTheWholeTag() throws Exception {
    Work work =
        size -> {
          XMLOutputter out = new XMLOutputter(Writer.nullWriter(), Format.raw());
          out.startTag("r");
          for (int i = 0; i < size; i++) {
            out.attributeNS("u" + i, "k", "v");
            out.flush();
          }
          out.endDocument();
        };
    assertThat(isLinear(work)).isTrue();
  }

  @Test
  void norDoesAQuestionToARepairingWriter() throws Exception {
    OutputFactory factory = new OutputFactory();
    factory.setProperty(OutputFactory.IS_REPAIRING_NAMESPACES, true);
    Work work =
        size -> {
          XMLStreamWriter w = factory.createXMLStreamWriter(Writer.nullWriter());
          w.writeStartElement("r");
          for (int i = 0; i < size; i++) {
            assertThat(w.getPrefix("u" + i)).isNull();
            w.writeAttribute("u" + i, "k", "v");
          }
          w.writeEndDocument();
        };
    assertThat(isLinear(work)).isTrue();
  }
}
