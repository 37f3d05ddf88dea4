package org.saxwriter.internal.core;

import org.saxwriter.internal.xml.Name;
import org.saxwriter.internal.xml.Refusal;

/**
 * How far an output has got at its top level. The methods give the next position, or refuse what
 * cannot come now. Comments, processing instructions and white space can stand anywhere.
 */
public enum Position {
  /** There has been no content. */
  UNOPENED,
  PROLOG,
  IN_DOCTYPE,
  AFTER_DOCTYPE,
  AFTER_TEXT,
  /** A root has been started. */
  AFTER_ROOT,
  ENDED;

  public boolean isInProgress() {
    return this != UNOPENED && this != ENDED;
  }

  public boolean isPastRoot() {
    return this == AFTER_ROOT || this == ENDED;
  }

  Position afterDoctypeStart(String name) {
    if (this == AFTER_TEXT) {
      throw new Refusal("the DOCTYPE", "it cannot follow text");
    }
    if (this != PROLOG) {
      throw new Refusal("a second DOCTYPE " + Refusal.quote(name), "a document has one at most");
    }
    return IN_DOCTYPE;
  }

  Position afterRoot(Name name, TopLevelRules rules) {
    if (isPastRoot()) {
      rules.check(
          "a second root element " + Refusal.quote(name.text),
          "a document has one root",
          "several");
    }
    return AFTER_ROOT;
  }

  Position afterText(String subject, TopLevelRules rules) {
    rules.check(
        subject + " outside the root element", "a document has only white space there", "text");
    return isPastRoot() ? this : AFTER_TEXT;
  }
}
