package org.saxwriter.cli;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Refuses a reference in an attribute value that the parser cannot expand. The parser drops it, and
 * SAX has no way to pass it on. References are seen ahead of the parser, so they wait here until
 * the DTD has been read.
 */
final class EntityCheck {
  private static final Pattern REFERENCE = Pattern.compile("&([^#;&\\s]+);");

  private record Use(String name, String file, long line, long column) {}

  private final Map<String, String> values = new HashMap<>();
  private final Set<String> noted = new HashSet<>(Set.of("amp", "lt", "gt", "quot", "apos"));
  private final Set<String> scanned = new HashSet<>();
  private final Deque<Use> waiting = new ArrayDeque<>();

  void declare(String name, String value) {
    values.putIfAbsent(name, value);
  }

  boolean hasDeclarations() {
    return !values.isEmpty();
  }

  void noteInAttribute(String name, String file, long line, long column) {
    if (noted.add(name)) {
      waiting.add(new Use(name, file, line, column));
    }
  }

  /** Notes that an entity is expanded outside attributes, where it can bring some of its own. */
  void noteExpansion(String name, String file, long line, long column) {
    String value = values.get(name);
    if (value != null && scanned.add(name)) {
      MarkupScanner scanner =
          new MarkupScanner(inner -> noteInAttribute(inner, file, line, column));
      value.chars().forEach(c -> scanner.accept((char) c));
    }
  }

  void check() throws Failure {
    for (Use use = waiting.poll(); use != null; use = waiting.poll()) {
      String value = values.get(use.name);
      if (value == null) {
        throw new Failure(
            use.file, use.line, use.column, cannotExpand(use.name, "in an attribute value"));
      }
      for (Matcher inner = REFERENCE.matcher(value); inner.find(); ) {
        noteInAttribute(inner.group(1), use.file, use.line, use.column);
      }
    }
  }

  static String cannotExpand(String name, String place) {
    return "The entity reference &"
        + name
        + "; "
        + place
        + " can be neither expanded nor kept; declare it, or let --local-entities read the file that does";
  }
}
