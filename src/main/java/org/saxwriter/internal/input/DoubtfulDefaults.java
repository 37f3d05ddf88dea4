package org.saxwriter.internal.input;

import java.util.HashSet;
import java.util.Set;
import org.xml.sax.Attributes;
import org.xml.sax.ext.Attributes2Impl;

/**
 * The default attributes that one DTD declares after a parameter entity that was not read. That
 * entity may overrule them, so XML 1.0, section 5.1, forbids a parser to apply them. The JDK's
 * parser does.
 */
final class DoubtfulDefaults {
  final Set<String> readEntities = new HashSet<>();
  boolean isStandalone;
  private final Set<String> doubtful = new HashSet<>();
  private boolean hasUnreadEntity;

  void noteReference(String entity) {
    hasUnreadEntity |= entity.startsWith("%") && !readEntities.contains(entity);
  }

  boolean mayBeIncomplete() {
    return hasUnreadEntity && !isStandalone;
  }

  void declare(String element, String attribute) {
    if (mayBeIncomplete()) {
      doubtful.add(element + ' ' + attribute);
    }
  }

  Attributes removeFrom(String element, Attributes given) {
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
