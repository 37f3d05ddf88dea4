package org.saxwriter.format;

/** The version of XML to write. */
public enum XmlVersion {
  /** XML 1.1 if the source reports that and a declaration is written; otherwise XML 1.0. */
  AS_SOURCE,
  /** XML 1.0. */
  V1_0,
  /** XML 1.1, which can carry control characters and undeclare a prefix. */
  V1_1
}
