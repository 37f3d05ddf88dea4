package org.saxwriter.internal.markup.namespaces;

import org.jspecify.annotations.Nullable;

/** One namespace declaration. Instances are used again once their element has ended. */
public final class Binding {
  String prefix = "";
  String uri = "";
  int depth;

  /**
   * The URI as the caller gave it in an {@code xmlns} attribute or call. It is null if there was
   * only a prefix mapping.
   */
  @Nullable String attributeValue;

  /** Whether it came as an attribute from a producer that is unaware of namespaces. */
  boolean literal;

  /**
   * Whether it is left out when the tag's declarations are written: a later one replaced it, the
   * DTD gives it, or it stands among the attributes.
   */
  boolean silent;

  /** Whether the writer added it. If not, the producer reported it. */
  boolean isAdded;

  /**
   * What the prefix stands for by the producer's own declarations, which leave out the added ones.
   */
  String reportedUri = "";

  /** Whether the producer has declared or undeclared the prefix, here or further out. */
  boolean isReported;

  /** Whether it came as a mapping from a producer that gives only qNames. */
  boolean isForQNames;

  /** The number of the last tag that relies on it, as {@link NeededNamespaces} counts them. */
  long usedBy;

  /** The outer binding of the same prefix. */
  @Nullable Binding hidden;

  /**
   * The links of a list of the bindings of this URI that are in scope, from the innermost outwards.
   */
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
