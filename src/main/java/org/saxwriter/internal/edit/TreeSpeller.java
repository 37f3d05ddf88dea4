package org.saxwriter.internal.edit;

import static org.saxwriter.internal.xml.Arguments.orEmpty;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.adapter.dom.Children;
import org.saxwriter.internal.edit.source.Shift;
import org.saxwriter.internal.edit.source.TagText;
import org.saxwriter.internal.markup.namespaces.Bindings;
import org.saxwriter.internal.xml.Refusal;
import org.saxwriter.internal.xml.Role;
import org.saxwriter.internal.xml.XmlSpace;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.SAXException;

/** Writes an edited tree, without recursion: what has not changed is copied from the source. */
final class TreeSpeller {
  /**
   * An element whose content is being written.
   *
   * @param origin null if the scope is not what it was in the source, so that each child is checked
   *     for the prefixes that it uses
   */
  private record Open(Node node, Iterator<Part> parts, @Nullable Origin origin, Place place) {}

  private final ExpandedText source;
  private final Origins origins;
  private final FileStyle style;
  private final SaveContext context;
  private final Spacing spacing;
  private final TagModels models;
  private final Splice out;
  private final Deque<Open> open = new ArrayDeque<>();
  private final Bindings scope = new Bindings();

  /** Whether more has changed than texts and values. */
  boolean changedMarkup;

  /** Where the last part that was copied ends in the source. */
  private int sourceIndex;

  /**
   * The elements whose white space is not the tree's, each with its other children as they were
   * written.
   */
  final IdentityHashMap<Node, List<Node>> laidOut = new IdentityHashMap<>();

  TreeSpeller(ExpandedText source, Origins origins, FileStyle style) throws SAXException {
    this.source = source;
    this.origins = origins;
    this.style = style;
    context = new SaveContext(source, origins, style, NamespaceMoves.find(origins));
    spacing = new Spacing(context);
    models = new TagModels(origins);
    out = new Splice(source);
  }

  String spell(String declaration) throws IOException, SAXException {
    Origin top = origins.top;
    changedMarkup = top.hasOtherChildren;
    out.put(declaration);
    Place outside = new Place(null, style.step, Shift.NONE, false, false);
    List<Part> parts = content(top.node, Children.of(top.node), top, outside);
    open.push(new Open(top.node, parts.iterator(), top, outside));
    try {
      while (!open.isEmpty()) {
        Open parent = open.element();
        Part part = parent.parts.hasNext() ? parent.parts.next() : null;
        if (part instanceof Part.Copied copied) {
          out.copy(copied.from(), copied.to());
          sourceIndex = copied.to();
        } else if (part instanceof Part.Added added) {
          out.put(added.text());
        } else if (part instanceof Part.Child child) {
          write(child, parent);
        } else {
          open.pop();
          scope.endElement(Math.max(1, open.size()));
        }
      }
    } catch (Refusal refusal) {
      throw new SAXException(refusal.getMessage() + " (at /" + path() + ")");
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

  private void write(Part.Child child, Open parent) throws IOException, SAXException {
    Node node = child.node();
    Origin origin = child.origin();
    boolean isAtHome =
        origin != null && parent.origin != null && parent.origin.equals(origin.parent);
    Shift shift = shiftOf(child, parent);
    if (origin == null || !origin.node.equals(node)) {
      UnreadReferences.checkCopy(node);
    }
    if (node.getNodeType() == Node.TEXT_NODE) {
      if (origin != null && (origin.isChanged || !origin.node.equals(node))) {
        UnreadReferences.checkSettable(origin.node);
      }
      text(orEmpty(node.getNodeValue()), origin);
    } else if (origin != null
        && !origin.isChanged
        && ((isAtHome && shift.isNone()) || origin.type != Node.ELEMENT_NODE)) {
      out.copy(origin.start, origin.end);
    } else if (node.getNodeType() == Node.ELEMENT_NODE) {
      element(child, parent, isAtHome, shift);
    } else {
      changedMarkup = true;
      out.put(style.other(node));
    }
  }

  private Shift shiftOf(Part.Child child, Open parent) {
    Origin origin = child.origin();
    if (origin == null || spacing.isSigned) {
      return Shift.NONE;
    }
    if (child.indent() != null) {
      return Shift.between(origins.indentOf(origin), child.indent());
    }
    boolean followsParent = !parent.place.isInText() && origin.wasChildOf(parent.node);
    return followsParent ? parent.place.shift() : Shift.NONE;
  }

  private Place placeOf(Part.Child child, List<Node> children, Open parent, Shift shift) {
    Origin origin = child.origin();
    String indent = child.indent();
    if (indent == null && origin != null && origin.wasChildOf(parent.node)) {
      String old = origins.indentOf(origin);
      indent = old != null ? shift.ofIndent(old) : null;
    }
    Role role = spacing.roleOf(child.node());
    boolean isInText =
        parent.place.isInText()
            || role == Role.LISTING
            || role.coversDescendants()
            || (role == Role.MIXED && !Spacing.hasBreakAroundEach(children))
            || XmlSpace.isPreserve(((Element) child.node()).getAttribute(XmlSpace.NAME))
            || spacing.holdsText(children, origin);
    return new Place(
        indent == null && open.size() == 1 ? "" : indent,
        stepInside(origin, parent.place.step()),
        shift,
        isInText,
        role != Role.DATA || spacing.hasTouchingInlines(children));
  }

  private void text(String value, @Nullable Origin origin) {
    if (origin == null) {
      out.put(style.text(value));
    } else if (value.equals(origin.value)) {
      out.copy(origin.start, origin.end);
    } else {
      String spelled = source.text.substring(origin.start, origin.end);
      Respelling parts = Respelling.of(spelled, origin.value, value, false, source.dtd);
      out.copy(origin.start, origin.start + parts.head());
      out.put(style.text(parts.middle()));
      out.copy(origin.start + parts.tail(), origin.end);
    }
  }

  private void element(Part.Child child, Open parent, boolean isAtHome, Shift shift) {
    Node node = child.node();
    Origin origin = child.origin();
    List<Node> children = Children.of(node);
    if (origin != null) {
      UnreadReferences.checkLeaf(node, children);
    }
    Place place = placeOf(child, children, parent, shift);
    TagEdit edit =
        new TagEdit(
            node,
            origin,
            scope,
            open.size(),
            place,
            origin == null ? models.nearest(node, sourceIndex, place.indent()) : null,
            context);
    changedMarkup |= edit.changesMarkup || !isAtHome;
    boolean hadEndTag = origin != null && origin.contentStart < origin.end;
    if (!hadEndTag && node.hasChildNodes()) {
      edit.tag.endWith("", ">");
    }
    String startTag = edit.tag.toString();
    if (origin != null && startTag.equals(origins.startTagOf(origin))) {
      out.copy(origin.start, origin.contentStart);
    } else {
      out.put(startTag);
    }

    List<Part> parts = content(node, children, origin, place);
    if (origin != null && hadEndTag) {
      String endTag = source.text.substring(origin.contentEnd, origin.end);
      parts.add(
          edit.tag.name.equals(origin.name)
              ? new Part.Copied(origin.contentEnd, origin.end)
              : new Part.Added(TagText.renameEnd(endTag, edit.tag.name)));
    } else if (node.hasChildNodes()) {
      parts.add(new Part.Added("</" + edit.tag.name + ">"));
    }

    open.push(
        new Open(node, parts.iterator(), isAtHome && edit.keepsNamespaces ? origin : null, place));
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
      Node parent, List<Node> children, @Nullable Origin origin, Place place) {
    boolean mayChange = origin == null || origin.hasOtherChildren || !place.shift().isNone();
    List<Part> parts = mayChange ? spacing.plan(children, origin, place) : null;
    if (parts == null) {
      return asInTree(children, origin);
    }
    laidOut.put(
        parent,
        parts.stream()
            .flatMap(
                part -> part instanceof Part.Child child ? Stream.of(child.node()) : Stream.empty())
            .toList());
    return parts;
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
