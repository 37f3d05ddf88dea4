package org.saxwriter.core;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.saxwriter.output.Refusal;
import org.xml.sax.SAXException;
import org.xml.sax.ext.DefaultHandler2;

/** What a DOCTYPE says about general entities, and so which references are well-formed. */
final class Entities {
  private static final Set<String> PREDEFINED = Set.of("amp", "lt", "gt", "quot", "apos");

  private enum Kind {
    /** External, or known to be well-formed. */
    SAFE,
    /** Internal, with markup that has not been checked. */
    MARKUP,
    UNPARSED
  }

  private final Map<String, Kind> kinds = new HashMap<>();
  private final Map<String, String> values = new HashMap<>();

  /** Whether a parser may find declarations that were not written here. */
  private boolean incomplete;

  static boolean isPredefined(String name) {
    return PREDEFINED.contains(name);
  }

  void declareInternal(String name, String value) {
    boolean markup = value.contains("<") || value.contains("&") || value.contains("]]>");
    if (kinds.putIfAbsent(name, markup ? Kind.MARKUP : Kind.SAFE) == null && markup) {
      values.put(name, value);
    }
  }

  void declareExternal(String name, boolean unparsed) {
    kinds.putIfAbsent(name, unparsed ? Kind.UNPARSED : Kind.SAFE);
  }

  void setIncomplete() {
    incomplete = true;
  }

  /** Returns the rule against a reference to an entity, or null if there is none. */
  @Nullable String objection(String name, boolean standalone) {
    Kind kind = kinds.get(name);
    if (kind == null) {
      if (incomplete && standalone) {
        return "a standalone document must declare it in its internal subset";
      }
      return incomplete || isPredefined(name) ? null : "the DOCTYPE does not declare it";
    }
    return switch (kind) {
      case SAFE -> null;
      case UNPARSED -> "it is an unparsed entity";
      case MARKUP -> objectionToMarkup(name, standalone);
    };
  }

  /** Has a parser expand the entity, along with those that it leads to. */
  private @Nullable String objectionToMarkup(String name, boolean standalone) {
    StringBuilder subset = new StringBuilder();
    values.forEach(
        (entity, value) -> {
          subset.append("<!ENTITY ").append(entity).append(" '");
          value.codePoints().forEach(c -> subset.append("&#").append(c).append(';'));
          subset.append("'>");
        });
    Set<String> others = new HashSet<>();
    DefaultHandler2 collector =
        new DefaultHandler2() {
          @Override
          public void skippedEntity(String other) {
            others.add(other);
          }
        };
    try {
      DtdParser.parse(subset.toString(), "&" + name + ";", false, collector);
    } catch (SAXException e) {
      return "its text is not well-formed: " + e.getMessage();
    }
    for (String other : others) {
      String objection = objection(other, standalone);
      if (objection != null) {
        return "it refers to " + Refusal.quote(other) + ", and " + objection;
      }
    }
    kinds.put(name, Kind.SAFE);
    return null;
  }
}
