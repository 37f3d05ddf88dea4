package org.saxwriter.internal.markup.namespaces;

import static javax.xml.XMLConstants.XMLNS_ATTRIBUTE_NS_URI;
import static javax.xml.XMLConstants.XML_NS_URI;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.xml.Advice;
import org.saxwriter.internal.xml.Refusal;

/**
 * What {@code setPrefix} and {@code forceNSDecl} have asked for. It holds for all of a writer's
 * documents.
 */
public final class Preferences {
  private @Nullable Map<String, String> preferred;

  /** The prefixes that are preferred for some URI, or null until that is asked. */
  private @Nullable Set<String> chosen;

  private Set<String> forced = Set.of();

  /** Sets the preferred prefix of a URI, or throws an IllegalArgumentException. */
  public void prefer(String uri, String prefix) {
    try {
      Prefixes.checkReserved(prefix, uri);
      if (uri.isEmpty() && !prefix.isEmpty()) {
        throw new Refusal(Prefixes.describe(prefix, uri), "a prefix needs a namespace");
      }
    } catch (Refusal refusal) {
      throw new IllegalArgumentException(Advice.FORMAT.message(refusal), refusal);
    }
    if (preferred == null) {
      preferred = new HashMap<>();
    }
    preferred.put(uri, prefix);
    chosen = null;
  }

  /** Whether a prefix is preferred for any URI. */
  public boolean isChosen(String prefix) {
    if (preferred != null && chosen == null) {
      chosen = new HashSet<>(preferred.values());
    }
    return chosen != null && chosen.contains(prefix);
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

  public boolean isEmpty() {
    return preferred == null && forced.isEmpty();
  }

  Set<String> forced() {
    return forced;
  }

  /** Whether a URI may keep this prefix: it has no preferred prefix, or this is the one. */
  boolean allow(String prefix, String uri) {
    String preference = preferred(uri);
    return preference == null || preference.equals(prefix);
  }
}
