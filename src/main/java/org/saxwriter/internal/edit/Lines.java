package org.saxwriter.internal.edit;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.edit.source.Shift;
import org.w3c.dom.Node;
import org.w3c.dom.Text;

/**
 * Joins the children of an element that holds no text. Each child of the source owns the blank
 * lines and the indentation ahead of it, and the end of its line. A new child gets a line like its
 * neighbour's.
 */
final class Lines {
  /**
   * Stands for a child that the source did not have here, where an index into {@link #old} is
   * expected.
   */
  private static final int NEW = -2;

  private final Origins origins;
  private final Shift shift;
  private final List<Origin> old;
  private final IdentityHashMap<Node, Integer> indices = new IdentityHashMap<>();

  /** The gap ahead of each old child, and then that ahead of the end tag. */
  private final List<Gap> gaps = new ArrayList<>();

  /** The old children that are still there. */
  private final BitSet present = new BitSet();

  /** The gaps whose blank lines a new child has taken. */
  private final BitSet taken = new BitSet();

  private final List<Part> parts = new ArrayList<>();

  // Those of the last line so far, as in the source.
  private String indent;
  private String lineEnd;

  Lines(Origin parent, List<Origin> old, String indent, Shift shift, SaveContext context) {
    origins = context.origins();
    lineEnd = context.style().lineEnd;
    this.old = old;
    this.indent = indent;
    this.shift = shift;
    int at = parent.contentStart;
    for (Origin child : old) {
      indices.put(child.node, gaps.size());
      present.set(gaps.size(), parent.node.equals(child.node.getParentNode()));
      gaps.add(Gap.of(at, child.start, origins));
      at = child.end;
    }
    gaps.add(Gap.of(at, parent.contentEnd, origins));
  }

  private int indexOf(Node node) {
    return indices.getOrDefault(node, NEW);
  }

  /** Takes the children that are not white space, in the tree's order. */
  List<Part> join(List<Node> nodes) {
    List<Node> order = withCommentsOnTheirLines(nodes);
    int first = order.isEmpty() ? NEW : indexOf(order.get(0));
    int previous = -1;
    int lastOld = -1;
    Origin before = null;
    for (Node node : order) {
      int index = indexOf(node);
      Origin origin = origins.of(node);
      String own = null;
      if (index == previous + 1) {
        copy(gaps.get(index));
      } else if (before != null && origin != null && origins.isCommentAfter(before, origin)) {
        parts.add(new Part.Copied(before.end, origin.start));
      } else if (index == NEW) {
        own = addLineForNew(node, previous, lastOld);
      } else {
        // Blank lines part a child from the one before it. So the old and the new first child swap
        // theirs.
        boolean swaps = first > 0 && present.get(0) && (index == first || index == 0);
        own = addGap(index, previous, swaps ? gaps.get(first - index) : null);
      }
      parts.add(new Part.Child(node, origin, own));
      previous = index;
      lastOld = index == NEW ? lastOld : index;
      before = origin;
    }
    Gap last = gaps.get(old.size());
    if (previous == old.size() - 1 || !last.startsLine()) {
      copy(last);
    } else {
      addGap(old.size(), previous, null);
    }
    return parts;
  }

  /**
   * Puts a comment that ended an element's line back behind it, if other nodes have come between
   * the two and neither has moved.
   */
  private List<Node> withCommentsOnTheirLines(List<Node> nodes) {
    Set<Node> order = new LinkedHashSet<>();
    addTrailingComments(0, order);
    for (Node node : nodes) {
      if (order.add(node) && indexOf(node) != NEW && isInPlace(old.get(indexOf(node)))) {
        addTrailingComments(indexOf(node) + 1, order);
      }
    }
    return List.copyOf(order);
  }

  private void addTrailingComments(int from, Set<Node> order) {
    int to = from;
    while (to < old.size()
        && old.get(to).type == Node.COMMENT_NODE
        && !gaps.get(to).startsLine()
        && present.get(to)
        && isInPlace(old.get(to))) {
      to++;
    }
    if (gaps.get(to).startsLine()) {
      old.subList(from, to).forEach(comment -> order.add(comment.node));
    }
  }

  /** Whether a child still has the white space beside it that it had on one side. */
  private boolean isInPlace(Origin child) {
    Node previous = child.node.getPreviousSibling();
    Origin space = previous == null ? null : origins.of(previous);
    return (space != null && space.type == Node.TEXT_NODE && child.equals(space.next))
        || (child.next != null
            && child.next.type == Node.TEXT_NODE
            && child.next.node.equals(child.node.getNextSibling()));
  }

  /**
   * A new child takes the place of one that was removed there, or the blank lines of the one that
   * it was put ahead of.
   */
  private String addLineForNew(Node node, int previous, int lastOld) {
    Node sibling = node.getPreviousSibling();
    Origin space = sibling instanceof Text ? origins.of(sibling) : null;
    int led = space == null || space.next == null ? NEW : indexOf(space.next.node);
    int place = led != NEW && !present.get(led) ? led : lastOld + 1;
    if (place >= old.size()
        || taken.get(place)
        || !gaps.get(place).startsLine()
        || (present.get(place) && place != led)) {
      return addLine(previous, null, null);
    }
    taken.set(place);
    return addLine(previous, gaps.get(place), gaps.get(place));
  }

  /**
   * Adds the gap ahead of an old child or the end tag, where the child before it is another now. It
   * is merged with the gaps of removed children ahead of it. Returns the indentation, or null if it
   * starts no line.
   */
  private @Nullable String addGap(int index, int previous, @Nullable Gap otherBlankLines) {
    Gap line = gaps.get(index);
    Gap blank = taken.get(index) ? null : line;
    int at = index;
    while (at > 0 && !present.get(at - 1) && !taken.get(at - 1)) {
      Gap removed = gaps.get(--at);
      line = line.startsLine() ? line : removed;
      blank = blank == null || removed.blankLength() > blank.blankLength() ? removed : blank;
    }
    if (!line.startsLine()
        && (at == previous + 1 || (previous == NEW && at > 0 && !present.get(at - 1)))) {
      copy(gaps.get(index));
      return null;
    }
    return addLine(
        previous,
        otherBlankLines != null ? otherBlankLines : blank,
        line.startsLine() ? line : null);
  }

  /**
   * Ends the line of the previous child, and starts one with these blank lines and this
   * indentation. Returns the latter.
   */
  private String addLine(int previous, @Nullable Gap blank, @Nullable Gap indented) {
    Gap ending = previous == NEW ? null : gaps.get(previous + 1);
    if (ending != null && ending.startsLine()) {
      parts.add(new Part.Copied(ending.from(), ending.blankLines()));
      noteLineEnd(ending);
    } else {
      parts.add(new Part.Added(lineEnd));
    }
    if (blank != null) {
      parts.add(new Part.Copied(blank.blankLines(), blank.indent()));
    }
    indent = indented == null ? indent : origins.text.substring(indented.indent(), indented.to());
    parts.add(new Part.Added(shift.ofIndent(indent)));
    return shift.ofIndent(indent);
  }

  private void copy(Gap gap) {
    parts.add(
        shift.isNone()
            ? new Part.Copied(gap.from(), gap.to())
            : new Part.Added(shift.ofSpace(origins.text.substring(gap.from(), gap.to()))));
    if (gap.startsLine()) {
      indent = origins.text.substring(gap.indent(), gap.to());
      noteLineEnd(gap);
    }
  }

  private void noteLineEnd(Gap gap) {
    if (gap.blankLines() > gap.from()) {
      lineEnd = origins.text.substring(origins.overSpaces(gap.from()), gap.blankLines());
    }
  }
}
