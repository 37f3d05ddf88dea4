package org.saxwriter.internal.core;

import org.saxwriter.internal.refusal.Refusal;

/** Whether an output is held to the rules of a document: one root, and no text outside it. */
enum Shape {
  DOCUMENT,
  /** It has no XML declaration, but the format gives it a DOCTYPE. */
  DOCUMENT_BY_DOCTYPE,
  FRAGMENT;

  /** Refuses what only a fragment may have. */
  void check(String subject, String rule, String allowed) {
    if (this == DOCUMENT_BY_DOCTYPE) {
      throw new Refusal(subject, rule + ", and the format's DOCTYPE makes this one");
    }
    if (this == DOCUMENT) {
      throw new Refusal(subject, rule)
          .withHint(
              "setXmlDecl(false) or Format.withDeclaration(false) writes a fragment, which may have "
                  + allowed);
    }
  }
}
