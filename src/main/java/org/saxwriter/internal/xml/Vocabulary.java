package org.saxwriter.internal.xml;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One entry of {@link Vocabularies}. A list of names is given as one string, with spaces between
 * them.
 */
final class Vocabulary {
  /**
   * An element's role under a parent, or {@code ""} for any, and whether it holds in a document
   * that is known only by its root. The next entry is for the same name.
   */
  private record Entry(Role role, String parent, boolean countsByRoot, @Nullable Entry next) {}

  final Set<String> namespaces = new HashSet<>();
  final Set<String> roots = new HashSet<>();

  /** Parts of public identifiers. */
  final List<String> publicIds = new ArrayList<>();

  /** The entries by the element's local name. */
  private final Map<String, Entry> elements = new HashMap<>();

  boolean hasNamesInValues;

  Vocabulary withNamesInValues() {
    hasNamesInValues = true;
    return this;
  }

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
      String local = name.substring(slash + 1).replace("?", "").intern();
      String parent = name.substring(0, Math.max(0, slash));
      elements.put(local, new Entry(role, parent, !name.endsWith("?"), elements.get(local)));
    }
    return this;
  }

  /**
   * The parent is {@code ""} if it has been lost. {@code byRoot} says that nothing but the
   * document's root points to this vocabulary.
   */
  Role roleOf(String localName, String parent, boolean byRoot) {
    Entry entry = elements.get(localName);
    while (entry != null
        && !entry.parent.isEmpty()
        && !parent.isEmpty()
        && !entry.parent.equals(parent)) {
      entry = entry.next;
    }
    return entry == null || (byRoot && !entry.countsByRoot) ? Role.DATA : entry.role;
  }
}
