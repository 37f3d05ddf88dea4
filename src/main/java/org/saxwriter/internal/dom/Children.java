package org.saxwriter.internal.dom;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Document;
import org.w3c.dom.DocumentType;
import org.w3c.dom.Node;

/** Goes through a node's children, in the way that takes its DOM linear time. */
public final class Children {
  private Node parent;

  /** The children that are still to come, or null where the links between siblings serve. */
  private @Nullable Iterator<Node> listed;

  private @Nullable Node last;

  Children(Node parent, boolean isDom4j) {
    this.parent = parent;
    start(parent, isDom4j);
  }

  /** Starts again, with another node. */
  void start(Node node, boolean isDom4j) {
    parent = node;
    listed = isDom4j ? list(node).iterator() : null;
    last = null;
  }

  boolean areOfElement() {
    return parent.getNodeType() == Node.ELEMENT_NODE;
  }

  /** All of them. Some DOMs walk the siblings again for each item of {@code getChildNodes}. */
  public static List<Node> of(Node parent) {
    List<Node> all = new ArrayList<>();
    Children children = new Children(parent, Nodes.isDom4j(parent));
    for (Node child = children.next(); child != null; child = children.next()) {
      all.add(child);
    }
    return all;
  }

  private static List<Node> list(Node parent) {
    List<Node> children = Nodes.toList(parent.getChildNodes());
    // dom4j keeps the DOCTYPE apart from the document's children.
    if (parent instanceof Document document
        && document.getDoctype() != null
        && children.stream().noneMatch(DocumentType.class::isInstance)) {
      children.add(0, document.getDoctype());
    }
    return children;
  }

  /** The next child, or null if there is no more. */
  @Nullable Node next() {
    if (listed != null) {
      return listed.hasNext() ? listed.next() : null;
    }
    last = last == null ? parent.getFirstChild() : last.getNextSibling();
    return last;
  }
}
