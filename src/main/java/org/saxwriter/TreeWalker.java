package org.saxwriter;

import static org.saxwriter.core.Tag.orEmpty;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.saxwriter.core.Content;
import org.saxwriter.core.Serializer;
import org.saxwriter.core.Tag;
import org.saxwriter.format.Format;
import org.saxwriter.output.Name;
import org.saxwriter.output.Output;
import org.saxwriter.output.Refusal;
import org.saxwriter.output.Syntax;
import org.w3c.dom.DocumentType;
import org.w3c.dom.NamedNodeMap;
import org.w3c.dom.Node;
import org.w3c.dom.Text;
import org.xml.sax.SAXException;
import org.xml.sax.ext.DefaultHandler2;

/**
 * Turns DOM nodes into calls on a serializer. It follows the tree's own links, without recursion.
 */
final class TreeWalker {
  /** May write a node in its own way, and then returns true. */
  interface Hook {
    boolean write(Node node, DefaultHandler2 out) throws SAXException;
  }

  private final Serializer serializer;
  private final Content content;
  private final Hook hook;
  private final SaxAdapter events;
  private final Tag tag = new Tag();
  private final boolean indents;

  /** How many of the tree's elements are open. */
  private int depth;

  TreeWalker(Serializer serializer, Hook hook) {
    this.serializer = serializer;
    this.hook = hook;
    content = serializer.content();
    events = SaxAdapter.embeddedIn(serializer);
    indents = serializer.top().format().indent().isPresent();
  }

  /** Writes a node with all that it holds. */
  void write(Node root) throws IOException, SAXException {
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
      case Node.TEXT_NODE ->
          serializer.characters(
              value(node), Syntax.TEXT, indents && ((Text) node).isElementContentWhitespace());
      case Node.CDATA_SECTION_NODE -> {
        serializer.startCdata();
        serializer.characters(value(node), Syntax.TEXT, false);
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

  private void startElement(Node element) throws IOException {
    Name name = name(element, Tag.ELEMENT_NAME);
    String uri = orEmpty(element.getNamespaceURI());
    // A node made by createElement has no local name, and knows nothing of namespaces.
    boolean aware = element.getLocalName() != null;
    NamedNodeMap attributes = element.hasAttributes() ? element.getAttributes() : null;

    try {
      boolean usual =
          depth > 0
              && !(aware && uri.isEmpty() && content.hasDefaultNamespace())
              && content.beginIfUsual(name, uri);
      for (int i = 0; usual && attributes != null && i < attributes.getLength(); i++) {
        Node attribute = attributes.item(i);
        usual =
            content.quick.add(
                name(attribute, Tag.ATTRIBUTE_NAME),
                orEmpty(attribute.getNamespaceURI()),
                value(attribute));
      }
      if (!usual || !content.finishIfUsual(name)) {
        tag.start(uri, name, true);
        tag.setNamespaceAware(aware);
        addAttributes(element);
        serializer.startElement(tag);
      }
    } catch (Refusal refusal) {
      throw refusal.inTag(name.text);
    }
    depth++;
  }

  private static Name name(Node node, String construct) {
    Name frequent = Name.frequent(node.getNodeName());
    return frequent != null ? frequent : Name.of(node.getNodeName(), construct);
  }

  private void addAttributes(Node element) {
    if (depth == 0) {
      inheritedDeclarations(element).forEach((xmlns, uri) -> add("", xmlns, uri));
    }
    NamedNodeMap attributes = element.getAttributes();
    for (int i = 0; i < attributes.getLength(); i++) {
      Node attribute = attributes.item(i);
      add(orEmpty(attribute.getNamespaceURI()), attribute.getNodeName(), value(attribute));
    }
  }

  private void add(String uri, String name, String value) {
    tag.add(uri, Name.of(name, Tag.ATTRIBUTE_NAME), true, value, null);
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
    Name name = Name.of(attribute.getNodeName(), Tag.ATTRIBUTE_NAME);
    serializer.rules().checkName(name, Tag.ATTRIBUTE_NAME);
    Format format = serializer.top().format();
    String value = Output.escape(value(attribute), Syntax.attribute(format.quote()), format);
    serializer.characters(
        name.text + '=' + format.quote() + value + format.quote(), Syntax.RAW, false);
  }

  private static String value(Node node) {
    return orEmpty(node.getNodeValue());
  }
}
