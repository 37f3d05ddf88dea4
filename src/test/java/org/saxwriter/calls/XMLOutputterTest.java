package org.saxwriter.calls;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.saxwriter.testing.Parse.source;

import java.io.BufferedWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UnsupportedEncodingException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.saxwriter.EventSource;
import org.saxwriter.InvalidXMLException;
import org.saxwriter.LineBreak;
import org.saxwriter.XMLEventListenerStates;
import org.saxwriter.XMLOutputter;
import org.saxwriter.format.Format;
import org.saxwriter.testing.Infoset;
import org.saxwriter.testing.Infoset.Detail;
import org.saxwriter.testing.Parse;
import org.w3c.dom.Document;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;

class XMLOutputterTest {
  private final StringWriter text = new StringWriter();
  private XMLOutputter out;

  @BeforeEach
  void open() throws Exception {
    out = new XMLOutputter(text, "UTF-8");
    out.setQuotationMark('\'');
  }

  private String ended() throws IOException {
    out.endDocument();
    return text.toString();
  }

  @Test
  void hadoopsWayOfCalling() throws Exception {
    out = new XMLOutputter(new PrintWriter(new BufferedWriter(text)), "UTF-8");
    out.declaration();
    out.startTag("listing");
    out.attribute("path", "/é");
    out.startTag("file");
    assertThatIllegalArgumentException().isThrownBy(() -> out.attribute("owner", null));
    out.startTag("RemoteException");
    out.pcdata("failed");
    out.endTag();
    out.getWriter().flush();
    assertThat(text)
        .hasToString(
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?><listing path=\"/é\"><file><RemoteException>failed</RemoteException>");
    assertThat(ended()).endsWith("</RemoteException></file></listing>");
  }

  @Test
  void sesamesExample() throws Exception {
    out.reset(text, Format.raw().withIndent(""));
    out.declaration();
    out.startTag("xml-doc");
    out.setAttribute("a", 1);
    out.setAttribute("b", "2&3");
    out.leaf("foo");
    out.leaf("bar", "Hello World!");
    out.endTag("xml-doc");
    assertThat(ended())
        .isEqualTo(
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<xml-doc>\n<foo a=\"1\" b=\"2&amp;3\"/>\n<bar>Hello World!</bar>\n</xml-doc>\n");
  }

  @Test
  void attributesInEveryForm() throws Exception {
    out.setAttribute("ahead", false);
    out.setAttribute("ahead", true);
    out.startTag("r");
    out.attribute("p", "k", "<");
    out.attribute("xmlns", "p", "u");
    out.attribute("n", 1);
    out.attribute("b", true);
    out.attributeName("p", "v");
    out.attributeValue("&");
    out.attributeName("list");
    out.attributeValueToken("a");
    out.attributeValueToken("<");
    out.attributeName("none");
    out.attributeName("raw");
    out.unescapedAttributeValue("&#65;");
    assertThatIllegalStateException()
        .isThrownBy(() -> out.attributeValue("x"))
        .withMessage("attributeValue must follow attributeName (at /r)");
    assertThatIllegalStateException().isThrownBy(() -> out.attributeValueToken("x"));
    assertThat(ended())
        .isEqualTo(
            "<r ahead='true' p:k='&lt;' xmlns:p='u' n='1' b='true' p:v='&amp;' list='a &lt;' none='' raw='&#65;'/>");
  }

  @Test
  void leavesRawTextAndTheStylesheet() throws Exception {
    out.reset(text, Format.pretty());
    out.stylesheet("a?>&\".xsl");
    out.startTag("r");
    out.leaf("n", 7);
    out.leaf("b", false);
    out.leaf("e", null);
    out.startTag("p");
    out.inlineLeaf("br");
    out.inlineLeaf("i", "x");
    out.endTag();
    out.startTag("raw");
    out.unescapedText("<a>&#65;</a>");
    assertThat(ended())
        .isEqualTo(
            "<?xml-stylesheet type=\"text/xsl\" href=\"a?&gt;&amp;&quot;.xsl\"?>\n<r>\n  <n>7</n>\n  <b>false</b>\n  <e/>\n  <p><br/><i>x</i></p>\n  <raw><a>&#65;</a></raw>\n</r>\n");
  }

  @Test
  void namesByNamespace() throws Exception {
    out.setPrefix("a", "");
    out.forceNSDecl("f");
    out.startTag("a", "r");
    out.attributeNS("b", "p:k", "1");
    out.startTag("b", "c");
    out.endTag("p:c");
    out.leaf("plain");
    assertThat(ended())
        .isEqualTo("<r xmlns='a' xmlns:_NS1='f' xmlns:p='b' p:k='1'><p:c/><plain xmlns=''/></r>");
  }

  @Test
  void aRefusedCallWritesNothingAndNamesTheValueAndTheElement() throws Exception {
    out.startTag("r");
    out.attribute("k", "1");
    Map<String, org.assertj.core.api.ThrowableAssert.ThrowingCallable> calls =
        new LinkedHashMap<>();
    calls.put("\"7up\"", () -> out.startTag("7up"));
    calls.put("\"a b\"", () -> out.leaf("a b"));
    calls.put("\"xmlns:e\"", () -> out.startTag("xmlns:e"));

    calls.put("\"x/y\"", () -> out.attribute("x/y", ""));
    calls.put("\"k\": it is a duplicate", () -> out.attribute("k", "2"));
    calls.put("xmlns:p=\"\"", () -> out.attribute("xmlns:p", ""));
    calls.put("U+0000", () -> out.attribute("j", "\0"));
    calls.put("U+0001", () -> out.pcdata("x".repeat(50_000) + "\1"));
    calls.put("U+0002", () -> out.leaf("a", "\2"));
    calls.put("U+0003", () -> out.cdata("a\3"));
    calls.put("U+0004", () -> out.setAttribute("a", "\4"));
    calls.put("U+D800", () -> out.pcdata("a\uD800b"));
    calls.put("U+0078 is not white space", () -> out.whitespace(" x"));
    calls.put("\"--\"", () -> out.comment("--"));
    calls.put("\"xml\"", () -> out.pi("xml", null));
    calls.forEach(
        (value, call) ->
            assertThatThrownBy(call)
                .isInstanceOf(InvalidXMLException.class)
                .hasMessageContainingAll(value, "(at /r"));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> out.pcdata(null))
        .withMessage("text is null (at /r)");
    assertThatIllegalArgumentException().isThrownBy(() -> out.pcdata(new char[1], 1, 0));
    assertThrows(IndexOutOfBoundsException.class, () -> out.pcdata(new char[1], 0, 2));
    assertThatIllegalStateException()
        .isThrownBy(() -> out.endTag("s"))
        .withMessage("The end tag \"s\" does not match the open element (at /r)");
    out.attribute("j", "2");
    assertThrows(InvalidXMLException.class, () -> out.leaf("undeclared:leaf"));
    assertThat(ended()).isEqualTo("<r k='1' j='2'/>");
  }

  @Test
  void aRefusedFirstCallLeavesRoomForTheDeclaration() throws Exception {
    assertThrows(InvalidXMLException.class, () -> out.comment("--"));
    assertThrows(InvalidXMLException.class, () -> out.dtd("r", "\"", "s"));
    assertThatIllegalArgumentException().isThrownBy(() -> out.dtd("r", "p", null));
    out.declaration();
    out.leaf("r");
    assertThat(ended()).isEqualTo("<?xml version=\"1.0\" encoding=\"UTF-8\"?><r/>");
  }

  @Test
  void anUndeclaredPrefixCanStillBeDeclared() throws Exception {
    out.startTag("p:r");
    assertThatThrownBy(() -> out.pcdata("x"))
        .isInstanceOf(InvalidXMLException.class)
        .hasMessageContaining("nothing declares its prefix");
    out.flush();
    out.attribute("xmlns:p", "u");
    assertThat(ended()).isEqualTo("<p:r xmlns:p='u'/>");
  }

  @Test
  void aDeclarationCannotChangeWhatHasBeenFlushed() throws Exception {
    out.startTag("a", "p", "r");
    out.flush();
    out.attribute("xmlns:p", "b");
    assertThatThrownBy(out::endTag)
        .isInstanceOf(InvalidXMLException.class)
        .hasMessageContaining("has been flushed");
    assertThat(ended()).isEqualTo("<p:r xmlns:p='a'/>");
  }

  @Test
  void aPairMaySpanArrayCallsAndNothingElse() throws Exception {
    char[] pair = "😀".toCharArray();
    out.startTag("r");
    out.pcdata(pair, 0, 1);
    out.pcdata(pair, 1, 1);
    for (Executable next :
        List.<Executable>of(() -> out.startTag("c"), () -> out.pcdata("x"), out::endTag)) {
      out.pcdata(pair, 0, 1);
      assertThat(assertThrows(InvalidXMLException.class, next)).hasMessageContaining("surrogate");
    }
    assertThat(ended()).isEqualTo("<r>😀</r>");
  }

  @Test
  void aFlushedTagTakesADeclarationThatAgreesWithIt() throws Exception {
    for (String name : List.of("r", "c")) {
      out.startTag("u", "p", name);
      out.flush();
      out.attribute("xmlns:p", "u");
    }
    assertThat(ended()).isEqualTo("<p:r xmlns:p='u'><p:c xmlns:p='u'/></p:r>");
  }

  @Test
  void embedsNodesAndEvents() throws Exception {
    Document dom = Parse.JDK.dom(source("<env xmlns:t='u'><c type='t:K'/></env>"), true);
    out.startTag("a", "r");
    out.embed(dom.getDocumentElement().getFirstChild());
    out.embed(
        handler -> {
          XMLReader reader = Parse.XERCES.reader();
          reader.setContentHandler(handler);
          reader.setProperty(Parse.LEXICAL_HANDLER, handler);
          reader.parse(source("<!DOCTYPE s [<!--d-->]><s xmlns='b'><!--c--></s>"));
        });
    assertThat(ended())
        .isEqualTo(
            "<_NS1:r xmlns:_NS1='a'><c xmlns:t='u' type='t:K'/><s xmlns='b'><!--c--></s></_NS1:r>");
  }

  @Test
  void embeddedEventsMustBalance() throws Exception {
    for (EventSource source :
        List.<EventSource>of(
            h -> h.endElement("", "r", "r"), h -> h.startElement("", "c", "c", null))) {
      open();
      out.startTag("r");
      assertThatThrownBy(() -> out.embed(source))
          .isInstanceOf(SAXException.class)
          .hasMessageContaining("embedded events");
      assertThat(out.getState()).isEqualTo(XMLOutputter.ERROR_STATE);
    }
  }

  @Test
  void setStateGoesOnWithForeignOutput() throws Exception {
    text.write("<p:a xmlns:p='u'><b");
    out.setState(XMLEventListenerStates.START_TAG_OPEN, new String[] {"p:a", "b"});
    out.attribute("p:k", "1");
    assertThat(out.getElementStack()).containsExactly("p:a", "b");
    assertThatIllegalArgumentException().isThrownBy(() -> out.setElementStackCapacity(1));
    out.setElementStackCapacity(2);
    assertThat(out.getElementStackCapacity()).isEqualTo(2);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> out.setState(XMLOutputter.WITHIN_ELEMENT, null));
    assertThrows(
        InvalidXMLException.class,
        () -> out.setState(XMLOutputter.WITHIN_ELEMENT, new String[] {"7"}));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> out.setState(XMLOutputter.DOCUMENT_ENDED, new String[0]));
    assertThat(ended()).isEqualTo("<p:a xmlns:p='u'><b p:k='1'/></p:a>");
  }

  @Test
  void settings() throws Exception {
    assertThrows(UnsupportedEncodingException.class, () -> out.reset(text, "UTF-9"));
    assertThatIllegalStateException().isThrownBy(() -> out.setIndentation(" "));
    out.reset(text, "utf-8");
    out.setLineBreak(LineBreak.DOS);
    out.setIndentation(" ");
    assertThatIllegalArgumentException().isThrownBy(() -> out.setIndentation("x"));
    assertThat(
            List.of(
                out.getEncoding(),
                out.getLineBreak(),
                out.getIndentation(),
                out.getQuotationMark()))
        .containsExactly("utf-8", LineBreak.DOS, " ", '\'');
    out.reset();
    assertThat(
            Arrays.asList(
                out.getEncoding(), out.getLineBreak(), out.getIndentation(), out.getWriter()))
        .containsExactly(null, LineBreak.NONE, "", null);
  }

  @Test
  void aStreamThatAParserWouldMisreadGetsItsDeclaration() throws Exception {
    ByteArrayOutputStream stream = new ByteArrayOutputStream();
    out = new XMLOutputter(stream, Format.raw().withEncoding("latin1"));
    out.leaf("r", "é");
    assertThat(Infoset.of(source(stream.toByteArray()), Detail.DATA)).contains("text é");
    stream.reset();
    out = new XMLOutputter(new OutputStreamWriter(stream, ISO_8859_1), Format.raw());
    out.leaf("r", "é");
    out.endDocument();
    assertThat(Infoset.of(source(stream.toByteArray()), Detail.DATA)).contains("text é");
  }

  @Test
  void anIoFailureIsFinal() throws Exception {
    OutputStream closed = OutputStream.nullOutputStream();
    closed.close();
    out = new XMLOutputter(closed);
    assertThrows(IOException.class, () -> out.leaf("r"));
    assertThat(out.getState()).isEqualTo(XMLOutputter.ERROR_STATE);
  }

  @Test
  void aRefusedLeafKeepsTheAttributesThatWereSetAhead() throws Exception {
    out.setAttribute("id", 1);
    assertThrows(InvalidXMLException.class, () -> out.leaf("p:x"));
    out.leaf("x");
    assertThat(ended()).isEqualTo("<x id='1'/>");
  }

  @Test
  void refusedTextLeavesAnEmptyElementEmptyAtAnyPlaceInTheBuffer() throws Exception {
    out.startTag("r");
    for (int i = 0; i < 10_000; i++) {
      out.startTag("a");
      out.embed(handler -> {});
      assertThrows(InvalidXMLException.class, () -> out.pcdata("y".repeat(400) + "\1"));
      out.endTag();
    }
    assertThat(ended()).isEqualTo("<r>" + "<a/>".repeat(10_000) + "</r>");
  }

  @Test
  void theQuoteCanChangeInsideAnIndentedTag() throws Exception {
    out.reset(text, Format.pretty());
    out.startTag("r");
    out.startTag("b");
    out.attribute("x", 1);
    out.setQuotationMark('\'');
    out.attributeNS("u", "xmlns", "v");
    assertThat(ended()).isEqualTo("<r>\n  <b xmlns:_NS1='u' x=\"1\" _NS1:xmlns='v'/>\n</r>\n");
  }

  @Test
  void aNamespaceCannotBeForcedOntoAFlushedRoot() throws Exception {
    out.startTag("r");
    out.flush();
    assertThatIllegalStateException().isThrownBy(() -> out.forceNSDecl("u"));
  }
}
