package org.saxwriter.internal.markup.namespaces;

/** How a namespace declaration was given. */
public enum XmlnsOrigin {
  /** By {@code startPrefixMapping} or the like. Of two mappings for one prefix, the later wins. */
  MAPPING,
  /** By a call such as StAX's {@code writeNamespace}. It is refused if it contradicts the tag. */
  CALL,
  /** As an attribute. It moves ahead of the other attributes. */
  ATTRIBUTE,
  /** As an attribute that keeps its place among the others. */
  ATTRIBUTE_IN_PLACE,
  /** As a default attribute from the DTD. It is in scope, but is not written. */
  DEFAULT
}
