package org.saxwriter.bench;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import javax.xml.parsers.SAXParserFactory;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.transform.OutputKeys;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.sax.SAXSource;
import javax.xml.transform.stream.StreamResult;
import org.codehaus.stax2.XMLStreamReader2;
import org.codehaus.stax2.XMLStreamWriter2;
import org.saxwriter.LexicalFilter;
import org.saxwriter.SafeParser;
import org.saxwriter.XMLWriter;
import org.saxwriter.format.Format;
import org.xml.sax.InputSource;
import org.xml.sax.XMLReader;
import org.xml.sax.helpers.DefaultHandler;

/**
 * Times whole jobs from bytes to bytes, as a share of the speed of the JDK's parser alone. The jobs
 * take turns, and each one's best pass counts.
 */
public final class Jobs {
  private interface Job {
    void run(InputStream in, OutputStream out) throws Exception;
  }

  private Jobs() {}

  public static void main(String[] args) throws Exception {
    Map<String, Job> jobs = jobs();
    List<byte[]> documents =
        Work.STREAM.documents().stream().map(document -> document.xml).toList();
    Map<String, long[]> best = new LinkedHashMap<>();
    jobs.keySet()
        .forEach(
            name -> best.put(name, documents.stream().mapToLong(any -> Long.MAX_VALUE).toArray()));
    long end =
        System.nanoTime() + jobs.size() * 1_000_000_000L * Integer.getInteger("bench.seconds", 6);
    while (System.nanoTime() < end) {
      for (Map.Entry<String, Job> job : jobs.entrySet()) {
        long[] times = best.get(job.getKey());
        for (int i = 0; i < times.length; i++) {
          long start = System.nanoTime();
          job.getValue()
              .run(new ByteArrayInputStream(documents.get(i)), OutputStream.nullOutputStream());
          times[i] = Math.min(times[i], System.nanoTime() - start);
        }
      }
    }
    long[] parser = best.values().iterator().next();
    System.out.println("| Job | Geometric mean | Worst document |\n|---|---|---|");
    best.forEach(
        (name, times) -> {
          DoubleSummaryStatistics logs =
              IntStream.range(0, times.length)
                  .mapToDouble(i -> Math.log((double) parser[i] / times[i]))
                  .summaryStatistics();
          System.out.printf(
              Locale.ROOT,
              "| %s | %.2f | %.2f |%n",
              name,
              Math.exp(logs.getAverage()),
              Math.exp(logs.getMin()));
        });
  }

  private static Map<String, Job> jobs() {
    Map<String, Job> jobs = new LinkedHashMap<>();
    jobs.put("The JDK's parser alone", (in, out) -> parseOnly(parser(), in));
    jobs.put("SafeParser alone", (in, out) -> parseOnly(SafeParser.create(), in));
    jobs.put("Copy", writing(Format.raw()));
    jobs.put("Copy, with namespaces as needed", writing(Format.raw().withNamespacesAsNeeded(true)));
    jobs.put("Indent", writing(Format.pretty()));
    jobs.put("Split and merge", Jobs::splitAndMerge);
    for (String indent : List.of("no", "yes")) {
      String job = indent.equals("yes") ? "Indent" : "Copy";
      jobs.put(
          job + " by the JDK's Transformer",
          transforming(TransformerFactory.newDefaultInstance(), indent));
      jobs.put(job + " by Saxon", transforming(new net.sf.saxon.TransformerFactoryImpl(), indent));
    }
    jobs.put(
        "Copy by Woodstox, with its own parser",
        streaming(
            new com.ctc.wstx.stax.WstxInputFactory(), new com.ctc.wstx.stax.WstxOutputFactory()));
    jobs.put(
        "Copy by Aalto, with its own parser",
        streaming(
            new com.fasterxml.aalto.stax.InputFactoryImpl(),
            new com.fasterxml.aalto.stax.OutputFactoryImpl()));
    return jobs;
  }

  private static XMLReader parser() throws Exception {
    XMLReader parser = SAXParserFactory.newDefaultNSInstance().newSAXParser().getXMLReader();
    parser.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
    return parser;
  }

  private static void parseOnly(XMLReader parser, InputStream in) throws Exception {
    parser.setContentHandler(new DefaultHandler());
    parser.parse(new InputSource(in));
  }

  private static Job writing(Format format) {
    return (in, out) -> {
      XMLWriter writer = new XMLWriter(parser(), out);
      writer.setFormat(format);
      writer.parse(new InputSource(in));
    };
  }

  /** Each child of the root is a record, and a part. */
  private static void splitAndMerge(InputStream in, OutputStream out) throws Exception {
    XMLWriter writer = new XMLWriter(out);
    AtomicBoolean isPastRoot = new AtomicBoolean();
    writer.startElement("all");
    LexicalFilter.splitting(
            parser(),
            (name, atts) -> isPastRoot.getAndSet(true),
            record -> writer.allOrNothing(() -> record.sendTo(writer)))
        .parse(new InputSource(in));
    writer.endElement("all");
  }

  private static Job transforming(TransformerFactory factory, String indent) {
    return (in, out) -> {
      Transformer transformer = factory.newTransformer();
      transformer.setOutputProperty(OutputKeys.INDENT, indent);
      transformer.transform(new SAXSource(parser(), new InputSource(in)), new StreamResult(out));
    };
  }

  private static Job streaming(XMLInputFactory readers, XMLOutputFactory writers) {
    return (in, out) -> {
      XMLStreamReader2 reader = (XMLStreamReader2) readers.createXMLStreamReader(in);
      XMLStreamWriter2 writer = (XMLStreamWriter2) writers.createXMLStreamWriter(out, "UTF-8");
      writer.copyEventFromReader(reader, false);
      while (reader.hasNext()) {
        reader.next();
        writer.copyEventFromReader(reader, false);
      }
      writer.close();
      reader.close();
    };
  }
}
