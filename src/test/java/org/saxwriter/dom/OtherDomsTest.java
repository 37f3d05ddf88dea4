package org.saxwriter.dom;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.saxwriter.testing.Parse.source;

import java.io.StringWriter;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.dom4j.dom.DOMDocument;
import org.dom4j.dom.DOMDocumentType;
import org.jsoup.Jsoup;
import org.jsoup.helper.W3CDom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.saxwriter.DOMOutputter;
import org.saxwriter.InvalidXMLException;
import org.saxwriter.XMLOutputter;
import org.saxwriter.format.Format;
import org.saxwriter.testing.Dom;
import org.saxwriter.testing.Infoset;
import org.saxwriter.testing.Infoset.Detail;
import org.saxwriter.testing.Parse;
import org.saxwriter.testing.Write;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

/** Trees that other libraries have parsed. */
class OtherDomsTest {
  private static final List<Format> PRESETS =
      List.of(Format.raw(), Format.classic(), Format.pretty(), Format.compact());
  private static final DOMOutputter RAW = new DOMOutputter(Format.raw().withQuote('\''));
  private static final String XHTML = "http://www.w3.org/1999/xhtml";

  /** The children of the root, which declares the default namespace and {@code t}. */
  private static final List<String> PARTS =
      List.of(
          "<list%s>\n <i n='1'>é &lt;  x</i><i type='t:K'/><!--c-->\n</list>",
          "<p%s><b>a</b> <i>b</i></p>",
          "<q:e%s xmlns:q='urn:q' q:k='1' k='2' xml:lang='fi'><q:f><g xmlns='urn:g'/></q:f></q:e>",
          "<pre%s xml:space='preserve'><a> x  y </a><b><c/></b></pre>");

  private static final String DECLARATIONS = " xmlns='urn:d' xmlns:t='urn:t'";
  private static final String XML =
      "<r" + DECLARATIONS + ">" + String.join("\n", PARTS).replace("%s", "") + "</r>";

  private static List<String> read(String xml) throws Exception {
    return Infoset.of(source(xml), Detail.BINDINGS);
  }

  private static List<String> throughSax(Format format, String xml) throws Exception {
    return read(Write.reformat(format, xml));
  }

  private static Element child(Node parent, int index) {
    int seen = 0;
    Node node = parent.getFirstChild();
    while (node.getNodeType() != Node.ELEMENT_NODE || seen++ < index) {
      node = node.getNextSibling();
    }
    return (Element) node;
  }

  @ParameterizedTest
  @EnumSource
  void aDocumentAndItsSubtreesComeOutAsThroughSax(Dom dom) throws Exception {
    Document document = dom.parse(XML);
    for (Format format : PRESETS) {
      DOMOutputter out = new DOMOutputter(format);
      assertThat(read(out.outputString(document))).isEqualTo(throughSax(format, XML));
      for (int i = 0; i < PARTS.size(); i++) {
        assertThat(read(out.outputString(child(document.getDocumentElement(), i))))
            .isEqualTo(throughSax(format, PARTS.get(i).replace("%s", DECLARATIONS)));
      }
      StringWriter embedded = new StringWriter();
      XMLOutputter calls = new XMLOutputter(embedded, format);
      calls.embed(document);
      calls.endDocument();
      assertThat(read(embedded.toString())).isEqualTo(throughSax(format, XML));
    }
  }

  @ParameterizedTest
  @EnumSource
  void aPageComesOutAsThroughSaxInEachMethod(Dom dom) throws Exception {
    String body = "<body%s><p class='c'><b>a</b> <i>é &amp;</i><br/></p><script src='s'/></body>";
    String declaration = " xmlns='" + XHTML + "'";
    String page = "<html" + declaration + ">" + body.formatted("") + "</html>";
    Element root = dom.parse(page).getDocumentElement();
    for (Format preset : List.of(Format.xhtml(), Format.html(), Format.text())) {
      Format format = preset.withDeclaration(false);
      assertThat(new DOMOutputter(format).outputString(root.getOwnerDocument()))
          .isEqualTo(Write.xml(format, Write.parsing(page)));
      assertThat(new DOMOutputter(format).outputString(child(root, 0)))
          .isEqualTo(Write.reformat(format, body.formatted(declaration)));
    }
  }

  @ParameterizedTest
  @EnumSource(names = "JSOUP", mode = EnumSource.Mode.EXCLUDE)
  void nodesAroundTheRootAndOnTheirOwn(Dom dom) throws Exception {
    String content = "<!--c--><a xml:lang='fi'><b>1</b><c/><?p d?></a><?q e?>";
    Document document = dom.parse(content);
    assertThat(Infoset.data(RAW.outputString(document))).isEqualTo(Infoset.data(content));
    Element root = document.getDocumentElement();
    assertThat(RAW.outputString(root.getFirstChild())).isEqualTo("<b>1</b>");
    assertThat(RAW.outputString(root.getChildNodes())).isEqualTo("<b>1</b><c/><?p d?>");
    assertThat(RAW.outputString(root.getAttributes().item(0))).isEqualTo("xml:lang='fi'");
  }

  @ParameterizedTest
  @EnumSource(names = {"XERCES", "JDK", "DOM4J", "BATIK"})
  void theDoctypeOfEachDomThatKeepsOne(Dom dom) throws Exception {
    Document document = dom.parse("<!DOCTYPE a><a/>");
    assertThat(RAW.outputString(document)).endsWith("\n<!DOCTYPE a>\n<a/>\n");
    assertThat(new DOMOutputter(Format.pretty()).outputString(document.getDoctype()))
        .isEqualTo("<!DOCTYPE a>");
  }

  @ParameterizedTest
  @EnumSource
  void whatStandsUnderXmlSpaceOrInAListedElementIsLeftAlone(Dom dom) throws Exception {
    String content = "<b xmlns='u'>\n<c> x  y </c><d/></b> <e xmlns='u'/>";
    for (Format preset : List.of(Format.pretty(), Format.compact())) {
      for (String attribute : List.of(" xml:space='preserve'", "")) {
        Format format =
            attribute.isEmpty()
                ? preset.withQuote('\'').withVerbatimElements("{u}r")
                : preset.withQuote('\'');
        Document document = dom.parse("<r xmlns='u'" + attribute + "><a>" + content + "</a></r>");
        Element a = child(document.getDocumentElement(), 0);
        StringWriter out = new StringWriter();
        new DOMOutputter(format).outputElementContent(a, out);
        assertThat(out).hasToString(content);
        String b = content.substring(0, content.indexOf(" <e"));
        assertThat(new DOMOutputter(format).outputString(child(a, 0))).isEqualTo(b);

        StringWriter embedded = new StringWriter();
        XMLOutputter calls = new XMLOutputter(embedded, format);
        calls.startTag("host");
        calls.embed(child(a, 0));
        calls.endDocument();
        assertThat(embedded).hasToString("<host>" + b + "</host>\n");
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void ignorableWhiteSpaceIsDroppedAsThroughSax(Parse parser) throws Exception {
    String xml = "<!DOCTYPE a [<!ELEMENT a (b*)><!ELEMENT b ANY>]><a> <b/> <b><b/> <b/></b> </a>";
    assertThat(new DOMOutputter(Format.compact()).outputString(parser.dom(source(xml), true)))
        .isEqualTo(Write.xml(Format.compact(), Write.parsing(xml)))
        .endsWith("<a><b/><b><b/> <b/></b></a>\n");
  }

  @Test
  void dom4jMayDeclareAPrefixAfterOtherChildren() {
    DOMDocument document = new DOMDocument();
    org.dom4j.Element root = document.addElement("r");
    root.addElement("c").addAttribute("type", "t:K");
    root.addNamespace("t", "urn:t");
    assertThat(RAW.outputString(document.getDocumentElement()))
        .isEqualTo("<r xmlns:t='urn:t'><c type='t:K'/></r>");
  }

  static Stream<Throwable> whatAMissingMethodThrows() {
    return Stream.of(
        new UnsupportedOperationException(), new AbstractMethodError(), new AssertionError());
  }

  @ParameterizedTest
  @MethodSource("whatAMissingMethodThrows")
  void levelOneIsEnough(Throwable thrown) throws Exception {
    Node document = (Node) levelOne(Parse.JDK.dom(source("<!DOCTYPE r>" + XML), false), thrown);
    for (Format format : PRESETS) {
      assertThat(read(new DOMOutputter(format).outputString(document)))
          .isEqualTo(throughSax(format, XML));
    }
  }

  /** A view of a DOM's object that has only the methods of Level 1, and is new each time. */
  private static Object levelOne(Object real, Throwable thrown) {
    List<Class<?>> interfaces =
        Stream.<Class<?>>iterate(real.getClass(), type -> type != null, Class::getSuperclass)
            .flatMap(type -> Stream.<Class<?>>of(type.getInterfaces()))
            .filter(type -> type.getPackageName().equals("org.w3c.dom"))
            .distinct()
            .toList();
    InvocationHandler handler =
        (proxy, method, arguments) -> {
          if (!LEVEL_ONE.contains(method.getName())) {
            throw thrown;
          }
          Object result = method.invoke(real, arguments);
          return result == null ? null : levelOne(result, thrown);
        };
    return interfaces.isEmpty()
        ? real
        : Proxy.newProxyInstance(
            OtherDomsTest.class.getClassLoader(), interfaces.toArray(Class<?>[]::new), handler);
  }

  private static final Set<String> LEVEL_ONE =
      Set.of(
          "getNodeType",
          "getNodeName",
          "getNodeValue",
          "getName",
          "getParentNode",
          "getOwnerDocument",
          "getFirstChild",
          "getNextSibling",
          "getAttributes",
          "getLength",
          "item");

  private static Document page(String html) {
    return W3CDom.convert(Jsoup.parse(html));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "<!doctype html>|<!DOCTYPE html>",
        "<!doctype html system 'about:legacy-compat'>|<!DOCTYPE html SYSTEM \"about:legacy-compat\">",
        "<!doctype html public 'p' 's'>|<!DOCTYPE html PUBLIC \"p\" \"s\">"
      })
  void anEmptyIdentifierOfAPageIsNone(String given, String written) {
    assertThat(RAW.outputString(page(given + "<p>x").getDoctype())).isEqualTo(written);
  }

  @Test
  void aDoctypeMayHaveItsIdentifiersInItsName() {
    DOMDocument document = new DOMDocument();
    document.setDocType(
        new DOMDocumentType() {
          @Override
          public String getName() {
            return "html PUBLIC \"p\"\n 's'";
          }
        });
    assertThat(RAW.outputString(document.getDoctype()))
        .isEqualTo("<!DOCTYPE html PUBLIC \"p\" \"s\">");
  }

  @Test
  void anAttributeThatIsSetTwiceToOneValueIsWrittenOnce() throws Exception {
    Document page = page("<body xmlns:v='urn:v'><p v:k='1'>");
    Element p = (Element) page.getElementsByTagName("p").item(0);
    assertThat(p.getAttributes().getLength()).isEqualTo(2);
    assertThat(Infoset.data(RAW.outputString(page)))
        .contains("start {" + XHTML + "}p {{urn:v}k=1}");
    p.getAttributeNodeNS("urn:v", "k").setValue("2");
    assertThrows(InvalidXMLException.class, () -> RAW.outputString(page));
  }

  @Test
  void aSubtreeDoesNotInheritAnIllegalDeclaration() {
    Node p = page("<html xml:lang='fi' xmlns:og=''><p>x").getElementsByTagName("p").item(0);
    assertThat(RAW.outputString(p)).isEqualTo("<p xmlns='" + XHTML + "'>x</p>");
  }
}
