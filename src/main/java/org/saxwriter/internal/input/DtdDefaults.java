package org.saxwriter.internal.input;

import java.util.HashSet;
import java.util.Set;
import org.xml.sax.Attributes;
import org.xml.sax.ext.Attributes2;
import org.xml.sax.ext.Attributes2Impl;

/**
 * Checks the attributes that the JDK's parser adds to one document from its DTD.
 *
 * <p>A default is doubtful if it follows a parameter entity that was not read. That entity may
 * overrule it, so XML 1.0, section 5.1, forbids a parser to apply it. The JDK's parser does.
 */
final class DtdDefaults {
  /** Defaults up to this length for one element are ordinary, however many elements there are. */
  private static final int ORDINARY = 1000;

  private static final int MOST_EXCESS = 10_000_000;

  final Set<String> readEntities = new HashSet<>();
  boolean isStandalone;
  private final Set<String> doubtful = new HashSet<>();
  private boolean hasUnreadEntity;
  private long declaredLength;
  private long excess;

  void noteReference(String entity) {
    hasUnreadEntity |= entity.startsWith("%") && !readEntities.contains(entity);
  }

  boolean mayBeIncomplete() {
    return hasUnreadEntity && !isStandalone;
  }

  void declare(String element, String attribute, String value) {
    declaredLength += attribute.length() + value.length();
    if (mayBeIncomplete()) {
      doubtful.add(element + ' ' + attribute);
    }
  }

  /** Counts a tag's long defaults, which the parser's limits miss, and returns false past ours. */
  boolean admits(Attributes2 tag) {
    long length = 0;
    for (int i = 0; declaredLength > ORDINARY && i < tag.getLength(); i++) {
      length += tag.isSpecified(i) ? 0 : tag.getQName(i).length() + tag.getValue(i).length();
    }
    excess += Math.max(0, length - ORDINARY);
    return excess <= MOST_EXCESS;
  }

  Attributes withoutDoubtful(String element, Attributes given) {
    if (doubtful.isEmpty()) {
      return given;
    }
    Attributes2Impl kept = new Attributes2Impl(given);
    for (int i = kept.getLength() - 1; i >= 0; i--) {
      if (!kept.isSpecified(i) && doubtful.contains(element + ' ' + kept.getQName(i))) {
        kept.removeAttribute(i);
      }
    }
    return kept;
  }
}
