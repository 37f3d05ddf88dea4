package org.saxwriter.writers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.saxwriter.testing.Write.attributes;

import com.sun.management.ThreadMXBean;
import java.io.OutputStream;
import java.io.StringWriter;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.saxwriter.XMLOutputter;
import org.saxwriter.XMLWriter;
import org.saxwriter.format.Format;
import org.saxwriter.testing.Subprocess;
import org.xml.sax.Attributes;
import org.xml.sax.helpers.AttributesImpl;

/** Large tags and scopes are written rightly, and their memory is let go. */
class LargeTagsTest {
  private static final int MANY = 50_000;

  @Test
  void noneOfManyShadowedPrefixesIsUsed() throws Exception {
    StringWriter out = new StringWriter();
    XMLWriter w = new XMLWriter(out);
    for (String uri : List.of("outer", "inner")) {
      for (int i = 0; i < MANY; i++) {
        w.startPrefixMapping("p" + i, uri);
      }
      w.startElement(uri);
    }
    for (int i = 0; i < MANY; i++) {
      w.emptyElement("outer", "e");
    }
    w.flush();
    assertThat(out.toString().endsWith("<_NS1:e xmlns:_NS1=\"outer\"/>".repeat(MANY))).isTrue();
  }

  @Test
  void aTagMayBeFlushedAfterEachOfManyAttributes() throws Exception {
    StringWriter written = new StringWriter();
    XMLOutputter out = new XMLOutputter(written, Format.raw());
    out.startTag("r");
    for (int i = 1; i <= MANY; i++) {
      out.attributeNS("u" + i, "k", "v");
      out.flush();
    }
    out.endDocument();
    assertThat(written.toString().endsWith(" xmlns:_NS50000=\"u50000\" _NS50000:k=\"v\"/>\n"))
        .isTrue();
  }

  @Test
  @Tag("load")
  void aHugeTagTakesLittleAndIsLetGo() throws Exception {
    assertThat(Subprocess.run(new ProcessBuilder(Subprocess.command(HugeTags.class.getName()))))
        .endsWith("exit 0");
  }

  /** Notes the most live memory that it sees while it is written to. */
  private static final class HeapWatcher extends OutputStream {
    private int count;
    long most;

    static long live() {
      ManagementFactory.getMemoryMXBean().gc();
      return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }

    @Override
    public void write(int b) {
      if (count++ % 400_000 == 0) {
        most = Math.max(most, live());
      }
    }
  }

  /**
   * Weighs one tag. Then, in a small heap, keeps more writers than would fit if each kept what its
   * tag took.
   */
  static final class HugeTags {
    public static void main(String[] args) throws Exception {
      AttributesImpl atts = new AttributesImpl();
      for (int i = 0; i < MANY; i++) {
        atts.addAttribute("urn:a" + i, "same", "", "CDATA", "value");
      }
      HeapWatcher heap = new HeapWatcher();
      long before = HeapWatcher.live();
      new XMLWriter(heap).emptyElement("", "wide", "wide", atts);
      assertThat(heap.most - before).isBetween(0L, 16L << 20);

      XMLWriter[] writers = new XMLWriter[12];
      for (int i = 0; i < writers.length; i++) {
        writers[i] = new XMLWriter(OutputStream.nullOutputStream());
        writers[i].startElement("r");
        writers[i].emptyElement("", "wide", "wide", atts);
        writers[i].emptyElement("next");
      }
      for (XMLWriter writer : writers) {
        writer.endElement("r");
      }
    }
  }

  @Test
  void aNewNameIsCheckedOnce() throws Exception {
    XMLWriter w = new XMLWriter(OutputStream.nullOutputStream());
    w.startElement("r");
    List<String> prefixes = IntStream.range(0, MANY).mapToObj(i -> "m" + i).toList();
    List<String> names = prefixes.stream().map(prefix -> prefix + ":e").toList();
    List<Attributes> atts =
        prefixes.stream()
            .map(prefix -> attributes("{" + prefix + "}" + prefix + ":a", ""))
            .toList();
    ThreadMXBean thread = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = thread.getCurrentThreadAllocatedBytes();
    for (int i = 0; i < MANY; i++) {
      w.startPrefixMapping(prefixes.get(i), prefixes.get(i));
      w.emptyElement(prefixes.get(i), "e", names.get(i), atts.get(i));
    }
    // Four names, the declaration's among them, at about 250 bytes each.
    assertThat((thread.getCurrentThreadAllocatedBytes() - before) / MANY).isLessThan(1300);
  }
}
