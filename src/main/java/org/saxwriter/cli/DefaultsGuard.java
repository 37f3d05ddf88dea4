package org.saxwriter.cli;

import java.util.HashMap;
import java.util.Map;
import org.apache.xerces.xni.XMLAttributes;

/** Checks the attributes that Xerces adds to one document from its DTD. */
final class DefaultsGuard {
  /** Defaults up to this length for one element are ordinary, however many elements there are. */
  private static final int ORDINARY = 1000;

  private record Attribute(String element, String name) {}

  private final Map<Attribute, Boolean> isDoubtful = new HashMap<>();
  private long excess;

  /**
   * Notes an attribute's declaration. It is doubtful if it follows a parameter entity that was not
   * read: that may declare the attribute too, and the first declaration wins.
   */
  void declare(String element, String name, boolean doubtful) {
    isDoubtful.putIfAbsent(new Attribute(element, name), doubtful);
  }

  /**
   * Removes the doubtful defaults from a tag, and leaves it to the reader of the output to apply
   * them. It also limits the total length of defaults, since a long one is written on every
   * element.
   */
  void review(String element, XMLAttributes attributes) {
    long length = 0;
    for (int i = attributes.getLength() - 1; i >= 0; i--) {
      if (attributes.isSpecified(i)) {
        continue;
      }
      String name = attributes.getQName(i);
      length += name.length() + attributes.getValue(i).length();
      if (isDoubtful.getOrDefault(new Attribute(element, name), false)) {
        attributes.removeAttributeAt(i);
      }
    }
    excess += Math.max(0, length - ORDINARY);
    Limit.DEFAULT_TEXT.check(excess);
  }
}
