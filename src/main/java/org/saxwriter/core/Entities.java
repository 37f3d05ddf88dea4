package org.saxwriter.core;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.xml.sax.SAXException;
import org.xml.sax.ext.DefaultHandler2;

/** What a DOCTYPE says about general entities, and so which references are well-formed. */
final class Entities {
  private static final Set<String> PREDEFINED = Set.of("amp", "lt", "gt", "quot", "apos");

  /** What follows the name in each entity's first declaration. */
  private final Map<String, String> definitions = new HashMap<>();

  /** Whether each parameter entity is internal. */
  private final Map<String, Boolean> parameters = new HashMap<>();

  /** The entities that are known to be well-formed. */
  private final Set<String> safe = new HashSet<>(PREDEFINED);

  /** Whether a parser may find declarations that were not written here. */
  private boolean incomplete;

  static boolean isPredefined(String name) {
    return PREDEFINED.contains(name);
  }

  void declareInternal(String name, String value) {
    StringBuilder literal = new StringBuilder("'");
    value.codePoints().forEach(c -> literal.append("&#").append(c).append(';'));
    boolean plain = !value.contains("<") && !value.contains("&") && !value.contains("]]>");
    declare(name, plain ? "''" : literal + "'", plain);
  }

  void declareExternal(String name, boolean unparsed) {
    declare(name, unparsed ? "SYSTEM '' NDATA n" : "SYSTEM ''", !unparsed);
  }

  private void declare(String name, String definition, boolean isSafe) {
    if (name.startsWith("%")) {
      parameters.putIfAbsent(name, definition.startsWith("'"));
    } else if (definitions.putIfAbsent(name, definition) == null && isSafe) {
      safe.add(name);
    }
  }

  boolean isInternalParameter(String name) {
    return parameters.getOrDefault(name, false);
  }

  void setIncomplete() {
    incomplete = true;
  }

  /** Returns the rule against a reference to an entity, or null if there is none. */
  @Nullable String objection(String name, boolean standalone) {
    boolean takesUndeclared = incomplete && !standalone;
    if (safe.contains(name) || (takesUndeclared && !definitions.containsKey(name))) {
      return null;
    }
    if (!definitions.containsKey(name)) {
      return incomplete
          ? "a standalone document must declare it in its internal subset"
          : "the DOCTYPE does not declare it";
    }
    StringBuilder subset = new StringBuilder();
    definitions.forEach(
        (entity, definition) -> subset.append("<!ENTITY " + entity + " " + definition + ">"));
    try {
      DtdParser.parse(
          "", takesUndeclared, subset.toString(), "&" + name + ";", new DefaultHandler2());
    } catch (SAXException e) {
      return "a parser could not expand it: " + e.getMessage();
    }
    safe.add(name);
    return null;
  }
}
