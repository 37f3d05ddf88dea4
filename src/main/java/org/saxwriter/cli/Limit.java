package org.saxwriter.cli;

import java.util.Locale;
import org.apache.xerces.xni.XNIException;

/**
 * What one document may ask of the parser. A writer has its own, lower limit for the depth of
 * elements.
 */
enum Limit {
  REFERENCES(500_000, "The document expands more than %,d entity references"),
  ENTITY_DEPTH(100, "Entity references are nested deeper than %,d levels"),
  ENTITY_TEXT(10_000_000, "Entities expand to more than %,d characters"),
  /** The parser holds this text in memory, in several copies that must fit a 64 MB heap. */
  HELD_ENTITY_TEXT(
      3_000_000, "Entities put more than %,d characters into the values of one tag or of the DTD"),
  DEFAULT_TEXT(10_000_000, "Long attribute defaults add more than %,d characters"),
  KEPT_DEPTH(100_000, "Elements are nested more than %,d levels deep"),
  ATTRIBUTES(10_000, "An element has more than %,d attributes"),
  NAME(10_000, "A name or namespace URI has more than %,d characters");

  private final int most;
  private final String excess;

  Limit(int most, String excess) {
    this.most = most;
    this.excess = excess;
  }

  /** Stops the parser if the amount is too large. */
  void check(long amount) {
    if (amount > most) {
      throw new XNIException(
          String.format(Locale.ROOT, excess, most) + ", which is the command's limit");
    }
  }
}
