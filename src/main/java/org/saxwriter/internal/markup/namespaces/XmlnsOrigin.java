package org.saxwriter.internal.markup.namespaces;

/** How a namespace declaration was given. */
public enum XmlnsOrigin {
  /** Apart from the attributes. Of two for one prefix, the later wins. */
  MAPPING,
  /** By a call of its own. It is refused where it contradicts the tag. */
  CALL,
  /** As an attribute. It moves ahead of the other attributes. */
  ATTRIBUTE,
  /** As an attribute that keeps its place among the others. */
  ATTRIBUTE_IN_PLACE,
  /** By the DTD, which gives it to the element without a word in the tag. */
  DEFAULT
}
