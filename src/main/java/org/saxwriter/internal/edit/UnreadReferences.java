package org.saxwriter.internal.edit;

import static org.saxwriter.internal.xml.Arguments.orEmpty;

import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.adapter.dom.Children;
import org.saxwriter.internal.edit.source.TagText;
import org.saxwriter.internal.xml.Refusal;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.Text;

/**
 * Marks the nodes whose spelling has a reference that the parser could not expand, such as <code>
 * &amp;eacute;</code> without its DTD. Their values lack that part. DOM passes the mark on to each
 * copy.
 */
public final class UnreadReferences {
  private static final String KEY = UnreadReferences.class.getName();

  /** The entity's name, and the node's own text when the file was read. */
  private record Mark(String entity, String text) {}

  private UnreadReferences() {}

  /** An element is marked for a reference among its children that has no text node at all. */
  static void mark(Origins origins, ExpandedText source) {
    for (Origin origin : origins.all) {
      if (origin.type == Node.TEXT_NODE) {
        mark(origin.node, source.firstUnread(source.copy(origin.start, origin.end)));
      } else if (origin.type == Node.ELEMENT_NODE) {
        for (TagText.Attribute attribute : new TagText(origins.startTagOf(origin)).attributes) {
          Node node = ((Element) origin.node).getAttributeNode(attribute.name());
          mark(node, source.firstUnread(attribute.value()));
        }
        int at = origin.contentStart;
        for (Origin child : origin.children()) {
          mark(origin.node, source.firstUnread(source.copy(at, child.start)));
          at = child.end;
        }
        mark(origin.node, source.firstUnread(source.copy(at, origin.contentEnd)));
      }
    }
  }

  private static void mark(Node node, @Nullable String entity) {
    if (entity != null) {
      Origins.note(node, KEY, new Mark(entity, ownText(node)));
    }
  }

  private static String ownText(Node node) {
    return node instanceof Element
        ? Children.of(node).stream()
            .filter(Text.class::isInstance)
            .map(Node::getNodeValue)
            .collect(Collectors.joining())
        : orEmpty(node.getNodeValue());
  }

  /** Refuses to set a value that has such a reference. */
  public static void checkSettable(Node node) {
    if (node.getUserData(KEY) instanceof Mark mark) {
      throw new Refusal("the new value", "it would lose " + describe(mark.entity));
    }
  }

  /** The same for an element of the source, if it is a leaf whose text has changed. */
  static void checkLeaf(Node element, List<Node> children) {
    if (element.getUserData(KEY) instanceof Mark mark
        && children.stream().noneMatch(Element.class::isInstance)
        && !mark.text.equals(ownText(element))) {
      checkSettable(element);
    }
  }

  /**
   * Refuses a node that has no spelling in this file, if it is a copy that still has the incomplete
   * value.
   */
  static void checkCopy(Node node) {
    if (node.getUserData(KEY) instanceof Mark mark && mark.text.equals(ownText(node))) {
      throw new Refusal("a copied node", "it would lose " + describe(mark.entity));
    }
  }

  /** Says what an edit would lose. */
  static String describe(String entity) {
    return "the reference &" + entity + ";, whose text the parser has not read in full";
  }
}
