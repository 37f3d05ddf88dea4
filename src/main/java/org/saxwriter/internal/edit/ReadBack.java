package org.saxwriter.internal.edit;

import static org.saxwriter.internal.xml.Arguments.orEmpty;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.saxwriter.internal.adapter.dom.Children;
import org.saxwriter.internal.xml.QualifiedNames;
import org.saxwriter.internal.xml.Refusal;
import org.saxwriter.internal.xml.XmlChars;
import org.w3c.dom.Attr;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.EntityReference;
import org.w3c.dom.Node;
import org.w3c.dom.Text;
import org.xml.sax.SAXException;

/** Compares an edited tree with the one that its saved text reads back as. */
final class ReadBack {
  private record Pair(Node wanted, Node found) {}

  private ReadBack() {}

  /**
   * Throws if the trees differ.
   *
   * @param laidOut the elements whose white space is not the tree's, each with its other children
   *     as they were written
   */
  static void check(Document edited, Document read, Map<Node, List<Node>> laidOut)
      throws SAXException {
    Deque<Pair> pairs = new ArrayDeque<>(List.of(new Pair(edited, read)));
    while (!pairs.isEmpty()) {
      Pair parents = pairs.pop();
      List<Node> written = laidOut.get(parents.wanted);
      List<Object> wanted =
          content(written != null ? written : Children.of(parents.wanted), written != null);
      List<Object> found = content(Children.of(parents.found), written != null);
      for (int i = 0; i < Math.max(wanted.size(), found.size()); i++) {
        Object one = i < wanted.size() ? wanted.get(i) : "";
        Object other = i < found.size() ? found.get(i) : "";
        if (one instanceof Node node
            && other instanceof Node back
            && node.getNodeType() == back.getNodeType()) {
          compare(node, back);
          if (node instanceof Element element) {
            compareAttributes(element, (Element) back);
            pairs.push(new Pair(node, back));
          }
        } else if (!one.equals(other)) {
          throw difference(
              "the content of " + Refusal.quote(parents.wanted.getNodeName()),
              one.toString(),
              other.toString());
        }
      }
    }
  }

  /** The nodes, with each run of text as one String. */
  private static List<Object> content(List<Node> children, boolean skipsSpace) {
    List<Object> items = new ArrayList<>();
    StringBuilder text = new StringBuilder();
    Deque<Node> rest = new ArrayDeque<>(children);
    for (Node node = rest.poll(); node != null || !text.isEmpty(); node = rest.poll()) {
      if (node instanceof Text part) {
        text.append(orEmpty(part.getData()));
      } else if (node instanceof EntityReference) {
        for (Node inner = node.getLastChild(); inner != null; inner = inner.getPreviousSibling()) {
          rest.push(inner);
        }
      } else {
        if (!(skipsSpace ? XmlChars.isBlank(text) : text.isEmpty())) {
          items.add(text.toString());
        }
        text.setLength(0);
        if (node != null) {
          items.add(node);
        }
      }
    }
    return items;
  }

  private static void compare(Node wanted, Node found) throws SAXException {
    if (!isNamedAs(wanted, found)
        || !orEmpty(wanted.getNodeValue()).equals(orEmpty(found.getNodeValue()))) {
      throw difference(
          Refusal.quote(wanted.getNodeName()),
          orEmpty(wanted.getNodeValue()),
          orEmpty(found.getNodeValue()));
    }
  }

  /** A node that was made by its name alone is in whichever namespace the file declares. */
  private static boolean isNamedAs(Node wanted, Node found) {
    return wanted.getLocalName() == null
        ? wanted.getNodeName().equals(found.getNodeName())
        : wanted.getLocalName().equals(found.getLocalName())
            && orEmpty(wanted.getNamespaceURI()).equals(orEmpty(found.getNamespaceURI()));
  }

  /** The file may have more attributes only where the DTD adds them. */
  private static void compareAttributes(Element wanted, Element found) throws SAXException {
    Set<Node> matched = new HashSet<>();
    for (Origin.Attribute attribute : Origin.Attribute.of(wanted)) {
      if (!QualifiedNames.isXmlns(attribute.name())) {
        Attr back = found.getAttributeNode(attribute.name());
        if (attribute.uri() != null && (back == null || !isNamedAs(attribute.node(), back))) {
          back = found.getAttributeNodeNS(attribute.uri(), attribute.node().getLocalName());
        }
        if (back == null) {
          throw difference(
              "the attribute " + Refusal.quote(attribute.name()), attribute.value(), "");
        }
        compare(attribute.node(), back);
        matched.add(back);
      }
    }
    for (Origin.Attribute extra : Origin.Attribute.of(found)) {
      if (extra.isSpecified()
          && !QualifiedNames.isXmlns(extra.name())
          && !matched.contains(extra.node())) {
        throw difference("the attribute " + Refusal.quote(extra.name()), "", extra.value());
      }
    }
  }

  private static SAXException difference(String what, String wanted, String found) {
    return new SAXException(
        "Cannot save %s, which would be read back otherwise: %s as %s"
            .formatted(what, Refusal.quote(wanted), Refusal.quote(found)));
  }
}
