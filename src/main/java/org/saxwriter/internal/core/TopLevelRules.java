package org.saxwriter.internal.core;

import org.saxwriter.internal.xml.Refusal;
import org.saxwriter.internal.xml.Setting;

/** Whether an output is held to the rules of a document: one root, and no text outside it. */
enum TopLevelRules {
  FRAGMENT,
  DOCUMENT,
  /** Output that would be a fragment, if the format did not add a DOCTYPE. */
  DOCUMENT_BY_DOCTYPE;

  /** Refuses what only a fragment may have, which {@code allowed} names for the message. */
  void check(String subject, String rule, String allowed) {
    String effect = "writes a fragment, which may have " + allowed;
    if (this == DOCUMENT) {
      throw new Refusal(subject, rule).withRemedy(Setting.FRAGMENT, effect);
    } else if (this == DOCUMENT_BY_DOCTYPE) {
      throw new Refusal(
          subject,
          rule + "; the format's DOCTYPE makes this one, and a format without it " + effect);
    }
  }
}
