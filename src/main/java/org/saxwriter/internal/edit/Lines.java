package org.saxwriter.internal.edit;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.saxwriter.internal.xml.Arguments.orEmpty;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.edit.source.Piece;
import org.saxwriter.internal.xml.XmlChars;
import org.w3c.dom.Node;

/**
 * Plans the content of an element that holds no text, and whose children stand on lines of their
 * own. The white space between them is the source's, less the lines of those that left and with
 * lines for those that came.
 */
final class Lines {
  /** Replaces a range of the source. */
  private record Edit(int from, int to, List<Part> parts) {}

  private final Origins origins;
  private final FileStyle style;
  private final List<Edit> edits = new ArrayList<>();

  /** That of the nearest child that starts a line. */
  private String indent;

  private Lines(Origins origins, FileStyle style, String indent) {
    this.origins = origins;
    this.style = style;
    this.indent = indent;
  }

  /**
   * The parts, or null if the white space must be as the tree has it.
   *
   * @param ownIndent of the element's line, or null if it may not get lines where it had none
   */
  static @Nullable List<Part> plan(
      List<Node> children,
      @Nullable Origin origin,
      @Nullable String ownIndent,
      @Nullable String step,
      Origins origins,
      FileStyle style) {
    List<Origin> old =
        origin == null
            ? List.of()
            : origin.children().stream().filter(child -> child.type != Node.TEXT_NODE).toList();
    List<Node> nodes =
        children.stream().filter(child -> child.getNodeType() != Node.TEXT_NODE).toList();
    if (children.isEmpty()
        || holdsText(children)
        || nodes.equals(old.stream().map(child -> child.node).toList())
        || (origin != null && !hasOnlyItsOwnSpace(children, origin, old, origins))) {
      return null;
    }
    if (old.isEmpty()) {
      return ownIndent == null || step == null || partsWords(children)
          ? null
          : firstLines(nodes, origin, ownIndent, step, origins, style);
    }
    String indent =
        old.stream().map(origins::indentOf).filter(Objects::nonNull).findFirst().orElse(null);
    return indent == null
        ? null
        : new Lines(origins, style, indent).edit(children, requireNonNull(origin), old);
  }

  static boolean holdsText(List<Node> children) {
    return children.stream()
        .anyMatch(
            child ->
                switch (child.getNodeType()) {
                  case Node.TEXT_NODE -> !XmlChars.isBlank(orEmpty(child.getNodeValue()));
                  case Node.CDATA_SECTION_NODE, Node.ENTITY_REFERENCE_NODE -> true;
                  default -> false;
                });
  }

  private static boolean partsWords(List<Node> children) {
    return children.stream()
        .anyMatch(
            child ->
                child.getNodeType() == Node.TEXT_NODE
                    && !Piece.hasBreak(orEmpty(child.getNodeValue())));
  }

  /**
   * Whether the source had only white space between the children, and the caller has added none.
   */
  private static boolean hasOnlyItsOwnSpace(
      List<Node> children, Origin origin, List<Origin> old, Origins origins) {
    int at = origin.contentStart;
    for (Origin child : old) {
      if (child.type == Node.CDATA_SECTION_NODE
          || !XmlChars.isBlank(origins.text.substring(at, child.start))) {
        return false;
      }
      at = child.end;
    }
    return XmlChars.isBlank(origins.text.substring(at, origin.contentEnd))
        && children.stream()
            .filter(child -> child.getNodeType() == Node.TEXT_NODE)
            .map(origins::of)
            .allMatch(
                space ->
                    space != null
                        && origin.equals(space.parent)
                        && (!space.isChanged || isMerged(space)));
  }

  /** Whether {@code normalize} has joined white space with that after a removed node. */
  private static boolean isMerged(Origin space) {
    return space.next != null
        && !space.next.node.equals(space.node.getNextSibling())
        && orEmpty(space.node.getNodeValue()).startsWith(space.value);
  }

  private static List<Part> firstLines(
      List<Node> nodes,
      @Nullable Origin origin,
      String indent,
      String step,
      Origins origins,
      FileStyle style) {
    List<Part> parts = new ArrayList<>();
    for (Node node : nodes) {
      parts.add(new Part.Added(style.lineEnd + indent + step));
      parts.add(new Part.Child(node, origins.of(node), indent + step));
    }
    boolean hasLine =
        origin != null
            && origin.contentStart < origin.contentEnd
            && origins.nextLine(origin.contentStart) >= 0;
    parts.add(
        origin != null && hasLine
            ? new Part.Copied(origin.contentStart, origin.contentEnd)
            : new Part.Added(style.lineEnd + indent));
    return parts;
  }

  private List<Part> edit(List<Node> children, Origin parent, List<Origin> old) {
    Set<Origin> staying = staying(children, parent);
    Deque<Origin> ahead = new ArrayDeque<>(old);
    List<Node> between = new ArrayList<>();
    int previousEnd = parent.contentStart;
    for (Node child : children) {
      Origin origin = origins.of(child);
      if (origin == null || !staying.contains(origin)) {
        between.add(child);
        continue;
      }
      List<Origin> removed = new ArrayList<>();
      for (Origin next = ahead.remove(); !next.equals(origin); next = ahead.remove()) {
        removed.add(next);
      }
      replace(previousEnd, removed, between, origin);
      edits.add(new Edit(origin.start, origin.end, List.of(new Part.Child(child, origin, null))));
      indent = requireNonNullElse(origins.indentOf(origin), indent);
      previousEnd = origin.end;
      between.clear();
    }
    replace(previousEnd, List.copyOf(ahead), between, null);
    edits.sort(Comparator.comparingInt(Edit::from).thenComparingInt(Edit::to));
    List<Part> parts = new ArrayList<>();
    int at = parent.contentStart;
    for (Edit edit : edits) {
      parts.add(new Part.Copied(at, edit.from));
      parts.addAll(edit.parts);
      at = Math.max(at, edit.to);
    }
    parts.add(new Part.Copied(at, parent.contentEnd));
    return parts;
  }

  /** The most children that are still in their old order. The others count as moved. */
  private Set<Origin> staying(List<Node> children, Origin parent) {
    record Chain(Origin last, @Nullable Chain before) {}
    // For each length, the chain that ends earliest in the source.
    NavigableMap<Integer, Chain> chains = new TreeMap<>();
    for (Node child : children) {
      Origin origin = origins.of(child);
      if (origin != null && parent.equals(origin.parent) && origin.type != Node.TEXT_NODE) {
        Map.Entry<Integer, Chain> shorter = chains.lowerEntry(origin.start);
        Integer beaten = chains.higherKey(origin.start);
        if (beaten != null) {
          chains.remove(beaten);
        }
        chains.put(origin.start, new Chain(origin, shorter == null ? null : shorter.getValue()));
      }
    }
    Set<Origin> staying = new HashSet<>();
    for (Chain chain = chains.isEmpty() ? null : chains.lastEntry().getValue();
        chain != null;
        chain = chain.before) {
      staying.add(chain.last);
    }
    return staying;
  }

  /** Puts what now stands between two staying children in place of what stood there. */
  private void replace(
      int previousEnd, List<Origin> removed, List<Node> between, @Nullable Origin next) {
    Deque<Node> added = new ArrayDeque<>();
    between.stream().filter(node -> node.getNodeType() != Node.TEXT_NODE).forEach(added::add);
    int anchor = previousEnd;
    int i = 0;
    while (i < removed.size()) {
      Origin first = removed.get(i++);
      int to = first.end;
      while (i < removed.size() && origins.overSpaces(to) == removed.get(i).start) {
        to = removed.get(i++).end;
      }
      String own = origins.indentOf(first);
      if (own != null && !added.isEmpty()) {
        indent = own;
        edits.add(new Edit(first.start, to, List.of(child(added.remove()))));
        anchor = to;
      } else {
        remove(first.start, to);
      }
    }
    int nextLine = next != null && removed.isEmpty() ? origins.lineStart(next.start) : -1;
    // A node that the tree has after the white space belongs with the next child.
    boolean isAfterSpace = anchor == 0;
    for (Node node : between) {
      isAfterSpace |= node.getNodeType() == Node.TEXT_NODE;
      if (node.equals(added.peek())) {
        if (next != null && nextLine >= 0 && isAfterSpace) {
          indent = origins.text.substring(nextLine, next.start);
          addLine(nextLine, added.remove());
        } else if (origins.nextLine(anchor) >= 0) {
          addLine(origins.nextLine(anchor), added.remove());
        } else {
          edits.add(
              new Edit(
                  anchor,
                  anchor,
                  List.of(new Part.Added(style.lineEnd + indent), child(added.remove()))));
        }
      }
    }
  }

  private void remove(int from, int to) {
    int lineStart = origins.lineStart(from);
    int nextLine = origins.nextLine(to);
    if (lineStart < 0) {
      edits.add(new Edit(origins.backOverSpaces(from), to, List.of()));
    } else {
      edits.add(
          nextLine < 0
              ? new Edit(from, origins.overSpaces(to), List.of())
              : new Edit(lineStart, nextLine, List.of()));
    }
  }

  /** The new line ends as the one before it does. */
  private void addLine(int at, Node node) {
    String lineEnd =
        at == 0
            ? style.lineEnd
            : origins.text.startsWith("\r\n", at - 2) ? "\r\n" : origins.text.substring(at - 1, at);
    edits.add(
        new Edit(at, at, List.of(new Part.Added(indent), child(node), new Part.Added(lineEnd))));
  }

  private Part child(Node node) {
    return new Part.Child(node, origins.of(node), indent);
  }
}
