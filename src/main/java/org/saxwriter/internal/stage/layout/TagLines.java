package org.saxwriter.internal.stage.layout;

import org.saxwriter.format.Format;
import org.saxwriter.internal.markup.TagWriter;

/**
 * Puts each attribute of a start tag on a line of its own, if the format or the line width asks for
 * that.
 */
final class TagLines {
  private final TagWriter tags;
  private final Gaps gaps;
  private boolean attributePerLine;
  private int lineWidth;
  private int stepWidth;
  private int slashWidth;

  /**
   * The number of attributes in the last start tag, while it is still on one line. {@link #room} is
   * how much of the line width that tag leaves.
   */
  private int unbrokenSpaces;

  private int room;

  TagLines(TagWriter tags, Gaps gaps) {
    this.tags = tags;
    this.gaps = gaps;
  }

  void configure(Format format) {
    attributePerLine = format.attributePerLine();
    lineWidth = format.lineWidth();
    stepWidth = format.indent().orElse("").length();
    slashWidth =
        switch (format.emptyElements()) {
          case COLLAPSED -> 1;
          case SPACED -> 2;
          case EXPANDED -> 0;
        };
  }

  void beforeStartTag() {
    unbrokenSpaces = 0;
  }

  /**
   * Deals with the last start tag, unless that has been done. It stands inside this many elements.
   */
  void afterStartTag(int depth, boolean isInText) {
    int count = tags.takeSpaces();
    if (count > 0 && !isInText) {
      room = lineWidth - depth * stepWidth - tags.width();
      unbrokenSpaces = count;
      if ((attributePerLine && count > 1) || (lineWidth > 0 && room < 0)) {
        breakAtSpaces(depth + 1);
      }
    }
  }

  /** Whether the slash of an empty element would take the last start tag past the width. */
  boolean lacksRoomForSlash() {
    return unbrokenSpaces > 0 && lineWidth > 0 && room < slashWidth;
  }

  void breakAtSpaces(int level) {
    for (int i = 0; i < unbrokenSpaces; i++) {
      gaps.add(tags.space(i), 1, level);
    }
    unbrokenSpaces = 0;
  }
}
