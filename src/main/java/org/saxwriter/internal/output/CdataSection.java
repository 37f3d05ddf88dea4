package org.saxwriter.internal.output;

import java.io.IOException;

/**
 * The delimiters of a CDATA section. They open as late as they can, so that a section split around
 * references has no empty parts.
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

  /** Whether any character but {@code ]} can follow as it is. */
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

  /** Steps out of the section, so that a reference can follow. */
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
