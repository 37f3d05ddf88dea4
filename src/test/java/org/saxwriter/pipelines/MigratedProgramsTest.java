package org.saxwriter.pipelines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.saxwriter.testing.Write.attributes;
import static org.saxwriter.testing.Write.cdata;
import static org.saxwriter.testing.Write.comment;
import static org.saxwriter.testing.Write.document;
import static org.saxwriter.testing.Write.end;
import static org.saxwriter.testing.Write.inRoot;
import static org.saxwriter.testing.Write.start;
import static org.saxwriter.testing.Write.xml;

import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saxwriter.DataWriter;
import org.saxwriter.XMLWriter;
import org.saxwriter.format.Format;
import org.saxwriter.testing.Write.Script;
import org.xml.sax.Attributes;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.AttributesImpl;

/** The habits of programs that were written for Megginson's writer and its descendants. */
class MigratedProgramsTest {
  @Test
  void eitherNameMayBeMissing() throws Exception {
    AttributesImpl atts = new AttributesImpl();
    atts.addAttribute(null, "a", null, "", "1");
    atts.addAttribute("", "", "b", "", "2");
    atts.addAttribute(null, "lang", "xml:lang", "", "en");
    assertThat(
            xml(
                w -> {
                  w.startElement(null, "r", null, atts);
                  w.emptyElement("", "", "c", atts);
                  w.emptyElement("", null, "d", null);
                  w.endElement(null, "r", null);
                }))
        .isEqualTo(
            "<r a=\"1\" b=\"2\" xml:lang=\"en\"><c a=\"1\" b=\"2\" xml:lang=\"en\"/><d/></r>");
  }

  @Test
  void anEndNeedNotRepeatItsStart() throws Exception {
    assertThat(
            xml(
                w -> {
                  start(w, "{urn:a}p:r");
                  w.startElement("c");
                  w.endElement("urn:other", "c", "q:c");
                  w.endElement("r");
                }))
        .isEqualTo("<p:r xmlns:p=\"urn:a\"><c/></p:r>");
  }

  @ParameterizedTest
  @CsvSource({
    "xmlns,,xmlns:p,",
    ",xmlns,,xmlns:p",
    "xmlns,xmlns,p,xmlns:p",
    "xmlns,xmlns,xmlns:p,xmlns:p"
  })
  void handWrittenDeclarationsStandAsGiven(
      String local, String qName, String prefixedLocal, String prefixedQName) throws Exception {
    AttributesImpl atts = new AttributesImpl();
    atts.addAttribute("", local, qName, "", "urn:a");
    atts.addAttribute("", prefixedLocal, prefixedQName, "", "urn:p");
    assertThat(
            xml(
                w -> {
                  w.startElement("", "feed", null, atts);
                  w.emptyElement("title");
                  w.emptyElement("p:x");
                  w.endElement("feed");
                }))
        .isEqualTo("<feed xmlns=\"urn:a\" xmlns:p=\"urn:p\"><title/><p:x/></feed>");
  }

  @Test
  void fragmentsNeedNoDocumentEvents() throws Exception {
    assertThat(
            xml(
                w -> {
                  w.characters("a & ");
                  w.emptyElement("b");
                  w.emptyElement("c");
                  w.characters("d");
                }))
        .isEqualTo("a &amp; <b/><c/>d");
  }

  @Test
  void endDocumentMayRepeatAndMappingsMayComeFirst() throws Exception {
    assertThat(
            xml(
                Format.raw(),
                w -> {
                  w.startPrefixMapping("p", "urn:p");
                  document(x -> x.emptyElement("r")).run(w);
                  w.endDocument();
                }))
        .isEqualTo("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<r xmlns:p=\"urn:p\"/>\n");
  }

  @Test
  void settingsMayFollowStartDocument() throws Exception {
    StringWriter out = new StringWriter();
    DataWriter w = new DataWriter(new StringWriter());
    w.startDocument();
    w.setOutput(out);
    w.setIndentStep("\t");
    w.setEncoding("latin1");
    w.setHeader("<!--h-->");
    w.forceNSDecl("urn:p", "p");
    w.startPrefixMapping("p", "urn:p");
    inRoot(x -> x.dataElement("a", "é")).run(w);
    w.endDocument();
    assertThat(out)
        .hasToString(
            "<?xml version=\"1.0\" encoding=\"ISO-8859-1\"?>\n\n<!--h--><r xmlns:p=\"urn:p\">\n\t<a>é</a>\n</r>\n");
  }

  @Test
  void rawWritesInterleaveWithEvents() throws Exception {
    Script script =
        inRoot(
            w -> {
              w.startElement("content");
              w.getWriter().write("<b>é</b>");
              w.endElement("content");
            });
    assertThat(xml(script)).isEqualTo("<r><content><b>é</b></content></r>");
    assertThat(xml(Format.pretty().withEncoding("UTF-16"), script))
        .isEqualTo("<r>\n  <content><b>é</b></content>\n</r>");
  }

  @Test
  void outputIsVisibleWithoutAFlush() throws Exception {
    XMLWriter w = new XMLWriter(new StringWriter());
    w.startElement("r");
    assertThat(w.getWriter()).hasToString("<r>");
  }

  @Test
  void aWriterOfUnknownCharsetGetsAsciiText() throws Exception {
    StringWriter out = new StringWriter();
    XMLWriter w = new XMLWriter(out);
    start(w, "é", "ü", "é");
    w.characters("é😀");
    cdata(w, "aéb");
    comment(w, "é");
    end(w);
    assertThat(out)
        .hasToString("<é ü=\"&#233;\">&#233;&#128512;<![CDATA[a]]>&#233;<![CDATA[b]]><!--é--></é>");
  }

  @Test
  void shortFormsCallTheLongOnesAndNeverTheReverse() throws Exception {
    List<String> calls = new ArrayList<>();
    XMLWriter w =
        new XMLWriter(new StringWriter()) {
          @Override
          public void startElement(String uri, String localName, String qName, Attributes atts)
              throws SAXException {
            calls.add("start " + localName + " '" + qName + "' " + atts.getLength());
            super.startElement(uri, localName, qName, atts);
          }

          @Override
          public void characters(String data) throws SAXException {
            calls.add("string");
            characters(data.toCharArray(), 0, data.length());
          }

          @Override
          public void endElement(String uri, String localName, String qName) throws SAXException {
            calls.add("end " + localName + " '" + qName + "'");
            super.endElement(uri, localName, qName);
          }
        };
    w.dataElement("a", "x");
    assertThat(calls).containsExactly("start a '' 0", "string", "end a ''");
  }

  @Test
  void attributesMayBeReusedOnceTheCallReturns() throws Exception {
    assertThat(
            xml(
                Format.pretty(),
                w -> {
                  AttributesImpl atts = new AttributesImpl(attributes("a", "1"));
                  w.startElement("", "r", "", atts);
                  atts.setValue(0, "2");
                  w.startElement("", "c", "", atts);
                  atts.clear();
                  end(w);
                  end(w);
                }))
        .isEqualTo("<r a=\"1\">\n  <c a=\"2\"/>\n</r>");
  }

  @Test
  void anEscapeHandlerTakesOverTextAndValues() throws Exception {
    StringWriter out = new StringWriter();
    XMLWriter w =
        new DataWriter(
            out,
            "UTF-8",
            (ch, from, length, inAttribute, to) ->
                to.write((inAttribute ? "@" : "") + new String(ch, from, length)));
    start(w, "r", "xmlns:p", "a&b", "k", "&lt;");
    w.dataElement("c", "<![CDATA[<]]>");
    end(w);
    assertThat(out)
        .hasToString("<r xmlns:p=\"a&amp;b\" k=\"@&lt;\">\n  <c><![CDATA[<]]></c>\n</r>");
  }
}
