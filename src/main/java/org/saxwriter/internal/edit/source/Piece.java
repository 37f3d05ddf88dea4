package org.saxwriter.internal.edit.source;

/**
 * The kinds of piece that a document's text consists of. Finding the pieces does not check that
 * they are well-formed.
 */
public enum Piece {
  /** Characters and references. */
  TEXT,
  /** With or without a slash at its end. */
  START_TAG,
  END_TAG,
  COMMENT,
  /** Also the XML declaration. */
  INSTRUCTION,
  CDATA,
  DOCTYPE;

  /** The kind that starts at an index. */
  public static Piece at(String text, int from) {
    if (text.charAt(from) != '<') {
      return TEXT;
    }
    return switch (from + 1 < text.length() ? text.charAt(from + 1) : ' ') {
      case '/' -> END_TAG;
      case '?' -> INSTRUCTION;
      case '!' ->
          text.startsWith("<!--", from) ? COMMENT : text.startsWith("<![", from) ? CDATA : DOCTYPE;
      default -> START_TAG;
    };
  }

  /**
   * The index after the piece that starts at an index, or -1 if markup does not end in this text.
   */
  public int end(String text, int from) {
    return switch (this) {
      case TEXT -> {
        int markup = text.indexOf('<', from);
        yield markup < 0 ? text.length() : markup;
      }
      case END_TAG -> after(text, ">", from);
      case COMMENT -> after(text, "-->", from + "<!--".length());
      case INSTRUCTION -> after(text, "?>", from);
      case CDATA -> after(text, "]]>", from);
      case START_TAG, DOCTYPE -> afterBracket(text, from);
    };
  }

  private static int after(String text, String delimiter, int from) {
    int found = text.indexOf(delimiter, from);
    return found < 0 ? -1 : found + delimiter.length();
  }

  /** Passes over literals, and over the markup in a DOCTYPE. */
  private static int afterBracket(String text, int from) {
    int at = from + 1;
    while (at > 0 && at < text.length()) {
      char c = text.charAt(at);
      if (c == '>') {
        return at + 1;
      }
      if (c == '"' || c == '\'') {
        at = text.indexOf(c, at + 1) + 1;
      } else {
        at = c == '<' ? at(text, at).end(text, at) : at + 1;
      }
    }
    return -1;
  }

  /** Whether a character is white space inside markup, where XML 1.1 adds two line ends. */
  public static boolean isSpace(char c) {
    return c <= ' ' || c == 0x85 || c == 0x2028;
  }

  public static boolean hasBreak(String text) {
    return text.indexOf('\n') >= 0 || text.indexOf('\r') >= 0;
  }

  /**
   * Whether a text would make one line end with a CR ahead of it. An LF between the two keeps them
   * apart.
   */
  public static boolean continuesLineEnd(String text) {
    return text.startsWith("\n") || text.startsWith("\u0085");
  }

  /** The index after the piece at an index, or the text's length if that piece does not end. */
  public static int next(String text, int from) {
    int end = at(text, from).end(text, from);
    return end < 0 ? text.length() : end;
  }
}
