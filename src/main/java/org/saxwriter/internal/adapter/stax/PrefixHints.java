package org.saxwriter.internal.adapter.stax;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The bindings that {@code setPrefix} makes. They write nothing, and end with their element. */
final class PrefixHints {
  /**
   * One call of {@code setPrefix}. An empty URI unbinds the prefix. Of two hints for one URI, the
   * later has the higher rank.
   */
  record Hint(String prefix, String uri, int depth, long rank, @Nullable Hint hidden)
      implements Comparable<Hint> {
    @Override
    public int compareTo(Hint other) {
      return Long.compare(other.rank, rank);
    }
  }

  private final Map<String, Hint> byPrefix = new HashMap<>();
  private final Map<String, NavigableSet<Hint>> byUri = new HashMap<>();

  /**
   * The prefixes that have hints, the outermost first. A prefix is listed once for each depth at
   * which it was set.
   */
  private final List<String> stack = new ArrayList<>();

  private long count;

  /** No hint is deeper than this. */
  private int deepest;

  @Nullable Hint get(String prefix) {
    return byPrefix.get(prefix);
  }

  /** The latest prefix for a URI that passes a test. */
  @Nullable String prefix(String uri, Predicate<String> test) {
    NavigableSet<Hint> hints = byUri.get(uri);
    if (hints != null) {
      for (Hint hint : hints) {
        if (test.test(hint.prefix)) {
          return hint.prefix;
        }
      }
    }
    return null;
  }

  void set(String prefix, String uri, int depth) {
    deepest = Math.max(deepest, depth);
    Hint hidden = get(prefix);
    if (hidden != null && hidden.depth == depth) {
      hidden = hidden.hidden;
    } else {
      stack.add(prefix);
    }
    replace(prefix, new Hint(prefix, uri, depth, count++, hidden));
  }

  /** Ends the hints of the element at this depth. */
  void endElement(int depth) {
    while (depth <= deepest && !stack.isEmpty()) {
      Hint last = get(stack.get(stack.size() - 1));
      if (last == null || last.depth < depth) {
        deepest = depth - 1;
        return;
      }
      replace(stack.remove(stack.size() - 1), last.hidden);
    }
  }

  private void replace(String prefix, @Nullable Hint hint) {
    Hint old = hint == null ? byPrefix.remove(prefix) : byPrefix.put(prefix, hint);
    if (old != null) {
      byUri.computeIfPresent(
          old.uri, (uri, hints) -> hints.remove(old) && hints.isEmpty() ? null : hints);
    }
    if (hint != null) {
      byUri.computeIfAbsent(hint.uri, uri -> new TreeSet<>()).add(hint);
    }
  }
}
