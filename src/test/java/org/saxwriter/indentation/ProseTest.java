package org.saxwriter.indentation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.saxwriter.testing.Parse.source;
import static org.saxwriter.testing.Write.bytes;
import static org.saxwriter.testing.Write.end;
import static org.saxwriter.testing.Write.inRoot;
import static org.saxwriter.testing.Write.reformat;
import static org.saxwriter.testing.Write.xml;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.saxwriter.DOMOutputter;
import org.saxwriter.DataWriter;
import org.saxwriter.LexicalFilter;
import org.saxwriter.Subtree;
import org.saxwriter.XMLOutputter;
import org.saxwriter.XMLWriter;
import org.saxwriter.XmlFile;
import org.saxwriter.cli.Run;
import org.saxwriter.format.Format;
import org.saxwriter.testing.Corpus;
import org.saxwriter.testing.Parse;
import org.saxwriter.testing.Write;
import org.w3c.dom.Document;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/** Indentation adds no white space to prose, to listings, or to an element whose value is empty. */
class ProseTest {
  private static final String XHTML = " xmlns=\"http://www.w3.org/1999/xhtml\"";

  @TempDir Path folder;

  /**
   * Each row is the indented document, with ~ for a line break. The input has no such white space.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
    XHTML     | <html xmlns="http://www.w3.org/1999/xhtml">~  <body>~    <p><b>un</b><i>tied</i></p>~    <pre><code>x</code></pre>~  </body>~</html>
    SVG       | <svg xmlns="http://www.w3.org/2000/svg">~  <g>~    <text><tspan>Sun</tspan><tspan>flower</tspan></text>~  </g>~</svg>
    DocBook 5 | <section xmlns="http://docbook.org/ns/docbook">~  <para><emphasis>a</emphasis><literal>b</literal></para>~  <screen><prompt>$</prompt></screen>~</section>
    DocBook 4 | <book>~  <chapter>~    <title><emphasis>a</emphasis></title>~    <programlisting><co/><co/></programlisting>~  </chapter>~</book>
    TEI       | <TEI xmlns="http://www.tei-c.org/ns/1.0">~  <lg>~    <l><w>un</w><w>tied</w></l>~  </lg>~</TEI>
    JATS      | <article>~  <sec>~    <p><italic>H</italic><sub>2</sub></p>~    <preformat><bold>x</bold></preformat>~  </sec>~</article>
    DITA      | <topic>~  <body>~    <p><b>un</b><i>tied</i></p>~    <codeblock><b>x</b></codeblock>~  </body>~</topic>
    in a div  | <topic>~  <div>~    <b>un</b><i>tied</i>~    <ul/>~  </div>~</topic>
    ODF       | <o xmlns:t="urn:oasis:names:tc:opendocument:xmlns:text:1.0">~  <t:list>~    <t:p><t:span>12</t:span><t:span>.50</t:span></t:p>~  </t:list>~</o>
    XLIFF 1.2 | <xliff xmlns="urn:oasis:names:tc:xliff:document:1.2">~  <trans-unit>~    <source><g>a</g><x/></source>~  </trans-unit>~</xliff>
    XLIFF 2   | <xliff xmlns="urn:oasis:names:tc:xliff:document:2.0">~  <segment>~    <target><pc>a</pc><ph/></target>~  </segment>~</xliff>
    XSL-FO    | <root xmlns="http://www.w3.org/1999/XSL/Format">~  <flow>~    <block><inline>a</inline><inline>b</inline></block>~  </flow>~</root>
    TTML      | <tt xmlns="http://www.w3.org/ns/ttml">~  <div>~    <p><span>a</span><span>b</span></p>~  </div>~</tt>
    Android   | <resources xmlns:x="urn:oasis:names:tc:xliff:document:1.2">~  <string><x:g>%1$d</x:g><x:g>%2$s</x:g></string>~</resources>
    learned   | <r>~  <s>a <w>b</w></s>~  <s><w>c</w><w>d</w></s>~</r>
    no value  | <r>~  <password><!--none--></password>~  <k><?p?></k>~</r>
    only text | <r>~  <value>1</value>~  <value>~    <int>2</int>~  </value>~</r>
    data      | <feed>~  <title>~    <b>a</b>~    <i>b</i>~  </title>~</feed>
    """)
  void structureIsIndentedAndWordsStayWhole(String name, String indented) throws Exception {
    String expected = indented.replace('~', '\n');
    String input = indented.replaceAll("~ *", "");
    assertThat(reformat(Format.pretty(), input)).as(name).isEqualTo(expected);
    assertThat(
            new DOMOutputter(Format.pretty())
                .outputString(Parse.XERCES.dom(source(input), true).getDocumentElement()))
        .isEqualTo(expected);
    assertThat(Run.run(input, "--indent", "2").body()).isEqualTo(expected);
    assertThat(reformat(Format.compact(), expected)).isEqualTo(input);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<!DOCTYPE d [<!ELEMENT p (#PCDATA|b|i)*>]>",
        "<!DOCTYPE d PUBLIC '-//W3C//DTD XHTML 1.0 Strict//EN' 'x'>"
      })
  void theDoctypeTellsWhatIsProse(String doctype) throws Exception {
    assertThat(reformat(Format.pretty(), doctype + "<d><p><b>un</b><i>tied</i></p></d>"))
        .endsWith("<d>\n  <p><b>un</b><i>tied</i></p>\n</d>");
  }

  @Test
  void proseWithALineForEachChildIsIndentedButNotCompacted() throws Exception {
    String input = "<p" + XHTML + ">\n<b>a</b>\n<i>b</i>\n</p>";
    assertThat(reformat(Format.pretty(), input)).isEqualTo(input.replaceAll("\n<(?!/)", "\n  <"));
    assertThat(reformat(Format.compact(), input)).contains("<b>a</b> <i>b</i>");
  }

  @Test
  void aSpaceBetweenWordsTeachesButNotOneBetweenParagraphs() throws Exception {
    String input = "<body" + XHTML + "><div><%s/> <%1$s/></div><div><hr/></div></body>";
    assertThat(reformat(Format.pretty(), input.formatted("w"))).contains("<div><hr/></div>");
    assertThat(reformat(Format.pretty(), input.formatted("p"))).contains("<div>\n    <hr/>");
  }

  @Test
  void aListingKeepsItsWhiteSpace() throws Exception {
    String input = "<pre" + XHTML + ">\n<code>a  b</code>\n</pre>";
    assertThat(reformat(Format.pretty(), input)).isEqualTo(input);
    assertThat(reformat(Format.compact(), input)).isEqualTo(input);
    assertThat(Run.run(input, "--keep", "--indent", "4").output()).isEqualTo(input);
  }

  @Test
  void allDataTurnsTheRulesForProseOff() throws Exception {
    assertThat(reformat(Format.pretty().withAllData(true), "<p" + XHTML + "><b>a</b><i>b</i></p>"))
        .endsWith(">\n  <b>a</b>\n  <i>b</i>\n</p>");
  }

  @ParameterizedTest
  @ValueSource(strings = {"pre", "p"})
  void aFilesNewChildrenOfProseGetNoLines(String name) throws Exception {
    Path path =
        Files.writeString(folder.resolve("a.xml"), "<body" + XHTML + ">\n  <hr/>\n</body>\n");
    XmlFile file = XmlFile.read(path);
    Document page = file.document();
    page.getDocumentElement()
        .appendChild(page.createElement(name))
        .appendChild(page.createElement("code"));
    file.save();
    assertThat(path).content().endsWith("<hr/>\n  <%s><code/></%1$s>\n</body>\n".formatted(name));
  }

  @Test
  void aFailedPartTeachesNothing() throws Exception {
    String written =
        xml(
            Format.pretty(),
            inRoot(
                w -> {
                  assertThrows(
                      SAXException.class,
                      () ->
                          w.allOrNothing(
                              () -> {
                                w.startElement("s");
                                w.characters("a");
                                w.emptyElement("b");
                                w.characters("\0");
                              }));
                  w.startElement("s");
                  w.emptyElement("b");
                  end(w);
                }));
    assertThat(written).isEqualTo("<r>\n  <s>\n    <b/>\n  </s>\n</r>");
  }

  @TestFactory
  Stream<DynamicTest> noRealListingChangesAndNoParagraphGainsASpace() throws IOException {
    return Corpus.eachSmall(
        file -> {
          byte[] indented =
              bytes(Format.pretty(), w -> Write.parse(w, Parse.XERCES.reader(), source(file)));
          Document before = Parse.XERCES.dom(source(file), true);
          Document after = Parse.XERCES.dom(source(indented), true);
          String listings = "pre|screen|programlisting|literallayout|preformat|eg";
          assertThat(texts(after, listings, "$^")).isEqualTo(texts(before, listings, "$^"));
          String paragraphs = "para|simpara|h[1-6]|l|tspan|(text:)?p|string";
          assertThat(texts(after, paragraphs, "\\s+")).isEqualTo(texts(before, paragraphs, "\\s+"));
        },
        "real",
        "bench");
  }

  /**
   * The texts of the elements that have these names, with one space for each match of a pattern.
   */
  private static List<String> texts(Document document, String names, String space) {
    NodeList all = document.getElementsByTagName("*");
    return IntStream.range(0, all.getLength())
        .mapToObj(all::item)
        .filter(element -> element.getNodeName().matches(names))
        .map(element -> element.getTextContent().replaceAll(space, " "))
        .toList();
  }

  @Test
  void eachNestedDocumentIsRecognisedByItsOwnRoot() throws Exception {
    String listing = "<pre><b>a</b></pre>";
    StringWriter out = new StringWriter();
    XMLWriter writer = new DataWriter(out);
    writer.startElement("all");
    writer.parse(source("<!DOCTYPE book PUBLIC '-//OASIS//DTD DocBook XML V4.5//EN' 'x'><book/>"));
    writer.parse(source("<html>" + listing + "</html>"));
    writer.endElement("all");
    assertThat(out.toString()).contains(listing);

    out = new StringWriter();
    XMLOutputter calls = new XMLOutputter(out, Format.pretty());
    calls.startTag("all");
    calls.embed(Parse.JDK.dom(source("<html>" + listing + "</html>"), true));
    calls.endDocument();
    assertThat(out.toString()).contains(listing);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<resources>%s</resources>",
        "<!DOCTYPE d [<!ELEMENT string (#PCDATA|b|i)*>]><d>%s</d>"
      })
  void anElementOfATreeIsProseWithoutItsDocument(String document) throws Exception {
    String prose = "<string><b>un</b><i>tied</i></string>";
    var root = Parse.JDK.dom(source(document.formatted(prose)), true).getDocumentElement();
    assertThat(new DOMOutputter(Format.pretty()).outputString(root.getFirstChild()))
        .isEqualTo(prose);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
    <!DOCTYPE d PUBLIC "-//OASIS//DTD DocBook XML V4.5//EN" "x"><d>%s</d> ; screen
    <!DOCTYPE d [<!ELEMENT p (#PCDATA|b|i)*>]><d>%s</d>                   ; p
    <resources>%s</resources>                                             ; string
    """)
  void aRecordIsProseAsItWasInItsDocument(String document, String name) throws Exception {
    String prose = "<%s><b>un</b><i>tied</i></%1$s>".formatted(name);
    List<Subtree> records = new ArrayList<>();
    LexicalFilter.splitting(
            null, (element, atts) -> element.getLocalPart().equals(name), records::add)
        .parse(source(document.formatted(prose)));
    Subtree record = records.get(0);
    assertThat(xml(Format.pretty(), record::sendTo)).contains(prose);
    assertThat(xml(Format.pretty(), inRoot(record::sendTo))).contains(prose);
    assertThat(xml(Format.pretty(), inRoot(w -> w.allOrNothing(() -> record.sendTo(w)))))
        .contains(prose);
  }

  @Test
  void whatASignatureMayCoverStaysInAListOfNodesAndWhenItIsMoved() throws Exception {
    String signed = "<a>\n    <b/>\n  </a>";
    String signature = "<Signature xmlns='http://www.w3.org/2000/09/xmldsig#'/>";
    Path path =
        Files.writeString(
            folder.resolve("s.xml"), "<r>\n  " + signed + "\n  <box/>\n  " + signature + "\n</r>");
    XmlFile file = XmlFile.read(path);
    var root = file.document().getDocumentElement();
    assertThat(new DOMOutputter(Format.pretty()).outputString(root.getChildNodes()))
        .contains(signed);
    root.getElementsByTagName("box").item(0).appendChild(root.getElementsByTagName("a").item(0));
    file.save();
    assertThat(Files.readString(path)).contains("<box>\n    " + signed);
  }
}
