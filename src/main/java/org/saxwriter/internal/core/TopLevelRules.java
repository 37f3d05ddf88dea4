package org.saxwriter.internal.core;

import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.xml.Refusal;

/**
 * Whether an output is held to the rules of a document: one root, and no text outside it.
 *
 * @param way how the caller could have a fragment, or null if the output is one
 */
record TopLevelRules(@Nullable String way) {
  static final TopLevelRules FRAGMENT = new TopLevelRules(null);
  static final TopLevelRules DOCUMENT_BY_DOCTYPE =
      new TopLevelRules("the format's DOCTYPE makes this one, and a format without it");

  /** Refuses what only a fragment may have. */
  void check(String subject, String rule, String allowed) {
    if (way != null) {
      throw new Refusal(subject, rule)
          .withHint(way + " writes a fragment, which may have " + allowed);
    }
  }
}
