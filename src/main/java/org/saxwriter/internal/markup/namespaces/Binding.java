package org.saxwriter.internal.markup.namespaces;

import org.jspecify.annotations.Nullable;

/** One namespace declaration. Instances are used again once their element has ended. */
public final class Binding {
  String prefix = "";
  String uri = "";
  int depth;

  /** The value of the attribute that made or repeated it, if one did. */
  @Nullable String attributeValue;

  /** Whether it came as an attribute from a producer that is unaware of namespaces. */
  boolean literal;

  /** Whether it stays out of the tag's declarations: overruled, or written as an attribute. */
  boolean silent;

  /** Whether the writer added it. If not, the producer reported it. */
  boolean isAdded;

  /**
   * What the prefix stands for by the producer's own declarations, which leave out the added ones.
   */
  String reportedUri = "";

  /** The number of the last tag that relies on it, as {@link NeededNamespaces} counts them. */
  long usedBy;

  /** The outer binding of the same prefix. */
  @Nullable Binding hidden;

  /** Its neighbours among the bindings of its URI that are not hidden. */
  @Nullable Binding inner;

  @Nullable Binding outer;

  Binding() {}

  public String prefix() {
    return prefix;
  }

  public String uri() {
    return uri;
  }
}
