package org.saxwriter.internal.adapter.dom;

import static org.saxwriter.internal.xml.Arguments.orEmpty;

import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.saxwriter.internal.xml.QualifiedNames;
import org.saxwriter.internal.xml.XmlSpace;
import org.w3c.dom.Node;

/** What a subtree inherits from the elements around it, which are not written. */
final class Ancestors {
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

  /** Whether a node stands under {@code xml:space="preserve"}, or in one of the listed elements. */
  static boolean keepSpace(Node subtree, Set<String> listed) {
    Node parent = Nodes.ask(subtree, Node::getParentNode);
    for (Node node = parent; node != null; node = node.getParentNode()) {
      if (node.getNodeType() == Node.ELEMENT_NODE && (isIn(listed, node) || preserves(node))) {
        return true;
      }
    }
    return false;
  }

  private static boolean isIn(Set<String> listed, Node element) {
    return QualifiedNames.isListed(
        listed, Nodes.uri(element), QualifiedNames.localName(Nodes.name(element)));
  }

  private static boolean preserves(Node element) {
    return Nodes.attributes(element).stream()
        .anyMatch(a -> XmlSpace.preserves(Nodes.uri(a), Nodes.name(a), Nodes.value(a)));
  }
}
