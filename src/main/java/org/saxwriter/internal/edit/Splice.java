package org.saxwriter.internal.edit;

import org.saxwriter.internal.edit.source.Piece;

/**
 * Joins ranges of the file's text and new text. Adjacent ranges are copied as one, so that an
 * entity's text which spans them is written as its reference again.
 */
final class Splice {
  private final ExpandedText source;
  private final StringBuilder out;
  private int from;
  private int to;

  Splice(ExpandedText source) {
    this.source = source;
    out = new StringBuilder(source.text.length() + 1024);
  }

  void copy(int start, int end) {
    if (start < end) {
      if (start != to) {
        flush();
        from = start;
      }
      to = end;
    }
  }

  void put(String text) {
    if (!text.isEmpty()) {
      flush();
      append(text);
    }
  }

  String finish() {
    flush();
    return out.toString();
  }

  private void flush() {
    append(source.copy(from, to));
    from = to;
  }

  /** Keeps two texts that now meet from forming {@code ]]>}, or a CR LF out of two line ends. */
  private void append(String text) {
    String last = out.substring(Math.max(0, out.length() - 2));
    if ((last.equals("]]") && text.startsWith(">"))
        || (last.endsWith("]") && text.startsWith("]>"))) {
      out.append(text.replaceFirst(">", "&gt;"));
    } else {
      out.append(last.endsWith("\r") && Piece.continuesLineEnd(text) ? "\n" : "").append(text);
    }
  }
}
