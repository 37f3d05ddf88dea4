package org.saxwriter.core;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.saxwriter.output.Name;

/**
 * Pairs of a prefix and a URI that are known to need no namespace work. Whatever could change that
 * clears it. It compares by identity, since a miss costs only a closer look.
 */
@SuppressWarnings("ReferenceEquality")
final class Settled {
  private static final int SLOTS = 16;

  private @Nullable String unprefixed;

  /** Prefixes and URIs by turns. */
  private final @Nullable String[] pairs = new String[2 * SLOTS];

  private boolean hasPairs;

  boolean contains(Name name, String uri) {
    if (!name.hasPrefix()) {
      return uri == unprefixed;
    }
    return pairs[slot(name)] == name.prefix && pairs[slot(name) + 1] == uri;
  }

  boolean containsAttribute(Name name, String uri) {
    return name.hasPrefix() ? contains(name, uri) : uri == "" && !name.isXmlns;
  }

  void add(Name name, String uri) {
    if (name.hasPrefix()) {
      pairs[slot(name)] = name.prefix;
      pairs[slot(name) + 1] = uri;
      hasPairs = true;
    } else {
      unprefixed = uri;
    }
  }

  void clear() {
    unprefixed = null;
    if (hasPairs) {
      Arrays.fill(pairs, null);
      hasPairs = false;
    }
  }

  private static int slot(Name name) {
    return 2 * (name.prefixHash & (SLOTS - 1));
  }
}
