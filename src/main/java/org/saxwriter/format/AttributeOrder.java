package org.saxwriter.format;

/** The order of a tag's attributes. Namespace declarations come before them. */
public enum AttributeOrder {
  /** As the caller gave them. */
  AS_GIVEN,
  /** By the name that is written, in UTF-16 order; namespace declarations by prefix. */
  SORTED
}
