package org.saxwriter.testing;

import static javax.xml.XMLConstants.XMLNS_ATTRIBUTE_NS_URI;

import java.io.StringReader;
import java.util.List;
import javax.xml.transform.dom.DOMSource;
import net.sf.saxon.dom.DocumentBuilderImpl;
import net.sf.saxon.dom.NodeOverNodeInfo;
import net.sf.saxon.s9api.Processor;
import net.sf.saxon.s9api.XdmNode;
import org.apache.batik.dom.GenericDOMImplementation;
import org.apache.batik.dom.util.SAXDocumentFactory;
import org.apache.xmlbeans.XmlObject;
import org.dom4j.dom.DOMDocumentFactory;
import org.dom4j.io.SAXReader;
import org.jsoup.Jsoup;
import org.jsoup.helper.W3CDom;
import org.jsoup.nodes.Comment;
import org.jsoup.nodes.TextNode;
import org.jsoup.parser.Parser;
import org.saxwriter.testing.Tree.Kind;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

/** The implementations of DOM, each with its own way of making a tree. */
public enum Dom {
  XERCES,
  JDK,
  SAXON,
  DOM4J,
  JSOUP,
  BATIK,
  XMLBEANS;

  public Document parse(String xml) throws Exception {
    return switch (this) {
      case XERCES -> Parse.XERCES.dom(Parse.source(xml), true);
      case JDK -> Parse.JDK.dom(Parse.source(xml), true);
      case SAXON -> new DocumentBuilderImpl().parse(Parse.source(xml));
      case DOM4J -> {
        SAXReader reader = new SAXReader(DOMDocumentFactory.getInstance());
        reader.setXMLReader(Parse.XERCES.reader());
        yield (Document) reader.read(Parse.source(xml));
      }
      case JSOUP -> W3CDom.convert(Jsoup.parse(xml, Parser.xmlParser()));
      case BATIK ->
          new SAXDocumentFactory(GenericDOMImplementation.getDOMImplementation(), null)
              .createDocument("urn:test", new StringReader(xml));
      case XMLBEANS -> (Document) XmlObject.Factory.parse(xml).getDomNode();
    };
  }

  /** Whether this DOM can hold a node with all that is in it, and leaves it as it is. */
  public boolean holds(Tree node) {
    boolean itself =
        switch (this) {
          case XERCES, JDK, BATIK -> true;
          case DOM4J, XMLBEANS -> hasLegalNames(node);
          case SAXON -> isPlain(node) && !node.value().contains("\uD800");
          case JSOUP ->
              isPlain(node) && node.kind() != Kind.INSTRUCTION && !node.value().equals("é");
        };
    return itself && node.children().stream().allMatch(this::holds);
  }

  private static boolean hasLegalNames(Tree node) {
    return node.kind() != Kind.ELEMENT
        || !(node.value().matches("\\d.*|\\w+:.*") || node.attributes().contains("x/y"));
  }

  /** Whether a node needs no CDATA section, no empty text and no say in the declarations. */
  private static boolean isPlain(Tree node) {
    return hasLegalNames(node)
        && node.kind() != Kind.CDATA
        && !node.equals(Tree.text(""))
        && node.attributes().stream().noneMatch(name -> name.startsWith("xmlns"));
  }

  /** Builds a document in code. */
  public Document build(List<Tree> nodes) throws Exception {
    if (this == SAXON) {
      DOMSource source = new DOMSource(JDK.build(nodes));
      XdmNode copy = new Processor(false).newDocumentBuilder().build(source);
      return (Document) NodeOverNodeInfo.wrap(copy.getUnderlyingNode());
    }
    Document document = newDocument();
    for (Tree node : nodes) {
      if (this == JSOUP) {
        new W3CDom().convert((org.jsoup.nodes.Element) soup(node), document);
      } else {
        append(node, document, document);
      }
    }
    return document;
  }

  private Document newDocument() throws Exception {
    Document document = (this == JSOUP ? JDK : this).parse("<empty/>");
    document.removeChild(document.getDocumentElement());
    if (this != DOM4J && this != XMLBEANS) {
      document.setStrictErrorChecking(false);
    }
    return document;
  }

  private static org.jsoup.nodes.Node soup(Tree tree) {
    String value = tree.value();
    if (tree.kind() != Kind.ELEMENT) {
      return tree.kind() == Kind.TEXT ? new TextNode(value) : new Comment(value);
    }
    var element = new org.jsoup.nodes.Element(Write.qName(value), Write.uri(value));
    for (int i = 0; i < tree.attributes().size(); i += 2) {
      element.attr(Write.qName(tree.attributes().get(i)), tree.attributes().get(i + 1));
    }
    tree.children().forEach(child -> element.appendChild(soup(child)));
    return element;
  }

  private void append(Tree tree, Node parent, Document document) {
    String value = tree.value();
    Node node =
        parent.appendChild(
            switch (tree.kind()) {
              case ELEMENT -> document.createElementNS(uri(value), Write.qName(value));
              case TEXT -> document.createTextNode(value);
              case CDATA -> document.createCDATASection(value);
              case COMMENT -> document.createComment(value);
              case INSTRUCTION -> document.createProcessingInstruction("pi", value);
            });
    for (int i = 0; i < tree.attributes().size(); i += 2) {
      String name = tree.attributes().get(i);
      ((Element) node).setAttributeNS(uri(name), Write.qName(name), tree.attributes().get(i + 1));
    }
    tree.children().forEach(child -> append(child, node, document));
  }

  private String uri(String name) {
    String uri = name.startsWith("xmlns") ? XMLNS_ATTRIBUTE_NS_URI : Write.uri(name);
    return uri.isEmpty() && this != DOM4J ? null : uri;
  }
}
