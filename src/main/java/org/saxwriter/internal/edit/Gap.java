package org.saxwriter.internal.edit;

/**
 * The white space ahead of a child or an end tag, as indices into the source. It has three parts:
 * the end of the line before, blank lines, and the indentation. Without a line break, all of it is
 * the last.
 */
record Gap(int from, int blankLines, int indent, int to, boolean startsLine) {
  static Gap of(int from, int to, Origins origins) {
    int indent = origins.lineStart(to);
    if (indent < 0) {
      return new Gap(from, from, from, to, false);
    }
    return new Gap(from, from == 0 ? 0 : Math.max(from, origins.nextLine(from)), indent, to, true);
  }

  int blankLength() {
    return indent - blankLines;
  }
}
