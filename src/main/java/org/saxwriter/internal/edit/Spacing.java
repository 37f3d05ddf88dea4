package org.saxwriter.internal.edit;

import static org.saxwriter.internal.xml.Arguments.orEmpty;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.adapter.dom.Children;
import org.saxwriter.internal.edit.source.Piece;
import org.saxwriter.internal.edit.source.Shift;
import org.saxwriter.internal.xml.Prose;
import org.saxwriter.internal.xml.QualifiedNames;
import org.saxwriter.internal.xml.Role;
import org.saxwriter.internal.xml.XmlChars;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.Text;

/** Decides whether the white space between an element's children is layout, and if so plans it. */
final class Spacing {
  private final SaveContext context;
  private final Origins origins;

  /**
   * Whether the tree has an XML Signature that the file did not have. That signs the white space as
   * the tree has it.
   */
  private boolean isNewlySigned;

  /** Whether the tree has any XML Signature, which may cover the lines inside a moved element. */
  boolean isSigned;

  private final Prose prose;

  Spacing(SaveContext context) {
    this.context = context;
    origins = context.origins();
    prose = new Prose();
    prose.continueFrom(context.source().dtd.prose);
    if (origins.all.stream().anyMatch(this::mayNeedLayout)) {
      survey();
    }
  }

  private boolean mayNeedLayout(Origin origin) {
    return origin.hasOtherChildren && !holdsText(Children.of(origin.node), origin);
  }

  /**
   * Looks through the whole tree for its vocabulary, for elements with mixed content, and for a
   * signature.
   */
  private void survey() {
    for (Node node = origins.top.node; node != null; node = Children.following(node)) {
      if (node instanceof Element) {
        if (roleOf(node) == Role.SIGNATURE) {
          isSigned = true;
          isNewlySigned |= origins.of(node) == null;
        }
        if (isMixed(node)) {
          prose.learn(Prose.keyOf(uriOf(node), localNameOf(node)));
        }
      }
    }
  }

  Role roleOf(Node element) {
    String parent = element.getParentNode() instanceof Element outer ? localNameOf(outer) : "";
    return prose.roleOf(uriOf(element), localNameOf(element), element.getNodeName(), parent);
  }

  private static String localNameOf(Node element) {
    return QualifiedNames.localName(element.getNodeName());
  }

  /**
   * An element from {@code createElement} is in the namespace that its prefix has where it stands.
   */
  private static String uriOf(Node element) {
    String prefix = QualifiedNames.prefix(element.getNodeName());
    return orEmpty(
        element.getLocalName() != null
            ? element.getNamespaceURI()
            : element.lookupNamespaceURI(prefix.isEmpty() ? null : prefix));
  }

  /** Whether there are both elements and text. Spaces between two elements on one line are text. */
  private static boolean isMixed(Node element) {
    boolean hasElement = false;
    boolean hasText = false;
    for (Node child = element.getFirstChild(); child != null; child = child.getNextSibling()) {
      hasElement |= child.getNodeType() == Node.ELEMENT_NODE;
      hasText = hasText || isText(child) || partsElementsOnOneLine(child);
    }
    return hasElement && hasText;
  }

  private static boolean partsElementsOnOneLine(Node child) {
    return isSpace(child)
        && !isBreak(child)
        && child.getPreviousSibling() instanceof Element
        && child.getNextSibling() instanceof Element;
  }

  private static boolean isBreak(@Nullable Node node) {
    return node instanceof Text space && Piece.hasBreak(orEmpty(space.getData()));
  }

  static boolean hasBreakAroundEach(List<Node> children) {
    return children.stream()
        .allMatch(
            child ->
                isSpace(child)
                    || (isBreak(child.getPreviousSibling()) && isBreak(child.getNextSibling())));
  }

  /**
   * Whether two inline elements follow each other without white space, and so may form one word.
   */
  boolean hasTouchingInlines(List<Node> children) {
    return children.stream().anyMatch(child -> isInline(child) && isInline(child.getNextSibling()));
  }

  private boolean isInline(@Nullable Node node) {
    return node instanceof Element && roleOf(node) == Role.INLINE;
  }

  /** The element's content, or null if its white space must be as the tree has it. */
  @Nullable List<Part> plan(List<Node> children, @Nullable Origin origin, Place place) {
    if (children.isEmpty()
        || holdsText(children, origin)
        || (isNewlySigned && !origins.top.equals(origin))) {
      return null;
    }
    if (origin == null) {
      return place.isInText() || place.isProse() ? null : firstLines(children, null, place);
    }
    List<Origin> old =
        origin.children().stream().filter(child -> child.type != Node.TEXT_NODE).toList();
    List<Node> nodes = children.stream().filter(child -> !isSpace(child)).toList();
    if (nodes.equals(old.stream().map(child -> child.node).toList())) {
      // In text, that holds only if every child was appended again, which leaves all the white
      // space in front.
      boolean staysAsItWas =
          hasSameSpace(children, origin)
              && (!place.isInText()
                  || children
                      .subList(children.size() - nodes.size(), children.size())
                      .equals(nodes));
      return staysAsItWas
          ? new Lines(origin, old, "", place.isInText() ? Shift.NONE : place.shift(), context)
              .join(nodes)
          : null;
    }
    if (place.isInText()
        || place.isProse()
        || !children.stream().filter(Spacing::isSpace).allMatch(space -> isOwn(space, origin))) {
      return null;
    }
    if (old.isEmpty()) {
      return firstLines(children, origin, place);
    }
    String indent =
        old.stream().map(origins::indentOf).filter(Objects::nonNull).findFirst().orElse(null);
    return indent == null
        ? null
        : new Lines(origin, old, indent, place.shift(), context).join(nodes);
  }

  /**
   * Whether an element holds more than white space between its children, or did so in the source.
   */
  boolean holdsText(List<Node> children, @Nullable Origin origin) {
    return children.stream().anyMatch(Spacing::isText) || (origin != null && heldText(origin));
  }

  private static boolean isText(Node child) {
    return switch (child.getNodeType()) {
      case Node.CDATA_SECTION_NODE, Node.ENTITY_REFERENCE_NODE -> true;
      case Node.TEXT_NODE -> !XmlChars.isBlank(orEmpty(child.getNodeValue()));
      default -> false;
    };
  }

  /** References count as text here, also those that have no node. */
  private boolean heldText(Origin origin) {
    int at = origin.contentStart;
    for (Origin child = origin.first; child != null; child = child.next) {
      if (child.type != Node.TEXT_NODE) {
        if (child.type == Node.CDATA_SECTION_NODE
            || !XmlChars.isBlank(origins.text.substring(at, child.start))) {
          return true;
        }
        at = child.end;
      }
    }
    return !XmlChars.isBlank(origins.text.substring(at, origin.contentEnd));
  }

  private static boolean isSpace(Node child) {
    return child.getNodeType() == Node.TEXT_NODE;
  }

  /** Whether the caller has neither added white space nor removed any. */
  private boolean hasSameSpace(List<Node> children, Origin origin) {
    List<Node> spaces = children.stream().filter(Spacing::isSpace).toList();
    return spaces.stream().allMatch(space -> isOwn(space, origin))
        && spaces.stream().mapToInt(space -> orEmpty(space.getNodeValue()).length()).sum()
            == origin.children().stream()
                .filter(child -> child.type == Node.TEXT_NODE)
                .mapToInt(child -> child.value.length())
                .sum();
  }

  /**
   * Whether white space is this element's from the source. {@code normalize} may have joined it
   * with that after a removed node.
   */
  private boolean isOwn(Node node, Origin parent) {
    Origin space = origins.of(node);
    return space != null
        && parent.equals(space.parent)
        && (!space.isChanged
            || (space.next != null
                && !space.next.node.equals(node.getNextSibling())
                && orEmpty(node.getNodeValue()).startsWith(space.value)));
  }

  /**
   * Gives lines to the children of an element that had none. A copy of another element keeps its
   * blank lines and trailing comments.
   */
  private @Nullable List<Part> firstLines(
      List<Node> children, @Nullable Origin origin, Place place) {
    List<String> spaces =
        children.stream()
            .filter(Spacing::isSpace)
            .map(space -> orEmpty(space.getNodeValue()))
            .toList();
    boolean hasLines = spaces.stream().anyMatch(Piece::hasBreak);
    // Spaces without a line break may separate words, and a text by itself is a value. White space
    // around a comment alone would become the value of an empty leaf.
    if (place.indent() == null
        || place.step() == null
        || (children.size() == 1 && !spaces.isEmpty())
        || !(hasLines
            || (spaces.isEmpty() && children.stream().anyMatch(Element.class::isInstance)))) {
      return null;
    }
    String lineEnd = context.style().lineEnd;
    String indent = place.indent() + place.step();
    List<Part> parts = new ArrayList<>();
    String space = "";
    Origin before = null;
    for (Node child : children) {
      Origin own = origins.of(child);
      if (isSpace(child)) {
        space = origin == null ? orEmpty(child.getNodeValue()) : "";
        continue;
      }
      if (before != null && own != null && origins.isCommentAfter(before, own)) {
        parts.add(new Part.Copied(before.end, own.start));
        parts.add(new Part.Child(child, own, null));
      } else if (!space.isEmpty() && !Piece.hasBreak(space)) {
        parts.add(new Part.Added(space));
        parts.add(new Part.Child(child, own, null));
      } else {
        int lines = Math.max(1, (int) space.chars().filter(c -> c == '\n').count());
        parts.add(new Part.Added(lineEnd.repeat(lines) + indent));
        parts.add(new Part.Child(child, own, indent));
      }
      space = "";
      before = own;
    }
    String oldSpace =
        origin == null ? "" : origins.text.substring(origin.contentStart, origin.contentEnd);
    parts.add(
        new Part.Added(
            Piece.hasBreak(oldSpace) ? place.shift().ofSpace(oldSpace) : lineEnd + place.indent()));
    return parts;
  }
}
