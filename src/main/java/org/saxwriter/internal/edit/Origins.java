package org.saxwriter.internal.edit;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.edit.source.Piece;
import org.saxwriter.internal.edit.source.TagText;
import org.saxwriter.internal.markup.dtd.JdkParser;
import org.saxwriter.internal.xml.Refusal;
import org.w3c.dom.Document;
import org.w3c.dom.Node;
import org.xml.sax.SAXException;

/** Pairs the nodes of a tree that has just been read with the pieces of its text. */
final class Origins {
  final String text;

  /** The document's. Its content starts after the XML declaration. */
  final Origin top;

  /** In document order. */
  final List<Origin> all = new ArrayList<>();

  private final @Nullable Node doctype;
  private @Nullable IdentityHashMap<Node, Origin> byNode;

  Origins(Document document, String text) throws SAXException {
    this.text = text;
    doctype = document.getDoctype();
    top = new Origin(document, null, 0, text.length());
    top.contentStart = TagText.startsWithXmlDeclaration(text) ? Piece.INSTRUCTION.end(text, 0) : 0;
    all.add(top);
    Origin parent = top;
    Origin previous = null;
    for (int at = top.contentStart, end; at < text.length(); at = end) {
      Piece kind = Piece.at(text, at);
      end = kind.end(text, at);
      Node node = previous == null ? parent.node.getFirstChild() : previous.node.getNextSibling();
      if (kind == Piece.END_TAG && node == null) {
        parent.contentEnd = at;
        parent.end = end;
        previous = parent;
        parent = requireNonNull(parent.parent);
      } else if (node != null && node.getNodeType() == typeOf(kind)) {
        Origin origin = new Origin(node, parent, at, end);
        all.add(origin);
        if (previous == null) {
          parent.first = origin;
        } else {
          previous.next = origin;
        }
        boolean opens = kind == Piece.START_TAG && text.charAt(end - 2) != '/';
        previous = opens ? null : origin;
        parent = opens ? origin : parent;
      } else if (kind == Piece.DOCTYPE) {
        throw new SAXException(
            "The file has a DOCTYPE, and the setting "
                + JdkParser.DTD_SUPPORT
                + " has the parser ignore that");
      } else if (kind != Piece.TEXT) {
        // Text has no node if it stands outside the root, or is only a reference that was not read.
        throw new SAXException(
            "The JDK's parser misreads the file near " + Refusal.quote(text.substring(at, end)));
      }
    }
  }

  private static short typeOf(Piece kind) {
    return switch (kind) {
      case TEXT -> Node.TEXT_NODE;
      case START_TAG -> Node.ELEMENT_NODE;
      case COMMENT -> Node.COMMENT_NODE;
      case INSTRUCTION -> Node.PROCESSING_INSTRUCTION_NODE;
      case CDATA -> Node.CDATA_SECTION_NODE;
      case DOCTYPE -> Node.DOCUMENT_TYPE_NODE;
      case END_TAG -> 0;
    };
  }

  /** Marks what has changed, and returns whether anything has. */
  boolean findChanges() {
    boolean keepsDoctype = keepsDoctype();
    for (Origin origin : all) {
      origin.hasOtherChildren = !origin.hasSameChildren();
      origin.isChanged = false;
      if (origin.hasOtherChildren
          || !origin.isSame()
          || (!keepsDoctype && !origin.attributes.isEmpty())) {
        for (Origin outer = origin; outer != null && !outer.isChanged; outer = outer.parent) {
          outer.isChanged = true;
        }
      }
    }
    return top.isChanged;
  }

  /**
   * Whether the file's own DOCTYPE, if it had one, is still there to supply its default attributes.
   */
  boolean keepsDoctype() {
    return Objects.equals(doctype, ((Document) top.node).getDoctype());
  }

  /** A node's origin, or null if it is new. */
  @Nullable Origin of(Node node) {
    if (byNode == null) {
      byNode = new IdentityHashMap<>(all.size());
      for (Origin origin : all) {
        byNode.put(origin.node, origin);
      }
    }
    return byNode.get(node);
  }

  /**
   * The index at which the line starts, if only its indentation stands ahead of this one, or else
   * -1.
   */
  int lineStart(int index) {
    int at = index;
    while (at > 0 && (text.charAt(at - 1) == ' ' || text.charAt(at - 1) == '\t')) {
      at--;
    }
    return at == 0 || text.charAt(at - 1) == '\n' || text.charAt(at - 1) == '\r' ? at : -1;
  }

  /** The index at which the next line starts, if only spaces follow this one, or else -1. */
  int nextLine(int index) {
    int at = overSpaces(index);
    if (text.startsWith("\r\n", at)) {
      return at + 2;
    }
    return text.startsWith("\n", at) || text.startsWith("\r", at) ? at + 1 : -1;
  }

  /** The indentation of a node that starts a line, or else null. */
  @Nullable String indentOf(Origin origin) {
    int start = lineStart(origin.start);
    return start < 0 ? null : text.substring(start, origin.start);
  }

  /** Whether a node is a comment that followed another with only spaces between them. */
  boolean isCommentAfter(Origin before, Origin comment) {
    return comment.type == Node.COMMENT_NODE && overSpaces(before.end) == comment.start;
  }

  int overSpaces(int index) {
    int at = index;
    while (at < text.length() && (text.charAt(at) == ' ' || text.charAt(at) == '\t')) {
      at++;
    }
    return at;
  }

  /** An element's start tag, as the source spells it. */
  String startTagOf(Origin element) {
    return text.substring(element.start, element.contentStart);
  }

  /**
   * Puts a note on a node. DOM passes it on to each copy, and tells of other events without one.
   */
  static void note(@Nullable Node node, String key, Object note) {
    if (node != null) {
      node.setUserData(key, note, (event, unused, data, source, copy) -> note(copy, key, note));
    }
  }
}
