package org.saxwriter.internal.edit.source;

import org.jspecify.annotations.Nullable;

/**
 * How far a node's first line has moved sideways, and so how far its other lines must.
 *
 * @param from the indentation that the first line had
 * @param to the one that it has now
 */
public record Shift(String from, String to) {
  public static final Shift NONE = new Shift("", "");

  /** Returns {@link #NONE} if one of the two is not known. */
  public static Shift between(@Nullable String from, @Nullable String to) {
    return from == null || to == null ? NONE : new Shift(from, to);
  }

  public boolean isNone() {
    return from.equals(to);
  }

  /** The new indentation of a line. */
  public String ofIndent(String indent) {
    if (isNone()) {
      return indent;
    }
    int beyond = indent.length() - from.length();
    return beyond >= 0
        ? to + indent.substring(from.length())
        : to.substring(0, Math.max(0, to.length() + beyond));
  }

  /** Some white space, with its last line moved if it has a line break. */
  public String ofSpace(String space) {
    int lineStart = lastLine(space);
    return lineStart == 0
        ? space
        : space.substring(0, lineStart) + ofIndent(space.substring(lineStart));
  }

  /** Moves the later lines of a tag, but not those inside its values. */
  public void applyTo(TagText tag) {
    tag.attributes.replaceAll(attribute -> attribute.after(ofSpace(attribute.space())));
    tag.space = ofSpace(tag.space);
  }

  /** The index after the last line break in some white space, or zero. */
  public static int lastLine(String space) {
    return Math.max(space.lastIndexOf('\n'), space.lastIndexOf('\r')) + 1;
  }
}
