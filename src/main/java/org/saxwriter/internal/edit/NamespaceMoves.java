package org.saxwriter.internal.edit;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.saxwriter.internal.xml.Arguments.orEmpty;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.xml.QualifiedNames;
import org.saxwriter.internal.xml.Refusal;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.SAXException;

/**
 * Follows edits that move names to another namespace. A declaration whose names have all been
 * renamed gets their new URI. One that the caller has changed against its names is refused.
 */
final class NamespaceMoves {
  /** A declaration on an open element, and what the names that use its prefix need. */
  private static final class Use {
    final Origin.Attribute declaration;

    /** The URI that the prefix had there in the source, or null if the element is new. */
    final @Nullable String oldUri;

    final @Nullable Use hidden;
    boolean isNeeded;
    @Nullable String renamedTo;

    Use(Origin.Attribute declaration, @Nullable String oldUri, @Nullable Use hidden) {
      this.declaration = declaration;
      this.oldUri = oldUri;
      this.hidden = hidden;
    }
  }

  private final Origins origins;
  private final Map<String, Use> inScope = new HashMap<>();
  private final IdentityHashMap<Node, String> newUris = new IdentityHashMap<>();

  private NamespaceMoves(Origins origins) {
    this.origins = origins;
  }

  /** The new URI of each {@code xmlns} attribute that is to get one. */
  static Map<Node, String> find(Origins origins) throws SAXException {
    NamespaceMoves moves = new NamespaceMoves(origins);
    if (origins.all.stream()
        .anyMatch(
            origin ->
                origin.isChanged
                    && origin.type == Node.ELEMENT_NODE
                    && origin.hasOtherNamespaces())) {
      moves.walk();
    }
    return moves.newUris;
  }

  private void walk() throws SAXException {
    Node node = origins.top.node;
    while (node != null) {
      if (node instanceof Element) {
        enter(node);
      }
      Node next = node.getFirstChild();
      for (; next == null && node != null; node = node.getParentNode()) {
        leave(node);
        next = node.getNextSibling();
      }
      node = next;
    }
  }

  private void enter(Node element) throws SAXException {
    Origin origin = origins.of(element);
    List<Origin.Attribute> attributes = Origin.Attribute.of(element);
    for (Origin.Attribute attribute : attributes) {
      String prefix = QualifiedNames.declaredPrefix(attribute.name());
      if (prefix != null) {
        String oldUri = origin == null ? null : origin.uriOf(prefix);
        inScope.put(prefix, new Use(attribute, oldUri, inScope.get(prefix)));
      }
    }
    use(element, origin == null ? null : orEmpty(origin.uri));
    IdentityHashMap<Node, String> oldUris = new IdentityHashMap<>();
    if (origin != null) {
      origin.attributes.forEach(old -> oldUris.put(old.node(), orEmpty(old.uri())));
    }
    for (Origin.Attribute attribute : attributes) {
      if (attribute.name().contains(":") && !QualifiedNames.isXmlns(attribute.name())) {
        use(attribute.node(), oldUris.get(attribute.node()));
      }
    }
  }

  /** Takes an element or an attribute, and its URI in the source unless it is new. */
  private void use(Node node, @Nullable String oldUri) throws SAXException {
    Use use = node.getLocalName() == null ? null : inScope.get(orEmpty(node.getPrefix()));
    String uri = orEmpty(node.getNamespaceURI());
    if (use == null) {
      return;
    }
    if (uri.equals(use.declaration.value())) {
      use.isNeeded = true;
    } else if (use.declaration.value().equals(oldUri)) {
      use.renamedTo = requireNonNullElse(use.renamedTo, uri);
    } else if (uri.equals(oldUri) && uri.equals(use.oldUri)) {
      String declaration = use.declaration.name() + "=" + Refusal.quote(use.declaration.value());
      String namespace = uri.isEmpty() ? "no namespace" : Refusal.quote(uri);
      throw new SAXException(
          "Cannot save %s, since %s is still in %s; Document.renameNode moves a node to another namespace"
              .formatted(declaration, Refusal.quote(node.getNodeName()), namespace));
    }
  }

  private void leave(Node node) {
    for (String prefix : Origin.Attribute.namespaces(Origin.Attribute.of(node)).keySet()) {
      Use use = requireNonNull(inScope.get(prefix));
      inScope.compute(prefix, (unused, ended) -> use.hidden);
      if (!use.isNeeded && use.renamedTo != null && use.declaration.isSpecified()) {
        newUris.put(use.declaration.node(), use.renamedTo);
      }
    }
  }
}
