package org.saxwriter.internal.dom;

import static org.saxwriter.internal.output.Name.orEmpty;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.saxwriter.format.Format;
import org.saxwriter.internal.Serializer;
import org.saxwriter.internal.namespaces.Naming;
import org.saxwriter.internal.output.Escaper;
import org.saxwriter.internal.output.Name;
import org.saxwriter.internal.output.Refusal;
import org.saxwriter.internal.output.Syntax;
import org.saxwriter.internal.sax.SaxAdapter;
import org.w3c.dom.DocumentType;
import org.w3c.dom.NamedNodeMap;
import org.w3c.dom.Node;
import org.w3c.dom.Text;
import org.xml.sax.SAXException;
import org.xml.sax.ext.DefaultHandler2;

/**
 * Turns DOM nodes into calls on a serializer. It follows the tree's own links, without recursion.
 */
public final class TreeWalker {
  /** May write a node in its own way, and then returns true. */
  public interface Hook {
    boolean write(Node node, DefaultHandler2 out) throws SAXException;
  }

  private final Serializer serializer;
  private final Hook hook;
  private final SaxAdapter events;
  private final Format format;

  /** How many of the tree's elements are open. */
  private int depth;

  public TreeWalker(Serializer serializer, Format format, Hook hook) {
    this.serializer = serializer;
    this.hook = hook;
    events = SaxAdapter.embeddedIn(serializer);
    this.format = format;
  }

  /** Writes a node with all that it holds. */
  public void write(Node root) throws IOException, SAXException {
    Node node = root;
    while (true) {
      boolean entered = !writeByHook(node) && enter(node);
      Node next = entered ? node.getFirstChild() : null;
      while (next == null) {
        if (entered && node.getNodeType() == Node.ELEMENT_NODE) {
          depth--;
          serializer.endElement();
        }
        if (node == root) {
          return;
        }
        next = node.getNextSibling();
        if (next == null) {
          node = node.getParentNode();
          entered = true;
        }
      }
      node = next;
    }
  }

  private boolean writeByHook(Node node) throws SAXException {
    events.reposition();
    boolean written = hook.write(node, events);
    if (written || !events.isBalanced()) {
      events.checkComplete();
    }
    return written;
  }

  /** Writes a node up to its children, and returns whether they are to be written. */
  private boolean enter(Node node) throws IOException, SAXException {
    switch (node.getNodeType()) {
      case Node.ELEMENT_NODE -> {
        startElement(node);
        return true;
      }
      case Node.TEXT_NODE -> text(node);
      case Node.CDATA_SECTION_NODE -> {
        serializer.startCdata(Syntax.CDATA);
        serializer.text(value(node), Syntax.TEXT);
        serializer.endCdata();
      }
      case Node.COMMENT_NODE -> serializer.comment(value(node));
      case Node.PROCESSING_INSTRUCTION_NODE ->
          events.processingInstruction(node.getNodeName(), value(node));
      case Node.ENTITY_REFERENCE_NODE -> {
        if (node.hasChildNodes()) {
          return true;
        }
        serializer.reference(node.getNodeName());
      }
      case Node.DOCUMENT_NODE, Node.DOCUMENT_FRAGMENT_NODE -> {
        return true;
      }
      case Node.DOCUMENT_TYPE_NODE -> doctype((DocumentType) node);
      case Node.ATTRIBUTE_NODE -> attribute(node);
      default ->
          throw new Refusal(
              "the entity or notation " + Refusal.quote(node.getNodeName()),
              "it can only be written as part of its DOCTYPE");
    }
    return false;
  }

  private void text(Node node) throws IOException {
    if (format.indent().isPresent() && ((Text) node).isElementContentWhitespace()) {
      serializer.whitespace(value(node), Syntax.TEXT);
    } else {
      serializer.text(value(node), Syntax.TEXT);
    }
  }

  private void startElement(Node element) throws IOException {
    Name name = Name.of(element.getNodeName(), Name.OF_ELEMENT);
    // A node made by createElement has no local name, and knows nothing of namespaces.
    Naming naming = element.getLocalName() != null ? Naming.EXACT : Naming.QUALIFIED;
    serializer.startTag(orEmpty(element.getNamespaceURI()), name, naming);
    events.declareMappings();
    if (depth == 0) {
      for (Map.Entry<String, String> inherited : inheritedDeclarations(element).entrySet()) {
        addAttribute("", inherited.getKey(), inherited.getValue());
      }
    }
    NamedNodeMap attributes = element.hasAttributes() ? element.getAttributes() : null;
    for (int i = 0; attributes != null && i < attributes.getLength(); i++) {
      Node attribute = attributes.item(i);
      addAttribute(orEmpty(attribute.getNamespaceURI()), attribute.getNodeName(), value(attribute));
    }
    serializer.endStartTag();
    depth++;
  }

  private void addAttribute(String uri, String qName, String value) throws IOException {
    Name name = Name.of(qName, Name.OF_ATTRIBUTE);
    serializer.attribute(name.isXmlns ? "" : uri, name, value);
  }

  /**
   * The xmlns attributes of an element's ancestors that are in force and that it does not replace.
   */
  private static Map<String, String> inheritedDeclarations(Node element) {
    Map<String, String> inherited = new LinkedHashMap<>();
    for (Node node = element; node != null; node = node.getParentNode()) {
      NamedNodeMap attributes = node.hasAttributes() ? node.getAttributes() : null;
      for (int i = 0; attributes != null && i < attributes.getLength(); i++) {
        String name = attributes.item(i).getNodeName();
        if (name.equals("xmlns") || name.startsWith("xmlns:")) {
          inherited.putIfAbsent(name, node == element ? "" : value(attributes.item(i)));
        }
      }
    }
    if (element.getLocalName() != null) {
      String own = element.getPrefix() == null ? "xmlns" : "xmlns:" + element.getPrefix();
      inherited.computeIfPresent(
          own, (name, uri) -> uri.equals(element.getNamespaceURI()) ? uri : "");
    }
    inherited.values().removeIf(String::isEmpty);
    return inherited;
  }

  private void doctype(DocumentType doctype) throws SAXException {
    events.startDTD(doctype.getName(), doctype.getPublicId(), doctype.getSystemId());
    InternalSubset.send(doctype, events);
    events.endDTD();
  }

  private void attribute(Node attribute) throws IOException {
    Name name = Name.of(attribute.getNodeName(), Name.OF_ATTRIBUTE);
    serializer.rules().checkName(name, Name.OF_ATTRIBUTE);
    String value = Escaper.escape(value(attribute), Syntax.attribute(format.quote()), format);
    serializer.text(name.text + '=' + format.quote() + value + format.quote(), Syntax.RAW);
  }

  private static String value(Node node) {
    return orEmpty(node.getNodeValue());
  }
}
