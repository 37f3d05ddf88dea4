package org.saxwriter.internal.edit;

import org.jspecify.annotations.Nullable;
import org.w3c.dom.Node;

/** A part of an element's content as it is to be saved. */
sealed interface Part {
  /** A range of the source. */
  record Copied(int from, int to) implements Part {}

  /** New markup or white space. */
  record Added(String text) implements Part {}

  /**
   * A child.
   *
   * @param origin the spelling that it keeps, or null if it is new
   * @param indent of the line that it has been given, if any
   */
  record Child(Node node, @Nullable Origin origin, @Nullable String indent) implements Part {}
}
