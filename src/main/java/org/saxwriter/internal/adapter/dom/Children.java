package org.saxwriter.internal.adapter.dom;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.w3c.dom.Document;
import org.w3c.dom.DocumentType;
import org.w3c.dom.Node;

/** Finds the children of a tree's nodes, depth first, in the way that takes its DOM linear time. */
public final class Children {
  /**
   * For dom4j, the children still to come at each level. It is null for other DOMs, whose {@code
   * getNextSibling} is fast.
   */
  private final @Nullable Deque<Iterator<Node>> listed;

  Children(boolean isDom4j) {
    listed = isDom4j ? new ArrayDeque<>() : null;
  }

  /**
   * All the children of a node. This avoids {@code getChildNodes}, for which some DOMs walk the
   * siblings again for each item.
   */
  public static List<Node> of(Node parent) {
    List<Node> all = new ArrayList<>();
    Children children = new Children(Nodes.isDom4j(parent));
    for (Node child = children.first(parent); child != null; child = children.next(child)) {
      all.add(child);
    }
    return all;
  }

  /** A node's first child, or null if it has none. */
  @Nullable Node first(Node parent) {
    if (listed == null) {
      return parent.getFirstChild();
    }
    listed.push(list(parent).iterator());
    return next(listed);
  }

  /** The sibling that follows a child whose own children have all been seen, or null. */
  @Nullable Node next(Node child) {
    return listed == null ? child.getNextSibling() : next(listed);
  }

  private static @Nullable Node next(Deque<Iterator<Node>> levels) {
    if (levels.element().hasNext()) {
      return levels.element().next();
    }
    levels.pop();
    return null;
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

  /** The next node in document order, or null. */
  public static @Nullable Node following(Node node) {
    Node next = node.getFirstChild();
    for (Node outer = node; next == null && outer != null; outer = outer.getParentNode()) {
      next = outer.getNextSibling();
    }
    return next;
  }
}
