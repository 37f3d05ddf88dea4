package org.saxwriter.internal.markup.dtd;

import static java.util.stream.Collectors.joining;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.xml.XmlChars;
import org.xml.sax.SAXException;
import org.xml.sax.ext.DefaultHandler2;
import org.xml.sax.helpers.DefaultHandler;

/** What a DOCTYPE says about general entities, and so which references are well-formed. */
final class Entities {
  /**
   * These two stand in {@link #values} for entities that are not internal. They start with a NUL,
   * as no real value can, and the rest is the end of a declaration of that kind.
   */
  private static final String EXTERNAL = "\0SYSTEM ''";

  private static final String UNPARSED = EXTERNAL + " NDATA n";
  private static final Pattern REFERENCE = Pattern.compile("&([^&;]+);");

  /** The first declaration of each general entity: its value, or one of the two marks above. */
  private final Map<String, String> values = new HashMap<>();

  /** Whether each parameter entity is internal. */
  private final Map<String, Boolean> parameters = new HashMap<>();

  /** The entities that are known to be well-formed. */
  private final Set<String> safe = new HashSet<>(XmlChars.PREDEFINED.keySet());

  /**
   * The parser's error for each entity that could not be expanded. A failure can take long, so none
   * is tried twice.
   */
  private final Map<String, String> failures = new HashMap<>();

  /** Whether a parser may find declarations that were not written here. */
  private boolean incomplete;

  /** Whether an external parameter entity has been declared. */
  boolean hasExternalParameter;

  void declareInternal(String name, String value) {
    declare(name, value, !value.contains("<") && !value.contains("&") && !value.contains("]]>"));
  }

  void declareExternal(String name, boolean unparsed) {
    hasExternalParameter |= name.startsWith("%");
    declare(name, unparsed ? UNPARSED : EXTERNAL, !unparsed);
  }

  private void declare(String name, String value, boolean isSafe) {
    if (name.startsWith("%")) {
      parameters.putIfAbsent(name, !value.equals(EXTERNAL));
    } else if (values.putIfAbsent(name, value) == null && isSafe) {
      safe.add(name);
    }
  }

  boolean mayHoldMarkup(String name) {
    String value = values.getOrDefault(name, "");
    return !XmlChars.PREDEFINED.containsKey(name)
        && (value.equals(EXTERNAL) || value.contains("<") || value.contains("&"));
  }

  boolean isInternalParameter(String name) {
    return parameters.getOrDefault(name, false);
  }

  void setIncomplete() {
    incomplete = true;
  }

  /** Returns the reason why a reference to an entity would be ill-formed, or null if it is fine. */
  @Nullable String objection(String name, boolean standalone, boolean xml11) {
    boolean takesUndeclared = incomplete && !standalone;
    if (safe.contains(name) || (takesUndeclared && !values.containsKey(name))) {
      return null;
    }
    if (!values.containsKey(name)) {
      return incomplete
          ? "a standalone document must declare it in its internal subset"
          : "the DOCTYPE does not declare it";
    }
    return failures.computeIfAbsent(name, unused -> tryExpanding(name, takesUndeclared, xml11));
  }

  private @Nullable String tryExpanding(String name, boolean takesUndeclared, boolean xml11) {
    try {
      JdkParser.parseSubset(
          xml11 ? "<?xml version='1.1'?>" : "",
          takesUndeclared,
          subsetFor(name),
          "&" + name + ";",
          new DefaultHandler2(),
          new DefaultHandler());
    } catch (SAXException e) {
      return "a parser could not expand it: " + e.getMessage();
    }
    safe.add(name);
    return null;
  }

  /** An internal subset that declares an entity, and all the entities that it refers to. */
  private String subsetFor(String name) throws SAXException {
    StringBuilder subset = new StringBuilder();
    int nesting = 0;
    Set<String> seen = new HashSet<>(Set.of(name));
    for (Deque<String> waiting = new ArrayDeque<>(seen); !waiting.isEmpty(); ) {
      String entity = waiting.remove();
      String value = Objects.requireNonNull(values.get(entity));
      if (value.contains("&") && ++nesting > JdkParser.NESTING_ENTITIES) {
        throw new SAXException("More than 2,000 entities refer to others, which is the limit");
      }
      String definition = value.startsWith(EXTERNAL) ? value.substring(1) : literal(value);
      subset.append("<!ENTITY " + entity + " " + definition + ">");
      for (Matcher inner = REFERENCE.matcher(value); inner.find(); ) {
        if (values.containsKey(inner.group(1)) && seen.add(inner.group(1))) {
          waiting.add(inner.group(1));
        }
      }
    }
    return subset.toString();
  }

  private static String literal(String value) {
    return value.codePoints().mapToObj(c -> "&#" + c + ";").collect(joining("", "'", "'"));
  }
}
