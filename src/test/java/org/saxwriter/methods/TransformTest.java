package org.saxwriter.methods;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.Random;
import java.util.stream.Stream;
import javax.xml.transform.ErrorListener;
import javax.xml.transform.Source;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.sax.SAXResult;
import javax.xml.transform.stream.StreamResult;
import javax.xml.transform.stream.StreamSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.saxwriter.XMLWriter;
import org.saxwriter.format.Format;
import org.saxwriter.format.LineSeparator;
import org.saxwriter.testing.Parse;
import org.saxwriter.testing.Tree;
import org.saxwriter.testing.Write;
import org.xml.sax.SAXException;

/** Output properties, from three engines. Saxon's own serializer says what they mean. */
class TransformTest {
  private static final String DATA = "<r><a>x&lt;é€</a><p:b>y</p:b><b>z</b><c><d/></c></r>";
  private static final String HEAD =
      "<head><meta http-equiv='content-type'/><title>é€</title><script src='a.js'/>"
          + "<script>a&lt;b</script></head>";
  private static final String BODY =
      "<body><p><a href='é b'/><b title='&lt;&amp;{{'>x</b><br/><input checked='checked'/></p>"
          + "<ul><li><p>1</p></li></ul></body>";
  private static final String PAGE = "<html>" + HEAD + BODY + "</html>";
  private static final String XHTML =
      PAGE.replace("<html", "<html xmlns='http://www.w3.org/1999/xhtml'");

  enum Engine {
    JDK,
    XALAN,
    SAXON;

    Transformer compile(String output, String result) throws TransformerException {
      TransformerFactory factory =
          switch (this) {
            case JDK -> TransformerFactory.newDefaultInstance();
            case XALAN ->
                TransformerFactory.newInstance(
                    "org.apache.xalan.processor.TransformerFactoryImpl", null);
            case SAXON -> new net.sf.saxon.TransformerFactoryImpl();
          };
      Transformer transformer =
          factory.newTransformer(
              source(
                  "<xsl:stylesheet version='1.0' xmlns:xsl='http://www.w3.org/1999/XSL/Transform'"
                      + " xmlns:p='urn:p' xmlns:x='http://xml.apache.org/xalan'"
                      + " exclude-result-prefixes='p x'><xsl:output "
                      + output
                      + "/><xsl:template match='/'>"
                      + result
                      + "</xsl:template></xsl:stylesheet>"));
      transformer.setErrorListener(new Heard());
      return transformer;
    }
  }

  private static final class Heard implements ErrorListener {
    final List<TransformerException> errors = new ArrayList<>();

    @Override
    public void warning(TransformerException e) {}

    @Override
    public void error(TransformerException e) {
      errors.add(e);
    }

    @Override
    public void fatalError(TransformerException e) {
      errors.add(e);
    }
  }

  private static Source source(String xml) {
    return new StreamSource(new StringReader(xml));
  }

  private static String run(Transformer transformer) throws TransformerException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    new XMLWriter(bytes).transform(transformer, source("<in/>"));
    return bytes.toString(ISO_8859_1);
  }

  static Stream<Arguments> stylesheets() {
    List<Arguments> cases = new ArrayList<>();
    for (Engine engine : Engine.values()) {
      for (String output :
          List.of(
              "",
              "method='xml' version='1.1'",
              "encoding='ISO-8859-1'",
              "omit-xml-declaration='yes'",
              "standalone='yes'",
              "standalone='no'",
              "doctype-system='s.dtd'",
              "doctype-public='-//P' doctype-system='s.dtd'",
              "doctype-public='-//P'",
              "cdata-section-elements='a p:b' encoding='US-ASCII'",
              "indent='yes'",
              "method='text'",
              "method='text' encoding='UTF-16LE'")) {
        cases.add(Arguments.of(engine, output, DATA));
      }
      for (String output :
          List.of(
              "indent='no'",
              "method='xml'",
              "method='html' indent='no' encoding='ISO-8859-1' media-type='text/x'",
              "method='html' indent='no' version='4.0'",
              "method='html' indent='no' doctype-system='about:legacy-compat'",
              "method='html' indent='no' doctype-public='-//P'")) {
        cases.add(Arguments.of(engine, output, PAGE));
      }
      cases.add(Arguments.of(engine, "method='html' indent='yes'", "<ul><li><p>1</p></li></ul>"));
    }
    // The JDK compiles no stylesheet for xhtml, and only Saxon knows the properties of XSLT 2 and
    // 3.
    for (Engine engine : List.of(Engine.XALAN, Engine.SAXON)) {
      cases.add(Arguments.of(engine, "method='xhtml' indent='no'", XHTML));
      cases.add(Arguments.of(engine, "method='xhtml' indent='no' doctype-system='s.dtd'", XHTML));
    }
    for (String output :
        List.of(
            "method='xhtml' indent='no' html-version='5'",
            "method='html' indent='no' include-content-type='no' escape-uri-attributes='no'")) {
      cases.add(Arguments.of(Engine.SAXON, output, XHTML));
    }
    cases.add(Arguments.of(Engine.SAXON, "indent='yes' suppress-indentation='c'", DATA));
    cases.add(Arguments.of(Engine.SAXON, "byte-order-mark='yes'", DATA));
    return cases.stream();
  }

  @ParameterizedTest
  @MethodSource("stylesheets")
  void aPropertyMeansWhatItMeansToSaxon(Engine engine, String output, String result)
      throws Exception {
    ByteArrayOutputStream expected = new ByteArrayOutputStream();
    Engine.SAXON.compile(output, result).transform(source("<in/>"), new StreamResult(expected));
    Transformer transformer = engine.compile(output, result);
    Properties before = transformer.getOutputProperties();
    String written = run(transformer);
    assertThat(meaning(written)).isEqualTo(meaning(expected.toString(ISO_8859_1)));
    assertThat(transformer.getOutputProperties().get("method")).isEqualTo(before.get("method"));

    ByteArrayOutputStream byHand = new ByteArrayOutputStream();
    XMLWriter writer = new XMLWriter(byHand);
    writer.setFormat(Format.fromOutputProperties(before));
    transformer.transform(source("<in/>"), new SAXResult(writer));
    assertThat(byHand.toString(ISO_8859_1)).isEqualTo(written);
  }

  /** Leaves out what the specification leaves open. */
  private static String meaning(String output) {
    return output
        .replaceAll("(\\?>|<!DOCTYPE[^>]*>)\\s*", "$1")
        .replaceAll("\\s+(PUBLIC|SYSTEM)", " $1")
        .replaceAll("\n +", "\n ")
        .replace("DOCTYPE HTML", "DOCTYPE html")
        .replace("&#x20ac;", "&#8364;")
        .replace("&#xe9;", "&#233;")
        .replace(" />", "/>")
        .strip();
  }

  @ParameterizedTest
  @EnumSource
  void anHtmlRootChoosesHtmlWithXsltsDefaults(Engine engine) throws Exception {
    String comment = "<xsl:comment>c</xsl:comment>";
    assertThat(run(engine.compile("", comment + "<HTML><head/><body><p>a<br/></p></body></HTML>")))
        .isEqualTo(
            """
            <!--c-->
            <!DOCTYPE html>
            <HTML>
              <head>
                <meta http-equiv="Content-Type" content="text/html; charset=UTF-8">
              </head>
              <body>
                <p>a<br></p>
              </body>
            </HTML>""");
    assertThatThrownBy(
            () -> run(engine.compile("", "<xsl:processing-instruction name='a'/><html/>")))
        .hasMessageContaining("would read it as a comment");
  }

  @ParameterizedTest
  @EnumSource
  void theIndentAmountCounts(Engine engine) throws Exception {
    assertThat(run(engine.compile("indent='yes' x:indent-amount='3'", "<a><b/></a>")))
        .endsWith("<a>\n   <b/>\n</a>\n");
  }

  @ParameterizedTest
  @EnumSource
  void markupInAScriptIsWrittenAsItsText(Engine engine) throws Exception {
    String script = "<script><xsl:comment>a&lt;b</xsl:comment><p id='&amp;'>&amp;</p></script>";
    assertThat(run(engine.compile("method='html'", script)))
        .isEqualTo("<script><!--a<b--><p id=\"&\">&</p></script>");
    assertThatThrownBy(() -> run(engine.compile("method='html'", "<script><script/></script>")))
        .hasMessageContaining("would end the element there");
  }

  @ParameterizedTest
  @EnumSource
  void aResultThatStartsWithTextIsAnExternalEntity(Engine engine) throws Exception {
    assertThat(run(engine.compile("indent='yes'", "a&amp;<html/>b")))
        .isEqualTo("<?xml version=\"1.0\" encoding=\"UTF-8\"?>a&amp;<html/>b");
    assertThat(run(engine.compile("", ""))).isEmpty();
    assertThatThrownBy(() -> run(engine.compile("standalone='yes'", "a")))
        .hasMessageContaining("outside the root");
  }

  @ParameterizedTest
  @EnumSource
  void aRefusalIsThrownAndTheNextRunStartsAfresh(Engine engine) throws Exception {
    StringWriter out = new StringWriter();
    XMLWriter writer = new XMLWriter(out);
    for (String result : List.of("<script>&lt;/script></script>", "<p><br>x</br></p>")) {
      Transformer bad = engine.compile("method='html'", result);
      assertThatThrownBy(() -> writer.transform(bad, source("<in/>")))
          .isInstanceOf(TransformerException.class)
          .hasMessageStartingWith("Cannot write ")
          .hasCauseInstanceOf(SAXException.class);
      assertThat(((Heard) bad.getErrorListener()).errors).isEmpty();
    }
    writer.transform(engine.compile("method='text'", "R&amp;D"), source("<in/>"));
    assertThat(out).hasToString("R&D");
    assertThat(writer.getFormat()).isEqualTo(Format.classic());
    assertThatThrownBy(() -> run(engine.compile("standalone='no'", "<a/><b/>")))
        .hasMessageContaining("a second root");
  }

  @ParameterizedTest
  @EnumSource
  void aFailureOfTheDestinationOrTheEngineIsThrown(Engine engine) throws Exception {
    IOException full = new IOException("full");
    OutputStream broken =
        new OutputStream() {
          @Override
          public void write(int b) throws IOException {
            throw full;
          }
        };
    assertThatThrownBy(
            () -> new XMLWriter(broken).transform(engine.compile("", "<a/>"), source("<in/>")))
        .isInstanceOf(TransformerException.class)
        .hasCause(full);
    Transformer copies = engine.compile("method='text'", "<xsl:copy-of select='.'/>");
    Source cut =
        new javax.xml.transform.sax.SAXSource(Parse.XERCES.reader(), Parse.source("<in>a"));
    assertThatThrownBy(() -> new XMLWriter(new StringWriter()).transform(copies, cut))
        .isInstanceOf(TransformerException.class);
  }

  @ParameterizedTest
  @EnumSource
  void theWritersOwnSettingsStayAndItsPropertiesWin(Engine engine) throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    XMLWriter writer = new XMLWriter(bytes, ISO_8859_1);
    writer.setFormat(Format.classic().withLineSeparator(LineSeparator.CRLF));
    writer.setOutputProperty(XMLWriter.INDENT, "no");
    writer.transform(engine.compile("indent='yes'", "<a><b/></a>"), source("<in/>"));
    assertThat(bytes.toString(UTF_8))
        .isEqualTo("<?xml version=\"1.0\" encoding=\"ISO-8859-1\"?>\r\n<a><b/></a>\r\n");
  }

  @ParameterizedTest
  @EnumSource
  void aResultCanStandInsideAnElement(Engine engine) throws Exception {
    Transformer transformer = engine.compile("method='html'", "<br/>");
    assertThat(Write.xml(Write.inRoot(w -> w.transform(transformer, source("<in/>")))))
        .isEqualTo("<r><br/></r>");
  }

  @Test
  void aProgramForTagSoupsWriterSetsOnePropertyAtATime() throws Exception {
    StringWriter out = new StringWriter();
    XMLWriter writer = new XMLWriter(new org.ccil.cowan.tagsoup.Parser(), out);
    assertThat(writer.getOutputProperty(XMLWriter.METHOD)).isNull();
    writer.setOutputProperty(XMLWriter.METHOD, "html");
    writer.setOutputProperty(XMLWriter.OMIT_XML_DECLARATION, "yes");
    writer.setOutputProperty(XMLWriter.ENCODING, "UTF-8");
    writer.setOutputProperty("{urn:x}unknown", "x");
    assertThat(writer.getOutputProperty(XMLWriter.METHOD)).isEqualTo("html");
    writer.parse(Parse.source("<title>é</title><script>a<b</script><hr noshade>"));
    assertThat(out)
        .hasToString(
            "<!DOCTYPE html>\n<html><head><title>é</title><script>a<b</script></head>"
                + "<body><hr noshade></body></html>");
  }

  private static Properties properties(String pairs) {
    Properties properties = new Properties();
    for (String pair : pairs.split(" ", -1)) {
      properties.setProperty(pair.replaceFirst("=.*", ""), pair.replaceFirst(".*=", ""));
    }
    return properties;
  }

  @Test
  void controlCharactersAreReferencesAsTheSpecificationAsks() throws Exception {
    Format format = Format.fromOutputProperties(properties("method=xml"));
    assertThat(Write.reformat(format, "<a b='&#133;'>&#127;&#159;&#8232;</a>"))
        .isEqualTo("<a b=\"&#133;\">&#127;&#159;&#8232;</a>");
  }

  @Test
  void eachHeadGetsOneMetaWhileTheFormatChanges() throws Exception {
    Format format = Format.fromOutputProperties(properties("method=html indent=no"));
    Write.Script heads =
        w -> {
          for (char quote : new char[] {'\'', '"'}) {
            w.startElement("head");
            w.setFormat(format.withQuote(quote));
            Tree.element("meta").with("charset", "x").send(w, new Random(1));
            w.endElement("head");
            Tree.element("meta").with("charset", "y").send(w, new Random(1));
          }
        };
    String head =
        "<head><meta http-equiv=\"Content-Type\" content=\"text/html; charset=UTF-8\"></head>";
    assertThat(Write.xml(format, heads))
        .isEqualTo(head + "<meta charset='UTF-8'>" + head + "<meta charset=\"UTF-8\">");
  }

  @Test
  void html4HasInstructionsAndIslandsOfXml() throws Exception {
    Format format = Format.fromOutputProperties(properties("method=html version=4.01"));
    assertThat(Write.reformat(format, "<p><?a b?><x xmlns='u'><y/><![CDATA[<]]></x></p>"))
        .isEqualTo("<p><?a b><x xmlns=\"u\"><y/><![CDATA[<]]></x></p>");
  }

  @ParameterizedTest
  @CsvSource({
    "normalization-form=fully-normalized,normalization-form",
    "use-character-maps=m,use-character-maps",
    "method=json,method",
    "indent=maybe,indent",
    "method=xml version=4.0,version",
    "encoding=nope,nope",
    "method=xml omit-xml-declaration=yes standalone=no,standalone",
    "omit-xml-declaration=yes version=1.1 doctype-system=s,XML 1.1",
    "undeclare-prefixes=yes,undeclare-prefixes"
  })
  void aPropertyThatCannotBeFollowedIsRefusedByName(String pairs, String named) {
    assertThatThrownBy(() -> Format.fromOutputProperties(properties(pairs)))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(named);
  }

  @Test
  void defaultsAndUnknownKeysAreIgnored() {
    Properties properties = new Properties(properties("method=text standalone=no"));
    properties.putAll(properties("{urn:x}y=z normalization-form=none"));
    assertThat(Format.fromOutputProperties(properties))
        .isEqualTo(Format.fromOutputProperties(new Properties()));
  }
}
