package org.saxwriter.internal.adapter.dom;

import static org.saxwriter.internal.adapter.dom.Nodes.value;
import static org.saxwriter.internal.xml.Arguments.orEmpty;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.saxwriter.format.Format;
import org.saxwriter.format.TextMode;
import org.saxwriter.internal.adapter.sax.SaxAdapter;
import org.saxwriter.internal.core.OutputStart;
import org.saxwriter.internal.core.Serializer;
import org.saxwriter.internal.markup.namespaces.Naming;
import org.saxwriter.internal.markup.namespaces.XmlnsOrigin;
import org.saxwriter.internal.output.Escaper;
import org.saxwriter.internal.output.Escaping;
import org.saxwriter.internal.xml.Name;
import org.saxwriter.internal.xml.QualifiedNames;
import org.saxwriter.internal.xml.Refusal;
import org.w3c.dom.Attr;
import org.w3c.dom.Document;
import org.w3c.dom.DocumentFragment;
import org.w3c.dom.DocumentType;
import org.w3c.dom.NamedNodeMap;
import org.w3c.dom.Node;
import org.w3c.dom.Text;
import org.xml.sax.SAXException;
import org.xml.sax.ext.DefaultHandler2;

/** Turns DOM nodes into calls on a serializer, without recursion. */
public final class TreeWalker {
  /** May write a node in its own way, and then returns true. */
  public interface Hook {
    Hook NONE = (node, out) -> false;

    boolean write(Node node, DefaultHandler2 out) throws SAXException;
  }

  private final Serializer serializer;
  private final Hook hook;
  private final SaxAdapter events;
  private final Format format;
  private final Ancestors ancestors = new Ancestors();

  private boolean isDom4j;

  /** Whether the format has a say in white space, and the tree knows which is ignorable. */
  private boolean asksForIgnorable;

  /** How many of the tree's elements are open. */
  private int depth;

  public TreeWalker(Serializer serializer, Hook hook) {
    this.serializer = serializer;
    this.hook = hook;
    events = SaxAdapter.embeddedIn(serializer);
    format = serializer.format();
  }

  /** Writes nodes as the whole output. If {@code isDocument}, the only node is a Document. */
  public void writeWhole(List<? extends Node> nodes, boolean isDocument)
      throws IOException, SAXException {
    if (isDocument) {
      serializer.startDocument(OutputStart.DECLARED);
      Nodes.passXmlDeclaration((Document) nodes.get(0), serializer);
    }
    write(nodes);
    serializer.endDocument(isDocument);
  }

  /** Writes nodes with all that they hold. */
  public void write(List<? extends Node> nodes) throws IOException, SAXException {
    boolean changesText = format.textMode() != TextMode.PRESERVE;
    boolean laysOut = changesText || format.indent().isPresent();
    boolean keepsSpace =
        laysOut
            && nodes.stream()
                .anyMatch(
                    node ->
                        ancestors.keepSpace(node, nodes.size() > 1, format, serializer.prose())
                            // Only the layout of one element can be taken back at a signature.
                            || ((changesText
                                    || nodes.size() > 1
                                    || node instanceof DocumentFragment)
                                && !format.allData()
                                && Nodes.holdsSignature(node)));
    if (keepsSpace && serializer.depth() > 0 && !changesText && serializer.isXml()) {
      serializer.leaveAlone();
    } else if (keepsSpace) {
      serializer.setFormat(format.withIndent(null).withTextMode(TextMode.PRESERVE));
    }
    serializer.setInTree(true);
    for (Node node : nodes) {
      asksForIgnorable = laysOut && Nodes.marksIgnorableSpace(node);
      isDom4j = Nodes.isDom4j(node);
      serializer.prose().expectRoot();
      walk(node);
    }
    if (keepsSpace) {
      serializer.setFormat(format);
    }
  }

  private void walk(Node root) throws IOException, SAXException {
    Children children = new Children(isDom4j);
    List<Node> open = new ArrayList<>();
    Node node = root;
    while (true) {
      short type = Nodes.type(node);
      boolean entered = type != Nodes.NAMESPACE_NODE && !writeByHook(node) && enter(node, type);
      Node next = entered ? children.first(node) : null;
      if (next != null) {
        open.add(node);
      } else if (entered) {
        leave(type);
      }
      while (next == null) {
        if (open.isEmpty()) {
          return;
        }
        next = children.next(node);
        if (next == null) {
          node = open.remove(open.size() - 1);
          leave(node.getNodeType());
        }
      }
      node = next;
    }
  }

  private void leave(short type) throws IOException {
    if (type == Node.ELEMENT_NODE) {
      depth--;
      serializer.endElement();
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
  private boolean enter(Node node, short type) throws IOException, SAXException {
    switch (type) {
      case Node.ELEMENT_NODE -> {
        startElement(node);
        return true;
      }
      case Node.TEXT_NODE -> text(node);
      case Node.CDATA_SECTION_NODE -> serializer.cdata(value(node), Escaping.CDATA);
      case Node.COMMENT_NODE -> serializer.comment(value(node));
      case Node.PROCESSING_INSTRUCTION_NODE ->
          events.processingInstruction(node.getNodeName(), value(node));
      case Node.ENTITY_REFERENCE_NODE -> {
        if (node.hasChildNodes()
            && !(format.referencesKept() && serializer.expands(node.getNodeName()))) {
          return true;
        }
        serializer.reference(node.getNodeName());
      }
      case Node.DOCUMENT_NODE, Node.DOCUMENT_FRAGMENT_NODE -> {
        return true;
      }
      case Node.DOCUMENT_TYPE_NODE -> DoctypeNode.send((DocumentType) node, events);
      case Node.ATTRIBUTE_NODE -> attribute(node);
      case Node.ENTITY_NODE, Node.NOTATION_NODE ->
          throw new Refusal(
              "the entity or notation " + Refusal.quote(node.getNodeName()),
              "it can only be written as part of its DOCTYPE");
      default -> throw new Refusal("a node of type " + type, "DOM defines no such type");
    }
    return false;
  }

  private void text(Node node) throws IOException {
    String text = value(node);
    // isElementContentWhitespace is slow, so it is not asked of a text that starts with a line
    // break. A layout replaces that anyway.
    boolean ignorable =
        asksForIgnorable
            && !text.isEmpty()
            && text.charAt(0) <= ' '
            && text.charAt(0) != '\n'
            && Nodes.says((Text) node, Text::isElementContentWhitespace);
    serializer.text(text, ignorable ? Escaping.IGNORABLE : Escaping.TEXT);
  }

  private void startElement(Node element) throws IOException {
    Name name = Name.of(name(element), Name.OF_ELEMENT);
    String uri = Nodes.uri(element);
    serializer.startTag(uri, name, uri.isEmpty() ? namingWithoutUri(element) : Naming.QUALIFIED);
    events.declareMappings();
    if (depth == 0) {
      for (Map.Entry<String, String> inherited : ancestors.declarations(element).entrySet()) {
        addAttribute("", inherited.getKey(), inherited.getValue());
      }
    }
    if (isDom4j) {
      for (Node declaration : Nodes.namespaceNodes(element)) {
        serializer.xmlns(orEmpty(declaration.getPrefix()), value(declaration), XmlnsOrigin.MAPPING);
      }
    }
    NamedNodeMap attributes = Nodes.attributeMap(element);
    if (attributes != null) {
      addAttributes(name, attributes);
    }
    serializer.endStartTag();
    depth++;
  }

  /**
   * How to understand an element without a URI. One from {@code createElement} is in the default
   * namespace that its own tree declares, but not in one that the output around the tree declares.
   */
  private Naming namingWithoutUri(Node element) {
    if (serializer.scope().uri("").isEmpty()) {
      return Naming.QUALIFIED;
    }
    if (Nodes.knowsNamespace(element)) {
      return Naming.EXACT;
    }
    boolean isTreesOwn = serializer.scope().depth("") > serializer.depth() - depth;
    return isTreesOwn && Nodes.isLevel1(element) ? Naming.AS_WRITTEN : Naming.QUALIFIED;
  }

  /**
   * Writes an element's attributes. If {@code setAttribute} and {@code setAttributeNS} both set the
   * same name and value, the tree has it twice, and it is written once.
   */
  private void addAttributes(Name element, NamedNodeMap attributes) throws IOException {
    Set<List<String>> namespaced = null;
    for (int i = 0, count = attributes.getLength(); i < count; i++) {
      Node attribute = attributes.item(i);
      if (count > 1 && Nodes.lacksLocalName(attribute)) {
        namespaced = namespaced != null ? namespaced : Nodes.namespacedAttributes(attributes);
        if (!namespaced.isEmpty()
            && namespaced.contains(List.of(name(attribute), value(attribute)))) {
          continue;
        }
      }
      if (!format.defaultsOmitted()
          || !isDefault(element, attribute)
          || QualifiedNames.isXmlns(name(attribute))) {
        addAttribute(Nodes.uri(attribute), name(attribute), value(attribute));
      }
    }
  }

  private String name(Node node) {
    return isDom4j ? Nodes.name(node) : node.getNodeName();
  }

  private boolean isDefault(Name element, Node attribute) {
    return serializer.givesDefault(element.text, Nodes.name(attribute), value(attribute))
        && Nodes.says((Attr) attribute, given -> !given.getSpecified());
  }

  private void addAttribute(String uri, String qName, String value) throws IOException {
    Name name = serializer.attributeName("", qName);
    serializer.attribute(name.isXmlns ? "" : uri, name, value, XmlnsOrigin.ATTRIBUTE);
  }

  private void attribute(Node attribute) throws IOException {
    Name name = Name.of(Nodes.name(attribute), Name.OF_ATTRIBUTE);
    serializer.rules().checkName(name, Name.OF_ATTRIBUTE);
    String value = Escaper.escape(value(attribute), Escaping.attribute(format.quote()), format);
    serializer.text(name.text + '=' + format.quote() + value + format.quote(), Escaping.RAW);
  }
}
