package org.saxwriter.pipelines;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.saxwriter.testing.Write.attributes;
import static org.saxwriter.testing.Write.document;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;
import org.saxwriter.XMLWriter;
import org.xml.sax.helpers.AttributesImpl;

/** The examples that document Megginson's writer, to the byte. */
class MegginsonExamplesTest {
  private static final String DECLARATION = "<?xml version=\"1.0\" standalone=\"yes\"?>\n\n";
  private static final String FOO = "http://www.foo.com/ns/";
  private static final String RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
  private static final String DC = "http://www.purl.org/dc/";

  private final StringWriter out = new StringWriter();
  private final XMLWriter w = new XMLWriter(out);

  @Test
  void greetingOnStandardOutput() throws Exception {
    PrintStream original = System.out;
    ByteArrayOutputStream captured = new ByteArrayOutputStream();
    System.setOut(new PrintStream(captured, false, UTF_8));
    try (XMLWriter toStdout = new XMLWriter()) {
      toStdout.startDocument();
      toStdout.startElement("greeting");
      toStdout.characters("Hello, world!");
      toStdout.endElement("greeting");
      toStdout.endDocument();
    } finally {
      System.out.print("still open");
      System.setOut(original);
    }
    assertThat(captured.toString(UTF_8))
        .isEqualTo(DECLARATION + "<greeting>Hello, world!</greeting>\nstill open");
  }

  @Test
  void dataElement() throws Exception {
    document(x -> x.dataElement("greeting", "Hello, world!")).run(w);
    assertThat(out).hasToString(DECLARATION + "<greeting>Hello, world!</greeting>\n");
  }

  @Test
  void theShortFormEqualsTheLongOne() throws Exception {
    w.startElement("foo");
    w.startElement("", "foo", "", new AttributesImpl());
    w.flush();
    assertThat(out).hasToString("<foo><foo>");
  }

  @Test
  void noWhiteSpaceIsAdded() throws Exception {
    w.dataElement("item", "1");
    w.dataElement("item", "2");
    w.dataElement("item", "3");
    assertThat(out).hasToString("<item>1</item><item>2</item><item>3</item>");
  }

  @Test
  void generatedPrefix() throws Exception {
    document(x -> x.emptyElement(FOO, "foo")).run(w);
    assertThat(out).hasToString(DECLARATION + "<_NS1:foo xmlns:_NS1=\"" + FOO + "\"/>\n");
  }

  @Test
  void preferredPrefix() throws Exception {
    w.setPrefix(FOO, "foo");
    document(x -> x.emptyElement(FOO, "foo")).run(w);
    assertThat(out).hasToString(DECLARATION + "<foo:foo xmlns:foo=\"" + FOO + "\"/>\n");
  }

  @Test
  void preferredDefaultNamespace() throws Exception {
    w.setPrefix(FOO, "");
    document(x -> x.emptyElement(FOO, "foo")).run(w);
    assertThat(out).hasToString(DECLARATION + "<foo xmlns=\"" + FOO + "\"/>\n");
  }

  @Test
  void declaredWhereNeeded() throws Exception {
    writeBook();
    assertThat(out).hasToString(book("", " xmlns:dc=\"" + DC + "\""));
  }

  @Test
  void forcedOntoTheRoot() throws Exception {
    w.forceNSDecl(DC);
    writeBook();
    assertThat(out).hasToString(book(" xmlns:dc=\"" + DC + "\"", ""));
  }

  private void writeBook() throws Exception {
    w.setPrefix(RDF, "rdf");
    w.setPrefix(DC, "dc");
    w.startDocument();
    w.startElement(RDF, "RDF");
    w.startElement(
        RDF, "Description", "", attributes("about", "http://www.foo.com/ids/books/12345"));
    w.dataElement(DC, "title", "A Dark Night");
    w.dataElement(DC, "creator", "Jane Smith");
    w.dataElement(DC, "date", "2000-09-09");
    w.endElement(RDF, "Description");
    w.endElement(RDF, "RDF");
    w.endDocument();
  }

  private static String book(String onRoot, String onFields) {
    return DECLARATION
        + ("<rdf:RDF xmlns:rdf=\"" + RDF + "\"" + onRoot + ">")
        + "<rdf:Description about=\"http://www.foo.com/ids/books/12345\">"
        + ("<dc:title" + onFields + ">A Dark Night</dc:title>")
        + ("<dc:creator" + onFields + ">Jane Smith</dc:creator>")
        + ("<dc:date" + onFields + ">2000-09-09</dc:date>")
        + "</rdf:Description></rdf:RDF>\n";
  }
}
