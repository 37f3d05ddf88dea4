package org.saxwriter.internal.markup;

import java.util.Arrays;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.xml.Name;
import org.saxwriter.internal.xml.Refusal;

/** The open elements, under the names that were written. */
public final class ElementStack {
  /** How many names a message shows at each end of a long path. */
  private static final int SHOWN = 6;

  private Name[] names = new Name[16];
  private int depth;
  private boolean inTag;

  public int depth() {
    return depth;
  }

  /** Whether the innermost element's start tag is open. */
  public boolean isInTag() {
    return inTag;
  }

  public void setInTag(boolean inTag) {
    this.inTag = inTag;
  }

  /** The open element at a level, where the outermost is at zero. */
  public Name get(int level) {
    return names[level];
  }

  public Name top() {
    return names[depth - 1];
  }

  public void push(Name name) {
    if (depth == names.length) {
      names = Arrays.copyOf(names, depth * 2);
    }
    names[depth++] = name;
  }

  /** Replaces the innermost element's name, when its prefix has been changed. */
  void rename(Name name) {
    names[depth - 1] = name;
  }

  public Name pop() {
    return names[--depth];
  }

  /** Forgets the elements that are deeper than this. */
  public void truncate(int newDepth) {
    depth = newDepth;
    inTag = false;
  }

  /** Refuses an end tag unless it has the innermost element's local name, or no name at all. */
  public void checkEnd(String name) {
    if (depth == 0 || !(top().isEndedBy(name) || name.isEmpty())) {
      throw new Refusal(
          "the end tag " + Refusal.quote(name),
          depth == 0 ? "no element is open" : "the open element is " + Refusal.quote(top().text));
    }
  }

  /**
   * The path of the open elements for a message, such as {@code /order/item}. It ends in {@code
   * tag}, unless that is null.
   */
  public String path(@Nullable String tag) {
    StringJoiner path = new StringJoiner("/", "/", "");
    for (int level = 0; level < depth; level++) {
      if (level < SHOWN || level >= depth - SHOWN) {
        path.add(Refusal.shorten(names[level].text));
      } else if (level == SHOWN) {
        path.add("...");
      }
    }
    return (tag == null ? path : path.add(Refusal.shorten(tag))).toString();
  }
}
