package org.saxwriter.internal.output;

import java.io.IOException;

/**
 * Writes the delimiters of a CDATA section, and splits it where it must. A part is opened only when
 * a character comes for it, so that no part is empty.
 */
final class CdataSection {
  private static final String START = "<![CDATA[";
  private static final String END = "]]>";

  private final Buffer buffer;
  private boolean open;
  private boolean empty = true;

  /** How many {@code ]} the section ends in, up to two. */
  private int brackets;

  CdataSection(Buffer buffer) {
    this.buffer = buffer;
  }

  /**
   * Whether a part is open and does not end in {@code ]}, so that plain characters can be copied
   * into it.
   */
  boolean isClear() {
    return open && brackets == 0;
  }

  void put(int c) throws IOException {
    if (c == '>' && brackets == 2) {
      interrupt();
    }
    if (!open) {
      buffer.put(START);
      open = true;
      empty = false;
    }
    buffer.putCodePoint(c);
    brackets = c == ']' ? Math.min(brackets + 1, 2) : 0;
  }

  /** Closes the open part, so that a character reference can follow. */
  void interrupt() throws IOException {
    if (open) {
      buffer.put(END);
    }
    open = false;
    empty = false;
    brackets = 0;
  }

  void end() throws IOException {
    if (empty) {
      buffer.put(START + END);
    }
    interrupt();
    empty = true;
  }
}
