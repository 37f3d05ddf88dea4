package org.saxwriter.internal.markup.namespaces;

/** How to understand an element's name, which depends on the kind of call that gave it. */
public enum Naming {
  /** A name without a prefix leaves the choice of prefix open. */
  LOCAL,
  /** A name without a prefix asks for the default namespace. */
  QUALIFIED,
  /**
   * Like QUALIFIED, from a producer that gives neither a URI nor a local name. The default
   * namespace that it maps applies to the name.
   */
  QNAME_ONLY,
  /**
   * Like QUALIFIED, and an empty URI means no namespace even under an {@code xmlns} attribute that
   * came from a producer unaware of namespaces.
   */
  EXACT,
  /** As QUALIFIED, and a prefix that is in scope for another URI is declared anew. */
  REBINDING,
  /** The name has no URI of its own. It is in the namespace that the declarations give it. */
  AS_WRITTEN
}
