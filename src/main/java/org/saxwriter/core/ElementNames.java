package org.saxwriter.core;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.saxwriter.output.Name;

/** A format's list of elements, each as {@code local} or <code>{uri}local</code>. */
final class ElementNames {
  static final ElementNames NONE = new ElementNames(Set.of());

  private final Set<String> names;
  private final Map<String, Set<String>> urisByLocal = new HashMap<>();

  private ElementNames(Set<String> names) {
    this.names = new HashSet<>(names);
    for (String name : names) {
      int brace = name.indexOf('}');
      if (brace > 0) {
        urisByLocal
            .computeIfAbsent(name.substring(brace + 1), local -> new HashSet<>())
            .add(name.substring(1, brace));
      }
    }
  }

  static ElementNames of(Set<String> names) {
    return names.isEmpty() ? NONE : new ElementNames(names);
  }

  boolean contains(Name name, Bindings bindings) {
    return this != NONE
        && (names.contains(name.local)
            || urisByLocal.getOrDefault(name.local, Set.of()).contains(bindings.uri(name.prefix)));
  }
}
