package org.saxwriter.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.ctc.wstx.stax.WstxOutputFactory;
import com.fasterxml.aalto.stax.OutputFactoryImpl;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.dataformat.xml.XmlFactory;
import com.fasterxml.jackson.dataformat.xml.XmlMapper;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.transform.OutputKeys;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.saxwriter.XmlFile;
import org.saxwriter.stax.OutputFactory2;
import org.saxwriter.transform.TransformerFactoryImpl;
import org.w3c.dom.Document;

/**
 * Times whole programs, through saxwriter and through what it replaces. The two take turns, and the
 * figure is the median of the turns' ratios.
 */
public final class Programs {
  private static final int TURNS = 21;
  private static final long TURN_NANOS = 150_000_000;
  private static final ByteArrayOutputStream OUT = new ByteArrayOutputStream();

  private interface Job {
    void run() throws Exception;
  }

  /** A bean for Jackson. */
  public record Item(int id, String name, double price, boolean stocked, List<String> tags) {}

  private Programs() {}

  public static void main(String[] args) throws Exception {
    List<Item> items =
        IntStream.range(0, 2000)
            .mapToObj(
                i -> new Item(i, "Tea & scones " + i, i / 4.0, i % 2 == 0, List.of("food", "café")))
            .toList();
    for (boolean indents : List.of(false, true)) {
      String look = indents ? ", indented" : "";
      Job ours = jackson(new OutputFactory2(), items, indents);
      compare(
          "Jackson, against Woodstox" + look,
          ours,
          jackson(new WstxOutputFactory(), items, indents));
      compare(
          "Jackson, against Aalto" + look, ours, jackson(new OutputFactoryImpl(), items, indents));
      for (int records : List.of(9, 10_000)) {
        Document tree = builder().parse(new ByteArrayInputStream(records(records)));
        compare(
            "Saving a DOM of " + records(records).length + " bytes" + look,
            save(new TransformerFactoryImpl(), tree, indents),
            save(TransformerFactory.newDefaultInstance(), tree, indents));
      }
    }
    edits();
  }

  private static void edits() throws Exception {
    Path small = Files.write(Files.createTempFile("small", ".xml"), records(10_000));
    Path large = Files.write(Files.createTempFile("large", ".xml"), records(100_000));
    Path copy = Files.createTempFile("copy", ".xml");
    compare(
        "Editing 10 MB, against the JDK",
        () -> edit(large),
        () -> {
          Document tree = builder().parse(large.toFile());
          change(tree);
          TransformerFactory.newDefaultInstance()
              .newTransformer()
              .transform(new DOMSource(tree), new StreamResult(copy.toFile()));
        });
    compare("Editing 1 MB, against 10 MB", () -> edit(small), () -> edit(large));
    for (Path file : List.of(small, large, copy)) {
      Files.delete(file);
    }
  }

  private static void edit(Path path) throws IOException {
    XmlFile file = XmlFile.read(path);
    change(file.document());
    file.save();
  }

  private static void change(Document tree) {
    tree.getElementsByTagName("price").item(0).setTextContent(String.valueOf(System.nanoTime()));
  }

  private static byte[] records(int count) {
    StringBuilder xml = new StringBuilder("<items xmlns=\"urn:example:shop\">\n");
    for (int i = 0; i < count; i++) {
      xml.append(
          "  <item id=\"%d\" kind=\"food\">\n    <name>Tea &amp; scones</name>\n    <price>%d.50</price>\n  </item>\n"
              .formatted(i, i % 100));
    }
    return xml.append("</items>\n").toString().getBytes(UTF_8);
  }

  private static DocumentBuilder builder() throws ParserConfigurationException {
    return DocumentBuilderFactory.newDefaultNSInstance().newDocumentBuilder();
  }

  private static Job jackson(XMLOutputFactory factory, List<Item> items, boolean indents) {
    XmlMapper mapper = new XmlMapper(XmlFactory.builder().xmlOutputFactory(factory).build());
    ObjectWriter writer = indents ? mapper.writerWithDefaultPrettyPrinter() : mapper.writer();
    return () -> writer.writeValue(OUT, items);
  }

  private static Job save(TransformerFactory factory, Document tree, boolean indents) {
    return () -> {
      Transformer transformer = factory.newTransformer();
      transformer.setOutputProperty(OutputKeys.INDENT, indents ? "yes" : "no");
      transformer.transform(new DOMSource(tree), new StreamResult(OUT));
    };
  }

  private static void compare(String name, Job ours, Job theirs) throws Exception {
    if (!name.matches(System.getProperty("bench.works", ".*"))) {
      return;
    }
    double[] ratios = new double[TURNS];
    // The first half warms up, and is overwritten.
    for (int turn = 0; turn < 2 * TURNS; turn++) {
      ratios[turn % TURNS] = nanosPerRun(theirs) / nanosPerRun(ours);
    }
    Arrays.sort(ratios);
    System.out.printf(Locale.ROOT, "%-50s %5.2f times as fast%n", name, ratios[TURNS / 2]);
  }

  private static double nanosPerRun(Job job) throws Exception {
    long start = System.nanoTime();
    int runs = 0;
    do {
      OUT.reset();
      job.run();
      runs++;
    } while (System.nanoTime() - start < TURN_NANOS);
    return (System.nanoTime() - start) / (double) runs;
  }
}
