package org.saxwriter.core;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The prefix mappings that have been reported, and wait for their start tag. */
final class Mappings {
  private final List<String> prefixes = new ArrayList<>();
  private final List<String> uris = new ArrayList<>();

  /** Mappings at the top level of a fragment, which last until they end and so span its roots. */
  private @Nullable Map<String, String> spanning;

  void start(String prefix, String uri) {
    prefixes.add(prefix);
    uris.add(uri);
  }

  void end(String prefix, boolean atTopLevel) {
    int waiting = prefixes.lastIndexOf(prefix);
    if (waiting >= 0) {
      prefixes.remove(waiting);
      uris.remove(waiting);
    } else if (atTopLevel && spanning != null) {
      spanning.remove(prefix);
    }
  }

  /** Makes the mappings that earlier roots left open wait for the next root too. */
  void spanRoots() {
    if (spanning == null) {
      spanning = new LinkedHashMap<>();
    }
    List<String> inherited = new ArrayList<>(spanning.keySet());
    List<String> inheritedUris = new ArrayList<>(spanning.values());
    for (int i = 0; i < size(); i++) {
      spanning.put(prefixes.get(i), uris.get(i));
    }
    prefixes.addAll(0, inherited);
    uris.addAll(0, inheritedUris);
  }

  int size() {
    return prefixes.size();
  }

  String prefix(int i) {
    return prefixes.get(i);
  }

  String uri(int i) {
    return uris.get(i);
  }

  /** Forgets those that wait. */
  void clear() {
    prefixes.clear();
    uris.clear();
  }

  void endDocument() {
    spanning = null;
  }
}
