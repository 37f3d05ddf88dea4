package org.saxwriter.internal.edit;

import static org.saxwriter.internal.xml.Arguments.orEmpty;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.saxwriter.InvalidXMLException;
import org.saxwriter.internal.adapter.dom.Children;
import org.saxwriter.internal.edit.source.InScope;
import org.saxwriter.internal.edit.source.TagText;
import org.saxwriter.internal.xml.Refusal;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

/** Writes an edited tree, without recursion: what has not changed is copied from the source. */
final class TreeSpeller {
  /**
   * An element whose content is being written.
   *
   * @param origin null if the scope is not what it was in the source, so that no child is copied
   *     unseen
   * @param step how much further than its children their children are indented
   */
  private record Open(
      Node node,
      Iterator<Part> parts,
      @Nullable Origin origin,
      InScope scope,
      boolean isInText,
      boolean preservesSpace,
      @Nullable String step) {}

  private final ExpandedText source;
  private final Origins origins;
  private final FileStyle style;
  private final Splice out;
  private final Deque<Open> open = new ArrayDeque<>();
  private boolean changedMarkup;

  TreeSpeller(ExpandedText source, Origins origins, FileStyle style) {
    this.source = source;
    this.origins = origins;
    this.style = style;
    out = new Splice(source);
  }

  /** Whether more has changed than texts and values. */
  boolean changedMarkup() {
    return changedMarkup;
  }

  String spell(String declaration) {
    Origin top = origins.top;
    changedMarkup = top.hasOtherChildren;
    out.put(declaration);
    open.push(
        new Open(
            top.node,
            content(Children.of(top.node), top, null, null, false).iterator(),
            top,
            InScope.OUTSIDE,
            false,
            false,
            style.step));
    try {
      while (!open.isEmpty()) {
        Open parent = open.element();
        Part part = parent.parts.hasNext() ? parent.parts.next() : null;
        if (part instanceof Part.Copied copied) {
          out.copy(copied.from(), copied.to());
        } else if (part instanceof Part.Added added) {
          out.put(added.text());
        } else if (part instanceof Part.Child child) {
          write(child, parent);
        } else {
          open.pop();
        }
      }
    } catch (Refusal refusal) {
      throw new InvalidXMLException(refusal.getMessage() + " (at /" + path() + ")");
    }
    return out.finish();
  }

  private String path() {
    Deque<String> names = new ArrayDeque<>();
    open.stream()
        .limit(Math.min(10, open.size() - 1L))
        .forEach(element -> names.push(element.node.getNodeName()));
    return String.join("/", names);
  }

  private void write(Part.Child child, Open parent) {
    Node node = child.node();
    Origin origin = child.origin();
    boolean isAtHome =
        origin != null && parent.origin != null && parent.origin.equals(origin.parent);
    if (node.getNodeType() == Node.TEXT_NODE) {
      text(orEmpty(node.getNodeValue()), origin);
    } else if (origin != null
        && !origin.isChanged
        && (isAtHome || origin.type != Node.ELEMENT_NODE)) {
      out.copy(origin.start, origin.end);
    } else if (node.getNodeType() == Node.ELEMENT_NODE) {
      element(child, parent, isAtHome);
    } else {
      changedMarkup = true;
      out.put(style.other(node));
    }
  }

  private void text(String value, @Nullable Origin origin) {
    if (origin == null) {
      out.put(style.text(value));
    } else if (value.equals(origin.value)) {
      out.copy(origin.start, origin.end);
    } else {
      Respelling parts =
          Respelling.of(
              source.text.substring(origin.start, origin.end),
              origin.value,
              value,
              false,
              source.dtd);
      out.copy(origin.start, origin.start + parts.head());
      out.put(style.text(parts.middle()));
      out.copy(origin.start + parts.tail(), origin.end);
    }
  }

  private void element(Part.Child child, Open parent, boolean isAtHome) {
    Node node = child.node();
    Origin origin = child.origin();
    TagEdit edit = new TagEdit(node, origin, parent.scope, source, style);
    changedMarkup |= edit.changesMarkup || !isAtHome;
    boolean hadEndTag = origin != null && origin.contentStart < origin.end;
    if (!hadEndTag && node.hasChildNodes()) {
      edit.tag.endWith("", ">");
    }
    String startTag = edit.tag.toString();
    boolean isSame =
        origin != null
            && startTag.length() == origin.contentStart - origin.start
            && source.text.startsWith(startTag, origin.start);
    if (origin != null && isSame) {
      out.copy(origin.start, origin.contentStart);
    } else {
      out.put(startTag);
    }

    String space = ((Element) node).getAttribute("xml:space").strip();
    boolean preservesSpace =
        space.equals("preserve") || (parent.preservesSpace && !space.equals("default"));
    String indent =
        child.indent() != null || origin == null ? child.indent() : origins.indentOf(origin);
    List<Node> children = Children.of(node);
    List<Part> parts =
        content(children, origin, parent.isInText ? null : indent, parent.step, preservesSpace);
    if (origin != null && hadEndTag) {
      parts.add(
          edit.tag.name.equals(origin.name)
              ? new Part.Copied(origin.contentEnd, origin.end)
              : new Part.Added(
                  TagText.renameEnd(
                      source.text.substring(origin.contentEnd, origin.end), edit.tag.name)));
    } else if (node.hasChildNodes()) {
      parts.add(new Part.Added("</" + edit.tag.name + ">"));
    }
    boolean keepsScope =
        origin != null && isAtHome && edit.scope.equals(origin.declareIn(parent.scope));
    open.push(
        new Open(
            node,
            parts.iterator(),
            keepsScope ? origin : null,
            edit.scope,
            parent.isInText || Lines.holdsText(children),
            preservesSpace,
            stepInside(origin, parent.step)));
  }

  private @Nullable String stepInside(@Nullable Origin origin, @Nullable String outer) {
    for (Origin child = origin == null ? null : origin.first; child != null; child = child.next) {
      String step = child.type == Node.ELEMENT_NODE ? FileStyle.stepTo(child, origins) : null;
      if (step != null) {
        return step;
      }
    }
    return outer;
  }

  private List<Part> content(
      List<Node> children,
      @Nullable Origin origin,
      @Nullable String indent,
      @Nullable String step,
      boolean preservesSpace) {
    boolean mayGetLines = !preservesSpace && (origin == null || origin.hasOtherChildren);
    List<Part> parts =
        mayGetLines ? Lines.plan(children, origin, indent, step, origins, style) : null;
    return parts != null ? parts : asInTree(children, origin);
  }

  /** The children, and what the source has between them that has no node. */
  private List<Part> asInTree(List<Node> children, @Nullable Origin parent) {
    List<Part> parts = new ArrayList<>();
    Origin ahead = parent == null ? null : parent.first;
    int at = parent == null ? 0 : parent.contentStart;
    for (Node child : children) {
      Origin origin =
          ahead != null && (ahead.node.equals(child) || replaces(child, ahead))
              ? ahead
              : origins.of(child);
      while (origin != null
          && ahead != null
          && Objects.equals(origin.parent, parent)
          && ahead.start <= origin.start) {
        parts.add(new Part.Copied(at, ahead.start));
        at = ahead.end;
        ahead = ahead.next;
      }
      parts.add(new Part.Child(child, origin, null));
    }
    for (; ahead != null; ahead = ahead.next) {
      parts.add(new Part.Copied(at, ahead.start));
      at = ahead.end;
    }
    parts.add(new Part.Copied(at, parent == null ? 0 : parent.contentEnd));
    return parts;
  }

  /** Whether a text stands where another was taken out, as after {@code setTextContent}. */
  private static boolean replaces(Node child, Origin old) {
    return child.getNodeType() == Node.TEXT_NODE
        && old.type == Node.TEXT_NODE
        && old.node.getParentNode() == null
        && (old.next == null || old.next.node.equals(child.getNextSibling()));
  }
}
