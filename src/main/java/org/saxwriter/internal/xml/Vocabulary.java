package org.saxwriter.internal.xml;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * One entry of {@link Vocabularies}. A list of names is given as one string, with spaces between
 * them.
 */
final class Vocabulary {
  /** An element's role, and whether it holds in a document that is known only by its root. */
  private record Entry(Role role, boolean countsByRoot) {}

  final Set<String> namespaces = new HashSet<>();
  final Set<String> roots = new HashSet<>();

  /** Parts of public identifiers. */
  final List<String> publicIds = new ArrayList<>();

  /** The entries by the element's local name, and then by its parent's, or {@code ""} for any. */
  private final Map<String, Map<String, Entry>> elements = new HashMap<>();

  Vocabulary namespaces(String uris) {
    namespaces.addAll(List.of(uris.split(" ")));
    return this;
  }

  Vocabulary publicIds(String... parts) {
    publicIds.addAll(List.of(parts));
    return this;
  }

  Vocabulary roots(String names) {
    roots.addAll(List.of(names.split(" ")));
    return this;
  }

  Vocabulary with(Role role, String names) {
    for (String name : names.split(" ", -1)) {
      int slash = name.indexOf('/');
      elements
          .computeIfAbsent(name.substring(slash + 1).replace("?", ""), unused -> new HashMap<>())
          .put(name.substring(0, Math.max(0, slash)), new Entry(role, !name.endsWith("?")));
    }
    return this;
  }

  /** {@code byRoot} says that nothing but the document's root points to this vocabulary. */
  Role roleOf(String localName, String parent, boolean byRoot) {
    Map<String, Entry> byParent = elements.get(localName);
    Entry entry = byParent == null ? null : byParent.getOrDefault("", byParent.get(parent));
    return entry == null || (byRoot && !entry.countsByRoot) ? Role.DATA : entry.role;
  }
}
