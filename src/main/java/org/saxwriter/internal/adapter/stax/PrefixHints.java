package org.saxwriter.internal.adapter.stax;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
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
  record Hint(String prefix, String uri, int depth, long rank, @Nullable Hint hidden) {}

  private static final Comparator<Hint> LATEST_FIRST = Comparator.comparingLong(hint -> -hint.rank);

  private final Map<String, Hint> byPrefix = new HashMap<>();
  private final Map<String, NavigableSet<Hint>> byUri = new HashMap<>();

  /** The first hint that each open element has set for a prefix, the innermost on top. */
  private final Deque<Hint> stack = new ArrayDeque<>(0);

  private long count;

  boolean isEmpty() {
    return stack.isEmpty();
  }

  @Nullable Hint get(String prefix) {
    return byPrefix.get(prefix);
  }

  /** The latest prefix for a URI that passes a test. */
  @Nullable String prefix(String uri, Predicate<String> test) {
    for (Hint hint : byUri.getOrDefault(uri, Collections.emptyNavigableSet())) {
      if (test.test(hint.prefix)) {
        return hint.prefix;
      }
    }
    return null;
  }

  void set(String prefix, String uri, int depth) {
    Hint hidden = get(prefix);
    if (hidden != null && hidden.depth == depth) {
      replace(prefix, new Hint(prefix, uri, depth, count++, hidden.hidden));
    } else {
      stack.push(new Hint(prefix, uri, depth, count++, hidden));
      replace(prefix, stack.element());
    }
  }

  /** Ends the hints of the element at this depth. */
  void endElement(int depth) {
    while (!stack.isEmpty() && stack.element().depth >= depth) {
      Hint ended = stack.pop();
      replace(ended.prefix, ended.hidden);
    }
  }

  private void replace(String prefix, @Nullable Hint hint) {
    Hint old = hint == null ? byPrefix.remove(prefix) : byPrefix.put(prefix, hint);
    if (old != null) {
      byUri.computeIfPresent(
          old.uri, (uri, hints) -> hints.remove(old) && hints.isEmpty() ? null : hints);
    }
    if (hint != null) {
      byUri.computeIfAbsent(hint.uri, uri -> new TreeSet<>(LATEST_FIRST)).add(hint);
    }
  }
}
