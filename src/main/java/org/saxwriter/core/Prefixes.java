package org.saxwriter.core;

import static javax.xml.XMLConstants.XMLNS_ATTRIBUTE;
import static javax.xml.XMLConstants.XMLNS_ATTRIBUTE_NS_URI;
import static javax.xml.XMLConstants.XML_NS_PREFIX;
import static javax.xml.XMLConstants.XML_NS_URI;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.saxwriter.output.CharRules;
import org.saxwriter.output.Name;
import org.saxwriter.output.Refusal;

/** Chooses the prefix for a namespace, and holds the user's wishes about them. */
public final class Prefixes {
  static final String PREFIX = "the prefix";

  static final String XMLNS_RULE =
      "the prefix xmlns and its namespace are reserved for declarations";

  /** How many generated prefixes are remembered. */
  private static final int MEMORY = 1024;

  private final Bindings bindings;
  private final Settled settled;
  private @Nullable Map<String, String> preferred;
  private Set<String> forced = Set.of();
  private @Nullable Map<String, String> generated;
  private long counter;

  Prefixes(Bindings bindings, Settled settled) {
    this.settled = settled;
    this.bindings = bindings;
  }

  /** Sets the preferred prefix of a URI, or throws an IllegalArgumentException. */
  public void prefer(String uri, String prefix) {
    try {
      checkReserved(prefix, uri);
      if (uri.isEmpty() && !prefix.isEmpty()) {
        throw new Refusal(describe(prefix, uri), "a prefix needs a namespace");
      }
    } catch (Refusal refusal) {
      throw new IllegalArgumentException(refusal.getMessage(), refusal);
    }
    if (preferred == null) {
      preferred = new HashMap<>();
    }
    preferred.put(uri, prefix);
    settled.clear();
  }

  public @Nullable String preferred(String uri) {
    return preferred == null ? null : preferred.get(uri);
  }

  /** Has a URI declared on each root, unless it is one that is never declared. */
  public void force(String uri) {
    if (!uri.isEmpty() && !uri.equals(XML_NS_URI) && !uri.equals(XMLNS_ATTRIBUTE_NS_URI)) {
      if (forced.isEmpty()) {
        forced = new LinkedHashSet<>();
      }
      forced.add(uri);
    }
  }

  Set<String> forced() {
    return forced;
  }

  /** Whether no preference speaks against this prefix for the URI. */
  boolean allows(String prefix, String uri) {
    String preference = preferred(uri);
    return preference == null || preference.equals(prefix);
  }

  void endDocument() {
    generated = null;
    counter = 0;
  }

  /** Returns the first usable prefix for a name in the tag at this depth. */
  String choose(String uri, @Nullable String wish, boolean mayBeDefault, int depth) {
    if (uri.equals(XML_NS_URI)) {
      return XML_NS_PREFIX;
    }
    String preference = preferred(uri);
    if (preference != null && isUsable(preference, uri, mayBeDefault, depth)) {
      return preference;
    }
    if (wish != null && isUsable(wish, uri, mayBeDefault, depth)) {
      return wish;
    }
    if (mayBeDefault && bindings.defaultBinding().uri.equals(uri)) {
      return "";
    }
    String inScope = bindings.prefix(uri);
    return inScope != null ? inScope : generate(uri, depth);
  }

  private String generate(String uri, int depth) {
    if (generated == null) {
      generated = new LinkedHashMap<>(16, 0.75f, true);
    }
    String prefix = generated.get(uri);
    while (prefix == null || !isUsable(prefix, uri, false, depth)) {
      prefix = "_NS" + ++counter;
    }
    generated.put(uri, prefix);
    if (generated.size() > MEMORY) {
      generated.remove(generated.keySet().iterator().next());
    }
    return prefix;
  }

  private boolean isUsable(String prefix, String uri, boolean mayBeDefault, int depth) {
    if (prefix.isEmpty() ? !mayBeDefault : prefix.equals(XMLNS_ATTRIBUTE)) {
      return false;
    }
    String bound = bindings.uri(prefix);
    return bound.equals(uri)
        || ((bound.isEmpty() || prefix.isEmpty()) && bindings.declaredAt(depth, prefix) == null);
  }

  /** Refuses a declaration that is wrong in every version of XML. */
  static void checkReserved(String prefix, String uri) {
    if (!prefix.isEmpty()) {
      Name.withoutColon(prefix, PREFIX);
    }
    if (prefix.equals(XMLNS_ATTRIBUTE) || uri.equals(XMLNS_ATTRIBUTE_NS_URI)) {
      throw new Refusal(describe(prefix, uri), XMLNS_RULE);
    }
    if (prefix.equals(XML_NS_PREFIX) != uri.equals(XML_NS_URI)) {
      throw new Refusal(
          describe(prefix, uri),
          "the prefix xml and " + XML_NS_URI + " are reserved for each other");
    }
  }

  /** Refuses an empty URI for a prefix, except in XML 1.1. */
  public static void checkUndeclaration(String prefix, String uri, CharRules rules) {
    if (uri.isEmpty() && !rules.xml11) {
      throw new Refusal(
          describe(prefix, uri),
          "XML 1.0 cannot undeclare a prefix (Format.withVersion can select XML 1.1)");
    }
  }

  static String describe(String prefix, String uri) {
    String name = prefix.isEmpty() ? "xmlns" : "xmlns:" + Refusal.shorten(prefix);
    return "the namespace declaration " + name + "=" + Refusal.quote(uri);
  }
}
