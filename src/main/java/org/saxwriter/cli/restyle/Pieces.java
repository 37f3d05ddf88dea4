package org.saxwriter.cli.restyle;

import java.io.IOException;
import org.saxwriter.internal.edit.source.Piece;

/** Takes the pieces of a document, in order. A long text or CDATA section comes in parts. */
interface Pieces {
  void add(Piece kind, String text) throws IOException;

  /** Whether the formatter is off after a piece, given whether it was before. */
  static boolean isOffAfter(boolean wasOff, Piece kind, String text) {
    if (kind != Piece.COMMENT || !text.contains("@formatter:")) {
      return wasOff;
    }
    String said = text.substring("<!--".length(), text.length() - "-->".length()).strip();
    return said.equals("@formatter:off") || (wasOff && !said.equals("@formatter:on"));
  }
}
