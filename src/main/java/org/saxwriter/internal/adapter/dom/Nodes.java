package org.saxwriter.internal.adapter.dom;

import static org.saxwriter.internal.xml.Arguments.orEmpty;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.core.Serializer;
import org.saxwriter.internal.xml.QualifiedNames;
import org.saxwriter.internal.xml.Vocabularies;
import org.w3c.dom.DOMException;
import org.w3c.dom.Document;
import org.w3c.dom.DocumentType;
import org.w3c.dom.NamedNodeMap;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;

/**
 * Reads the nodes of any DOM. Only the methods of Level 1 are relied on. One node may be several
 * objects, so no two are compared.
 */
public final class Nodes {
  /** The type of a namespace declaration, which dom4j has among an element's children. */
  static final short NAMESPACE_NODE = 13;

  private static final ClassValue<Boolean> IS_DOM4J =
      new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
          return type.getName().startsWith("org.dom4j.")
              || (type.getSuperclass() != null && get(type.getSuperclass()));
        }
      };

  private Nodes() {}

  /** Calls a method that a DOM may lack, and gives null then. Such a method may throw anything. */
  static <N extends Node, T> @Nullable T ask(@Nullable N node, Function<N, @Nullable T> method) {
    try {
      return node == null ? null : method.apply(node);
    } catch (Throwable lacking) {
      rethrowIfFatal(lacking);
      return null;
    }
  }

  private static void rethrowIfFatal(Throwable thrown) {
    if (thrown instanceof VirtualMachineError fatal) {
      throw fatal;
    }
  }

  // The next three are called for every element, so they catch for themselves: going through ask
  // would be too slow.

  static String uri(Node node) {
    try {
      return orEmpty(node.getNamespaceURI());
    } catch (Throwable lacking) {
      rethrowIfFatal(lacking);
      return "";
    }
  }

  /** Whether a node was made by its name alone, as by {@code createElement}. */
  static boolean lacksLocalName(Node node) {
    try {
      return node.getLocalName() == null;
    } catch (Throwable lacking) {
      rethrowIfFatal(lacking);
      return true;
    }
  }

  /** An element's attributes, or null. Asking first spares Xerces the making of an empty map. */
  static @Nullable NamedNodeMap attributeMap(Node element) {
    try {
      if (!element.hasAttributes()) {
        return null;
      }
    } catch (Throwable lacking) {
      rethrowIfFatal(lacking);
    }
    return element.getAttributes();
  }

  static <N extends Node> boolean says(@Nullable N node, Function<N, @Nullable Boolean> question) {
    return Boolean.TRUE.equals(ask(node, question));
  }

  public static boolean isXml11(@Nullable Document document) {
    return "1.1".equals(ask(document, Document::getXmlVersion));
  }

  /** Whether a DOM only calls white space ignorable where a DTD does. Batik calls all of it so. */
  static boolean marksIgnorableSpace(Node node) {
    Document owner =
        node instanceof Document document ? document : ask(node, Node::getOwnerDocument);
    return says(owner, d -> !d.createTextNode(" ").isElementContentWhitespace());
  }

  /**
   * Whether an element was made with a namespace, or with none on purpose. One from {@code
   * createElement} has no local name. JTidy, which knows no namespaces, gives one to every node.
   */
  static boolean knowsNamespace(Node element) {
    return !lacksLocalName(element)
        && (!uri(element).isEmpty() || lacksLocalName(element.getOwnerDocument()));
  }

  /**
   * Whether an element was made by {@code createElement}. It is false in Batik, where such an
   * element cannot be told from one that has no namespace.
   */
  static boolean isLevel1(Node element) {
    return lacksLocalName(element)
        && ask(element, e -> e.getOwnerDocument().createElementNS(null, "a").getLocalName())
            != null;
  }

  /** The type of a node. dom4j's DOCTYPE throws when it is asked. */
  static short type(Node node) {
    try {
      return node.getNodeType();
    } catch (DOMException e) {
      if (node instanceof DocumentType) {
        return Node.DOCUMENT_TYPE_NODE;
      }
      throw e;
    }
  }

  /** The qualified name of an element or an attribute. */
  static String name(Node node) {
    String name = node.getNodeName();
    return isDom4j(node) && !name.contains(":")
        ? QualifiedNames.join(orEmpty(node.getPrefix()), name)
        : name;
  }

  static String value(Node node) {
    return orEmpty(node.getNodeValue());
  }

  /**
   * Whether a node is dom4j's. Its node names lack their prefixes, and it searches for each sibling
   * from the first child on.
   */
  static boolean isDom4j(Node node) {
    return IS_DOM4J.get(node.getClass());
  }

  static List<Node> attributes(Node element) {
    NamedNodeMap map = attributeMap(element);
    return map == null
        ? List.of()
        : IntStream.range(0, map.getLength()).mapToObj(map::item).toList();
  }

  /** The name and value of each attribute that has a local name. */
  static Set<List<String>> namespacedAttributes(NamedNodeMap map) {
    Set<List<String>> found = Set.of();
    for (int i = 0; i < map.getLength(); i++) {
      if (!lacksLocalName(map.item(i))) {
        found = found.isEmpty() ? new HashSet<>() : found;
        found.add(List.of(name(map.item(i)), value(map.item(i))));
      }
    }
    return found;
  }

  /** The declarations that an element of dom4j has as children, rather than as attributes. */
  static List<Node> namespaceNodes(Node element) {
    List<Node> children = toList(element.getChildNodes());
    children.removeIf(child -> child.getNodeType() != NAMESPACE_NODE);
    return children;
  }

  public static List<Node> toList(NodeList nodes) {
    List<Node> list = new ArrayList<>();
    // A live list searches its tree each time that it is asked for its length.
    for (int i = 0, length = nodes.getLength(); i < length; i++) {
      list.add(nodes.item(i));
    }
    return list;
  }

  /**
   * Gives the serializer a document's version and standalone value, unless they are 1.0 and no. DOM
   * reports those for a document without an XML declaration too.
   */
  public static void passXmlDeclaration(Document document, Serializer serializer) {
    boolean xml11 = isXml11(document);
    boolean standalone = says(document, Document::getXmlStandalone);
    if (xml11 || standalone) {
      serializer.setSource(xml11 ? "1.1" : "1.0", standalone ? "yes" : null);
    }
  }

  /** Whether a node is an XML Signature, or has one inside it. */
  static boolean holdsSignature(Node root) {
    Deque<Node> rest = new ArrayDeque<>(List.of(root));
    for (Node node = rest.poll(); node != null; node = rest.poll()) {
      short type = type(node);
      if (type == Node.ELEMENT_NODE
          && Vocabularies.isSignature(uri(node), QualifiedNames.localName(name(node)))) {
        return true;
      } else if (type == Node.ELEMENT_NODE
          || type == Node.DOCUMENT_NODE
          || type == Node.DOCUMENT_FRAGMENT_NODE) {
        rest.addAll(Children.of(node));
      }
    }
    return false;
  }

  /** The encoding that a tree's source declared, if its DOM knows. */
  public static @Nullable String encoding(Document document) {
    return ask(document, Document::getXmlEncoding);
  }
}
