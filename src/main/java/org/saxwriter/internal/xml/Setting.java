package org.saxwriter.internal.xml;

/** A setting that a caller can change so that something which was refused can be written. */
public enum Setting {
  /** Write XML 1.1. */
  VERSION,
  /** Replace or drop what XML cannot hold. */
  ILLEGAL_CONTENT,
  /** Write in a charset that has more characters. */
  ENCODING,
  /** Choose the prefix of a namespace. */
  PREFIX,
  /** Allow deeper nesting. */
  MAX_DEPTH,
  /** Leave an element's white space alone. */
  VERBATIM,
  /** Lay out prose and signed documents as if they were data. */
  ALL_DATA,
  /** Honour JAXP's instructions that switch escaping. */
  ESCAPING_PIS,
  /** Write a document, which has an XML declaration. */
  DECLARATION,
  /** Write a fragment instead of a document. */
  FRAGMENT
}
