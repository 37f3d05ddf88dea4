package org.saxwriter.bench;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.saxwriter.LexicalFilter;
import org.saxwriter.XMLOutputter;
import org.saxwriter.XMLWriter;
import org.saxwriter.XmlFile;
import org.saxwriter.format.Format;
import org.saxwriter.stax.OutputFactory;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.Attributes;
import org.xml.sax.ContentHandler;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.AttributesImpl;

/**
 * Runs inputs that are apt to take quadratic time, each at one size and at ten times that. Linear
 * work then takes about ten times as long, and quadratic work a hundred times. The program fails if
 * any takes more than forty.
 */
public final class Growth {
  private static final int SIZE = 900;
  private static final int LARGEST_RATIO = 40;

  private interface Job {
    void run(int size) throws Exception;
  }

  private Growth() {}

  public static void main(String[] args) throws Exception {
    Map<String, Job> jobs = new LinkedHashMap<>();
    jobs.put("Shadowed prefixes", Growth::shadowedPrefixes);
    jobs.put("A flush after each attribute", Growth::flushedAttributes);
    jobs.put("Questions to a repairing StAX writer", Growth::questions);
    jobs.put("Many namespaces as needed", Growth::asNeeded);
    jobs.put("Parts under a fragment's mappings", size -> parts(Format.raw(), 1, size, size));
    jobs.put("Parts deep in compact output", size -> parts(Format.compact(), size, 1, 10 * size));
    jobs.put(
        "Splitting under redeclared prefixes",
        size ->
            sendDeepRecords(
                size,
                LexicalFilter.splitting(
                    null, (name, atts) -> name.getLocalPart().equals("o"), record -> {})));
    jobs.put(
        "Unwrapping under redeclared prefixes",
        size ->
            sendDeepRecords(
                size,
                LexicalFilter.unwrapping(null, (name, atts) -> name.getLocalPart().equals("a"))));
    jobs.put(
        "Editing a text of many references",
        size ->
            edit(
                "<!DOCTYPE r SYSTEM 'x' [<!ENTITY e 'v'>]><r>"
                    + "a&amp;&e;&unread;".repeat(4 * size)
                    + "</r>",
                root -> root.setAttribute("k", "v")));
    jobs.put(
        "Moving deep nodes",
        size ->
            edit(
                "<r xmlns:p='u'>" + "<p:a>".repeat(size) + "</p:a>".repeat(size) + "</r>",
                Growth::flatten));
    boolean isLinear = true;
    System.out.println(
        "| Input | Milliseconds | At ten times the size | Ratio |\n|---|---|---|---|");
    for (Map.Entry<String, Job> job : jobs.entrySet()) {
      double large = leastMillis(job.getValue(), 10 * SIZE);
      double small = leastMillis(job.getValue(), SIZE);
      System.out.printf(
          Locale.ROOT, "| %s | %.2f | %.2f | %.0f |%n", job.getKey(), small, large, large / small);
      isLinear &= large < LARGEST_RATIO * small;
    }
    if (!isLinear) {
      throw new AssertionError("Some work grows faster than its input");
    }
  }

  /** The least processor time in a second of runs. */
  private static double leastMillis(Job job, int size) throws Exception {
    ThreadMXBean thread = ManagementFactory.getThreadMXBean();
    long least = Long.MAX_VALUE;
    for (long end = System.nanoTime() + 1_000_000_000; System.nanoTime() < end; ) {
      long start = thread.getCurrentThreadCpuTime();
      job.run(size);
      least = Math.min(least, thread.getCurrentThreadCpuTime() - start);
    }
    return least / 1e6;
  }

  private static XMLWriter writer(Format format) {
    XMLWriter writer = new XMLWriter(OutputStream.nullOutputStream());
    writer.setFormat(format);
    return writer;
  }

  private static void map(XMLWriter writer, int count) throws SAXException {
    for (int i = 0; i < count; i++) {
      writer.startPrefixMapping("p" + i, "u" + i);
    }
  }

  private static void shadowedPrefixes(int size) throws SAXException {
    XMLWriter writer = writer(Format.raw());
    for (String uri : List.of("outer", "inner")) {
      for (int i = 0; i < size; i++) {
        writer.startPrefixMapping("p" + i, uri);
      }
      writer.startElement(uri);
    }
    for (int i = 0; i < size; i++) {
      writer.emptyElement("outer", "e");
    }
  }

  private static void flushedAttributes(int size) throws IOException {
    XMLOutputter out = new XMLOutputter(Writer.nullWriter(), Format.raw());
    out.startTag("r");
    for (int i = 0; i < size; i++) {
      out.attributeNS("u" + i, "k", "v");
      out.flush();
    }
  }

  private static void questions(int size) throws XMLStreamException {
    OutputFactory factory = new OutputFactory();
    factory.setProperty(OutputFactory.IS_REPAIRING_NAMESPACES, true);
    XMLStreamWriter writer = factory.createXMLStreamWriter(Writer.nullWriter());
    writer.writeStartElement("r");
    for (int i = 0; i < size; i++) {
      writer.writeAttribute("u" + i, "k", String.valueOf(writer.getPrefix("u" + i)));
    }
  }

  private static void asNeeded(int size) throws SAXException {
    XMLWriter writer = writer(Format.raw().withNamespacesAsNeeded(true));
    AttributesImpl atts = new AttributesImpl();
    for (int i = 0; i < size; i++) {
      writer.setPrefix("u" + i, "c" + i);
      writer.startPrefixMapping("q" + i, "v" + i);
      atts.addAttribute("u" + i, "k", "p" + i + ":k", "CDATA", "p" + i);
    }
    map(writer, size);
    writer.startElement("", "r", "r", atts);
    for (int i = 0; i < size; i++) {
      writer.dataElement("u" + i, "e", "q" + i + ":x");
    }
  }

  private static void parts(Format format, int depth, int mappings, int count) throws SAXException {
    XMLWriter writer = writer(format);
    map(writer, mappings);
    for (int i = 0; i < depth; i++) {
      writer.startElement("r");
    }
    for (int i = 0; i < count; i++) {
      writer.allOrNothing(() -> writer.emptyElement("e"));
    }
  }

  /** A parser would itself take quadratic time over these. */
  private static void sendDeepRecords(int size, ContentHandler filter) throws SAXException {
    Attributes none = new AttributesImpl();
    for (int i = 0; i < size; i++) {
      filter.startPrefixMapping("p", "u");
      filter.startElement("", "a", "a", none);
    }
    for (int i = 0; i < 5 * size; i++) {
      filter.startElement("", "o", "o", none);
      filter.endElement("", "o", "o");
    }
  }

  private static void flatten(Element root) {
    Stream.iterate(root.getFirstChild(), Objects::nonNull, Node::getFirstChild)
        .toList()
        .forEach(root::appendChild);
  }

  private static void edit(String xml, Consumer<Element> edit) throws IOException {
    Path path = Files.writeString(Files.createTempFile("growth", ".xml"), xml);
    XmlFile file = XmlFile.read(path);
    Files.delete(path);
    edit.accept(file.document().getDocumentElement());
    file.writeTo(OutputStream.nullOutputStream());
  }
}
