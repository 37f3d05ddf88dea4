package org.saxwriter.internal.edit;

import static java.util.Objects.requireNonNull;
import static org.saxwriter.internal.xml.Arguments.orEmpty;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.xml.QualifiedNames;
import org.w3c.dom.Attr;
import org.w3c.dom.NamedNodeMap;
import org.w3c.dom.Node;

/** What a node was like when it was read, and where it stands in the text. */
final class Origin {
  /** An attribute as it is at one time. */
  record Attribute(
      Attr node, String name, @Nullable String uri, String value, boolean isSpecified) {
    static List<Attribute> of(Node element) {
      if (!element.hasAttributes()) {
        return List.of();
      }
      NamedNodeMap map = element.getAttributes();
      List<Attribute> all = new ArrayList<>(map.getLength());
      for (int i = 0; i < map.getLength(); i++) {
        Attr node = (Attr) map.item(i);
        all.add(
            new Attribute(
                node,
                node.getName(),
                node.getNamespaceURI(),
                orEmpty(node.getValue()),
                node.getSpecified()));
      }
      return all;
    }

    /** The URI of each prefix that some attributes declare. */
    static Map<String, String> namespaces(List<Attribute> attributes) {
      Map<String, String> declared = Map.of();
      for (Attribute attribute : attributes) {
        if (QualifiedNames.isXmlns(attribute.name)) {
          declared = declared.isEmpty() ? new HashMap<>() : declared;
          declared.put(
              requireNonNull(QualifiedNames.declaredPrefix(attribute.name)), attribute.value);
        }
      }
      return declared;
    }
  }

  final Node node;
  final short type;
  final String name;
  final String value;
  final List<Attribute> attributes;
  final @Nullable String uri;

  /** The URI of each prefix that it declared. */
  final Map<String, String> declared;

  /** The nearest ancestor that declared one. */
  private final @Nullable Origin declaringAncestor;

  final @Nullable Origin parent;
  @Nullable Origin first;
  @Nullable Origin next;

  // Indices into the text. The content lies between the two tags, and is empty for other nodes.
  final int start;
  int contentStart;
  int contentEnd;
  int end;

  /** Whether it or anything in it has changed. */
  boolean isChanged;

  boolean hasOtherChildren;

  Origin(Node node, @Nullable Origin parent, int start, int end) {
    this.node = node;
    this.parent = parent;
    this.start = start;
    this.end = end;
    contentStart = end;
    contentEnd = end;
    type = node.getNodeType();
    name = node.getNodeName();
    value = orEmpty(node.getNodeValue());
    uri = type == Node.ELEMENT_NODE ? node.getNamespaceURI() : null;
    attributes = type == Node.ELEMENT_NODE ? Attribute.of(node) : List.of();
    declared = Attribute.namespaces(attributes);
    declaringAncestor =
        parent == null || !parent.declared.isEmpty() ? parent : parent.declaringAncestor;
  }

  /** Whether the node itself is unchanged. Its children are not compared. */
  boolean isSame() {
    return type == Node.ELEMENT_NODE
        ? name.equals(node.getNodeName())
            && Objects.equals(uri, node.getNamespaceURI())
            && attributes.equals(Attribute.of(node))
        : value.equals(orEmpty(node.getNodeValue()));
  }

  /** Whether an element's URI, that of an attribute, or what it declares has changed. */
  boolean hasOtherNamespaces() {
    return !Objects.equals(uri, node.getNamespaceURI())
        || !declared.equals(Attribute.namespaces(Attribute.of(node)))
        || attributes.stream()
            .anyMatch(old -> !Objects.equals(old.uri, old.node.getNamespaceURI()));
  }

  boolean hasSameChildren() {
    Node child = node.getFirstChild();
    for (Origin old = first; old != null; old = old.next) {
      if (!old.node.equals(child)) {
        return false;
      }
      child = old.node.getNextSibling();
    }
    return child == null;
  }

  List<Origin> children() {
    List<Origin> children = new ArrayList<>();
    for (Origin child = first; child != null; child = child.next) {
      children.add(child);
    }
    return children;
  }

  /** The URI that a prefix had on this node, or "" if it had none. */
  String uriOf(String prefix) {
    Origin declaring = declaring(prefix);
    return declaring == null ? "" : declaring.declared.getOrDefault(prefix, "");
  }

  /** This node or its nearest ancestor that declared a prefix, if any did. */
  @Nullable Origin declaring(String prefix) {
    Origin outer = this;
    while (outer != null && !outer.declared.containsKey(prefix)) {
      outer = outer.declaringAncestor;
    }
    return outer;
  }

  /** Whether it was a child of this node in the source. */
  boolean wasChildOf(@Nullable Node other) {
    return parent != null && parent.node.equals(other);
  }
}
