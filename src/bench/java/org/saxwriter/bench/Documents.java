package org.saxwriter.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.saxwriter.XMLWriter;
import org.saxwriter.testing.Parse;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;

/** The documents to write: those of a folder, or generated ones of six shapes. */
final class Documents {
  private static final int SIZE = 400_000;
  private static final String[] WORDS =
      "the of a writer reads text and each element in document with every name is checked once"
          .split(" ", -1);

  private Documents() {}

  static List<Recording> load() throws IOException, SAXException {
    String folder = System.getProperty("bench.documents", "");
    if (folder.isEmpty()) {
      return generate();
    }
    List<Recording> documents = new ArrayList<>();
    try (Stream<Path> files = Files.list(Path.of(folder))) {
      for (Path file : files.filter(f -> f.toString().endsWith(".xml")).sorted().toList()) {
        documents.add(
            new Recording(
                file.getFileName().toString().replace(".xml", ""), Files.readAllBytes(file)));
      }
    }
    if (documents.isEmpty()) {
      throw new IOException("There is no .xml file in " + folder);
    }
    return documents;
  }

  /** Comments have no character references, so a small charset may be unable to hold them. */
  static Recording withoutComments(Recording document) throws IOException, SAXException {
    ByteArrayOutputStream xml = new ByteArrayOutputStream();
    XMLReader reader = Parse.JDK.reader();
    reader.setContentHandler(new XMLWriter(xml));
    reader.parse(Parse.source(document.xml));
    return new Recording(document.name, xml.toByteArray());
  }

  /** One element that holds the document's content several times. */
  static Recording repeated(Recording document, int copies) throws IOException, SAXException {
    ByteArrayOutputStream xml = new ByteArrayOutputStream();
    XMLWriter out = new XMLWriter(xml);
    out.startElement("all");
    for (int i = 0; i < copies; i++) {
      new Loops().replayContent(document, out);
    }
    out.endElement("all");
    return new Recording(document.name, xml.toByteArray(), document.interned);
  }

  /** A page with what only HTML has: void elements, links, scripts, pre and boolean attributes. */
  static Recording page() throws IOException, SAXException {
    Random r = new Random(1);
    StringBuilder xml =
        new StringBuilder("<html><head><title>A page</title><style>p > a {}</style></head><body>");
    while (xml.length() < SIZE) {
      xml.append(
          """
          <div class='entry'>
            <h2 id='e%d'>%s</h2>
            <p>%s <a href='/entries?id=%1$d&amp;page=2'>%s</a> <em>%s</em>.<br/>%s</p>
            <ul><li>%s</li><li><img src='/images/%1$d.png' alt='%s'/></li></ul>
            <table><tbody><tr><td>%1$d</td><td><input type='checkbox' checked=''/></td></tr></tbody></table>
            <pre>a &lt; b</pre><script>if (n &lt; %1$d &amp;&amp; ready) show("e%1$d");</script>
          </div>
          """
              .formatted(
                  r.nextInt(99_999),
                  words(r, 4),
                  words(r, 1 + r.nextInt(60)),
                  words(r, 2),
                  words(r, 1),
                  words(r, 1 + r.nextInt(30)),
                  words(r, 5),
                  words(r, 2)));
    }
    return new Recording("page", xml.append("</body></html>").toString().getBytes(UTF_8));
  }

  static Recording message() throws IOException, SAXException {
    Random random = new Random(1);
    StringBuilder xml =
        new StringBuilder(
            "<s:Envelope xmlns:s='http://www.w3.org/2003/05/soap-envelope'><s:Body><order xmlns='urn:example:orders' id='A-1001'>");
    while (xml.length() < 900) {
      xml.append(
          "<item sku='"
              + random.nextInt(99_999)
              + "'><name>"
              + words(random, 4)
              + "</name><quantity>2</quantity><price currency='EUR'>9.95</price></item>");
    }
    return new Recording(
        "message", xml.append("</order></s:Body></s:Envelope>").toString().getBytes(UTF_8));
  }

  private static List<Recording> generate() throws IOException, SAXException {
    Random r = new Random(1);
    return List.of(
        repeat(
            "attributes",
            () ->
                "\n  <field"
                    + IntStream.range(0, 2 + r.nextInt(6))
                        .mapToObj(i -> " key" + i + "='" + words(r, 1 + r.nextInt(2)) + "'")
                        .collect(Collectors.joining())
                    + "/>"),
        repeat(
            "cjk",
            () ->
                "<p>"
                    + letters(r, 0x3041, 80, 1 + r.nextInt(80))
                    + "<name ref='"
                    + letters(r, 0x30A1, 80, 4)
                    + "'>"
                    + letters(r, 0x4E00, 3000, 2)
                    + "</name></p>\n"),
        repeat(
            "escapes",
            () ->
                "<content>"
                    + Stream.generate(
                            () ->
                                "&lt;a href=\"#\"&gt;"
                                    + words(r, 1 + r.nextInt(12))
                                    + "&lt;/a&gt;\n")
                        .limit(50)
                        .collect(Collectors.joining())
                    + "</content>"),
        repeat(
            "namespaces",
            () ->
                "<w:r w:id='"
                    + r.nextInt(1 << 24)
                    + "'><w:p"
                    + r.nextInt(200)
                    + " x:val='on'/><w:t xml:space='preserve'>"
                    + letters(r, 0x430, 32, 1 + r.nextInt(20))
                    + " </w:t></w:r>"),
        repeat(
            "prose",
            () ->
                "<p>"
                    + words(r, 1 + r.nextInt(80))
                    + " <em>"
                    + words(r, 2)
                    + "</em> "
                    + words(r, 1 + r.nextInt(30))
                    + ".</p>\n"),
        repeat(
            "records",
            () ->
                "\n  <record>\n    <id>"
                    + r.nextInt(99_999)
                    + "</id>\n    <name>"
                    + words(r, 2)
                    + "</name>\n    <note>"
                    + words(r, 1 + r.nextInt(8))
                    + "</note>\n  </record>"));
  }

  private static Recording repeat(String name, Supplier<String> piece)
      throws IOException, SAXException {
    StringBuilder xml = new StringBuilder("<root xmlns:w='urn:w' xmlns:x='urn:x'>");
    while (xml.length() < SIZE) {
      xml.append(piece.get());
    }
    return new Recording(name, xml.append("</root>").toString().getBytes(UTF_8));
  }

  private static String words(Random random, int count) {
    return random
        .ints(count, 0, WORDS.length)
        .mapToObj(i -> WORDS[i])
        .collect(Collectors.joining(" "));
  }

  private static String letters(Random random, int first, int range, int count) {
    return new String(random.ints(count, first, first + range).toArray(), 0, count);
  }
}
