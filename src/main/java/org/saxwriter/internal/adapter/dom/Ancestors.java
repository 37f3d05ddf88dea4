package org.saxwriter.internal.adapter.dom;

import static org.saxwriter.internal.xml.Arguments.orEmpty;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.saxwriter.format.Format;
import org.saxwriter.internal.xml.Prose;
import org.saxwriter.internal.xml.QualifiedNames;
import org.saxwriter.internal.xml.Role;
import org.saxwriter.internal.xml.XmlSpace;
import org.w3c.dom.Document;
import org.w3c.dom.DocumentType;
import org.w3c.dom.Node;

/** What a subtree inherits from the elements around it, which are not written. */
final class Ancestors {
  private static final Pattern ELEMENT_DECLARATION = Pattern.compile("<!ELEMENT\\s+(\\S+)([^>]*)");

  private final Set<DocumentType> readDoctypes = new HashSet<>();

  /**
   * The declarations of dom4j's elements. Finding them means looking at every child, so they are
   * cached for subtrees that share an ancestor.
   */
  private final IdentityHashMap<Node, List<Node>> namespaceNodes = new IdentityHashMap<>();

  /** The xmlns attributes that are in force at an element, and that it does not replace. */
  Map<String, String> declarations(Node element) {
    Map<String, String> inherited = new LinkedHashMap<>();
    declaredBy(element).keySet().forEach(name -> inherited.put(name, ""));
    for (Node node = element.getParentNode(); node != null; node = node.getParentNode()) {
      if (node.getNodeType() == Node.ELEMENT_NODE) {
        declaredBy(node).forEach(inherited::putIfAbsent);
      }
    }
    if (Nodes.knowsNamespace(element)) {
      inherited.computeIfPresent(
          QualifiedNames.xmlns(QualifiedNames.prefix(Nodes.name(element))),
          (own, uri) -> uri.equals(Nodes.uri(element)) ? uri : "");
    }
    // The prefix xml needs no declaration.
    inherited.remove("xmlns:xml");
    inherited.values().removeIf(String::isEmpty);
    return inherited;
  }

  private Map<String, String> declaredBy(Node element) {
    Map<String, String> declared = new LinkedHashMap<>();
    if (Nodes.isDom4j(element)) {
      for (Node node : namespaceNodes.computeIfAbsent(element, Nodes::namespaceNodes)) {
        declared.put(QualifiedNames.xmlns(orEmpty(node.getPrefix())), Nodes.value(node));
      }
    }
    for (Node attribute : Nodes.attributes(element)) {
      String name = Nodes.name(attribute);
      if (QualifiedNames.isXmlns(name)) {
        declared.put(name, Nodes.value(attribute));
      }
    }
    return declared;
  }

  /**
   * Whether the white space in and around a subtree must stay as it is. That is so under {@code
   * xml:space="preserve"}, in a listing, and in an element that the format lists. It is also so
   * between the children of a paragraph, if the subtree is one of several. On the way, the prose
   * learns which vocabulary the subtree's document is in.
   */
  boolean keepSpace(Node subtree, boolean hasSiblings, Format format, Prose prose) {
    Deque<Node> elements = new ArrayDeque<>();
    Node parent = Nodes.ask(subtree, Node::getParentNode);
    for (Node node = parent; node != null; node = node.getParentNode()) {
      if (node.getNodeType() == Node.ELEMENT_NODE) {
        elements.push(node);
      } else if (node instanceof Document document) {
        noteDoctype(Nodes.ask(document, Document::getDoctype), prose);
      }
    }
    String outer = "";
    for (Node element : elements) {
      String uri = Nodes.uri(element);
      String local = QualifiedNames.localName(Nodes.name(element));
      Role role =
          format.allData() ? Role.DATA : prose.roleOf(uri, local, Nodes.name(element), outer);
      if (role == Role.LISTING
          || (hasSiblings && role.coversDescendants())
          || QualifiedNames.isListed(format.verbatimElements(), uri, local)
          || preserves(element)) {
        return true;
      }
      outer = local;
    }
    return false;
  }

  private void noteDoctype(@Nullable DocumentType doctype, Prose prose) {
    prose.noteDoctype(Nodes.ask(doctype, DocumentType::getPublicId));
    if (doctype != null && readDoctypes.add(doctype)) {
      ELEMENT_DECLARATION
          .matcher(orEmpty(Nodes.ask(doctype, DocumentType::getInternalSubset)))
          .results()
          .forEach(found -> prose.declare(found.group(1), found.group(2)));
    }
  }

  private static boolean preserves(Node element) {
    return Nodes.attributes(element).stream()
        .anyMatch(a -> XmlSpace.preserves(Nodes.uri(a), Nodes.name(a), Nodes.value(a)));
  }
}
