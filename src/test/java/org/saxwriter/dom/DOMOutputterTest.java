package org.saxwriter.dom;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.saxwriter.testing.Parse.source;
import static org.saxwriter.testing.Write.attributes;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.saxwriter.DOMOutputter;
import org.saxwriter.InvalidXMLException;
import org.saxwriter.format.Format;
import org.saxwriter.testing.Infoset;
import org.saxwriter.testing.Infoset.Detail;
import org.saxwriter.testing.Parse;
import org.w3c.dom.Comment;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;
import org.xml.sax.ext.DefaultHandler2;

class DOMOutputterTest {
  private static final DOMOutputter OUT = new DOMOutputter(Format.raw().withQuote('\''));

  private static Document newDocument() throws Exception {
    return Parse.JDK.domFactory(true).newDocumentBuilder().newDocument();
  }

  @ParameterizedTest
  @CsvSource({"XERCES,true", "XERCES,false", "JDK,true", "JDK,false"})
  void aSubtreeKeepsTheDeclarationsThatItInherits(Parse parser, boolean namespaces)
      throws Exception {
    Document dom =
        parser.dom(
            source(
                "<env xmlns='d' xmlns:t='outer' xmlns:own='outer'><b xmlns:t='t'><c type='t:K' xmlns:own='own'><d/></c></b></env>"),
            namespaces);
    assertThat(OUT.outputString(dom.getElementsByTagName("c").item(0)))
        .isEqualTo("<c xmlns:t='t' xmlns='d' xmlns:own='own' type='t:K'><d/></c>");
  }

  @Test
  void aTreeBuiltInCodeGetsItsDeclarations() throws Exception {
    Document dom = newDocument();
    Element root = (Element) dom.appendChild(dom.createElementNS("a", "r"));
    root.setAttributeNS("b", "k", "1");
    root.appendChild(dom.createElementNS("b", "p:c")).appendChild(dom.createElementNS(null, "n"));
    assertThat(OUT.outputString(dom))
        .isEqualTo(
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<r xmlns='a' xmlns:_NS1='b' _NS1:k='1'><p:c xmlns:p='b'><n xmlns=''/></p:c></r>\n");
  }

  @Test
  void levelOneNodesStayUnderAHandSetDefault() throws Exception {
    Document dom = newDocument();
    Element root = dom.createElement("r");
    root.setAttribute("xmlns", "a");
    root.appendChild(dom.createElement("c"));
    root.appendChild(dom.createElementNS(null, "n"));
    assertThat(OUT.outputString(root)).isEqualTo("<r xmlns='a'><c/><n xmlns=''/></r>");
  }

  @Test
  void aDeepTreeNeedsOnlyTheLimitRaised() throws Exception {
    Document dom = newDocument();
    Node tree = dom.createElement("a");
    for (int i = 1; i < 100_000; i++) {
      tree = dom.createElement("a").appendChild(tree).getParentNode();
    }
    Node root = tree;
    assertThat(new DOMOutputter(Format.raw().withMaxDepth(100_000)).outputString(root))
        .isEqualTo("<a>".repeat(99_999) + "<a/>" + "</a>".repeat(99_999));
    assertThatThrownBy(() -> OUT.outputString(root))
        .isInstanceOf(InvalidXMLException.class)
        .hasMessageContaining("withMaxDepth");
  }

  @ParameterizedTest
  @EnumSource
  void entityReferencesAndTheInternalSubset(Parse parser) throws Exception {
    String document =
        "<!DOCTYPE r [<!--😀--><!ENTITY e '<b>&#128512;&amp;</b>'><!ENTITY x SYSTEM 'urn:x'><!NOTATION n SYSTEM 'urn:n'><!ATTLIST r k CDATA '&lt;&amp;lt;&apos;&#10;' t NOTATION (n) #IMPLIED>]><r>&e;&x;</r>";
    DocumentBuilderFactory factory = parser.domFactory(true);
    factory.setExpandEntityReferences(false);
    String written = OUT.outputString(factory.newDocumentBuilder().parse(source(document)));
    assertThat(Infoset.of(source(written), Detail.WHOLE))
        .isEqualTo(Infoset.of(source(document), Detail.WHOLE));
  }

  @Test
  void instructionsInTheInternalSubsetStayInTheirPlace() throws Exception {
    String doctype = "<!DOCTYPE r [<?a?><!--<?not?>--><!ENTITY e \"😀<!--not-->\"><?b c ?>]>";
    Document dom = Parse.XERCES.dom(source(doctype + "<r/>"), true);
    assertThat(OUT.outputString(dom.getDoctype())).isEqualTo(doctype.replace("😀", "&#128512;"));
  }

  @Test
  void aDocumentKeepsItsVersionAndStandalone() throws Exception {
    Document dom = Parse.JDK.dom(source("<?xml version='1.1' standalone='yes'?><r>&#1;</r>"), true);
    assertThat(OUT.outputString(dom))
        .isEqualTo("<?xml version=\"1.1\" encoding=\"UTF-8\" standalone=\"yes\"?>\n<r>&#1;</r>\n");
  }

  @Test
  void anyNodeOrListCanBeWritten() throws Exception {
    Document dom =
        Parse.JDK.dom(
            source("<!DOCTYPE r SYSTEM 's'><r k='&lt;'>é&amp;<![CDATA[c]]><!--c--><?p d?><e/></r>"),
            true);
    Element root = dom.getDocumentElement();
    String content = "é&amp;<![CDATA[c]]><!--c--><?p d?><e/>";
    assertThat(OUT.outputString(root.getChildNodes())).isEqualTo(content);
    assertThat(OUT.outputString(List.of(dom.getDoctype(), root.getLastChild())))
        .isEqualTo("<!DOCTYPE r SYSTEM \"s\"><e/>");
    assertThat(OUT.outputString(root.getAttributeNode("k"))).isEqualTo("k='&lt;'");
    assertThat(OUT.outputString(dom.createEntityReference("nbsp"))).isEqualTo("&nbsp;");
    ByteArrayOutputStream stream = new ByteArrayOutputStream();
    StringWriter writer = new StringWriter();
    OUT.outputElementContent(root, stream);
    OUT.outputElementContent(root, writer);
    assertThat(List.of(stream.toString(UTF_8), writer.toString())).containsOnly(content);
  }

  @Test
  void elementContentIsLaidOutAsAWhole() throws Exception {
    DOMOutputter pretty = new DOMOutputter(Format.pretty());
    Function<String, NodeList> children =
        xml ->
            org.junit.jupiter.api.Assertions.assertDoesNotThrow(
                () -> Parse.JDK.dom(source(xml), true).getDocumentElement().getChildNodes());
    assertThat(pretty.outputString(children.apply("<r>\n<a><b/></a><c/>\n</r>")))
        .isEqualTo("<a>\n  <b/>\n</a>\n<c/>");
    assertThat(pretty.outputString(children.apply("<r><a><b/></a><c/>late</r>")))
        .isEqualTo("<a><b/></a><c/>late");
  }

  @Test
  void escapesStrings() {
    DOMOutputter ascii = new DOMOutputter(Format.raw().withEncoding("US-ASCII"));
    assertThat(ascii.escapeElementEntities("<\"\n😀")).isEqualTo("&lt;\"\n&#128512;");
    assertThat(ascii.escapeAttributeEntities("<\"\né")).isEqualTo("&lt;&quot;&#10;&#233;");
    assertThatThrownBy(() -> ascii.escapeElementEntities("\0"))
        .isInstanceOf(InvalidXMLException.class)
        .hasMessageContaining("U+0000");
  }

  @Test
  void aSubclassChangesOneKindOfNode() throws Exception {
    DOMOutputter commentsAsElements =
        new DOMOutputter() {
          @Override
          protected boolean writeNode(Node node, DefaultHandler2 out) throws SAXException {
            if (node instanceof Comment) {
              out.startElement("", "", "note", attributes("text", node.getNodeValue()));
              out.endElement("", "", "note");
            }
            return node instanceof Comment || node.getNodeName().equals("secret");
          }
        };
    assertThat(
            commentsAsElements.outputString(
                Parse.JDK
                    .dom(source("<r><a><!--<--></a><secret><s/></secret><b/></r>"), true)
                    .getDocumentElement()))
        .isEqualTo("<r><a><note text=\"&lt;\"/></a><b/></r>");
  }

  @Test
  void oneOutputterServesManyThreads() {
    assertThat(
            IntStream.range(0, 400)
                .parallel()
                .allMatch(
                    i -> {
                      Document dom =
                          org.junit.jupiter.api.Assertions.assertDoesNotThrow(
                              DOMOutputterTest::newDocument);
                      return OUT.outputString(dom.createElementNS("u" + i, "p:e" + i))
                          .equals("<p:e" + i + " xmlns:p='u" + i + "'/>");
                    }))
        .isTrue();
  }

  @Test
  void anIoFailureIsThrownAsItIs() throws Exception {
    Writer closed = Writer.nullWriter();
    closed.close();
    Node node = newDocument().createElement("r");
    assertThrows(IOException.class, () -> OUT.output(node, closed));
  }
}
