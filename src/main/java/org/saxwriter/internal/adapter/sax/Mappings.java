package org.saxwriter.internal.adapter.sax;

import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.core.Serializer;
import org.saxwriter.internal.markup.namespaces.XmlnsOrigin;
import org.saxwriter.internal.xml.Refusal;

/** The prefix mappings that have been reported, and wait for their start tag. */
final class Mappings {
  private static final String[] NONE = {};

  /**
   * How many waiting mappings are searched for one that ends, or copied for a part. More would make
   * the time quadratic.
   */
  private static final int MOST_PASSED = 1_000;

  /** Prefixes and URIs by turns. */
  private String[] waiting = NONE;

  private int size;

  /**
   * The mappings that were started at the top level of a fragment. They stay in force until they
   * are ended, so each later root declares them too.
   */
  private @Nullable Map<String, String> spanning;

  void start(String prefix, String uri) {
    if (size == waiting.length) {
      waiting = Arrays.copyOf(waiting, 2 * size + 8);
    }
    waiting[size++] = prefix;
    waiting[size++] = uri;
  }

  void end(String prefix, boolean atTopLevel) {
    for (int i = size - 2; i >= 0; i -= 2) {
      checkPassed(size - i);
      if (waiting[i].equals(prefix)) {
        size -= 2;
        System.arraycopy(waiting, i + 2, waiting, i, size - i);
        return;
      }
    }
    if (atTopLevel && spanning != null) {
      spanning.remove(prefix);
    }
  }

  @Nullable String uri(String prefix) {
    for (int i = size - 2; i >= 0; i -= 2) {
      if (waiting[i].equals(prefix)) {
        return waiting[i + 1];
      }
    }
    return null;
  }

  /** Whether the next start tag gets none. */
  boolean isEmpty(boolean isRoot) {
    return size == 0 && (spanning == null || !isRoot);
  }

  /** Declares them on the start tag that has just been opened. */
  void declare(Serializer serializer) throws IOException {
    if (serializer.depth() == 1 && serializer.isFragment()) {
      spanRoots(serializer);
    }
    for (int i = 0; i < size; i += 2) {
      serializer.xmlns(waiting[i], waiting[i + 1], XmlnsOrigin.MAPPING);
    }
    size = 0;
  }

  /** Declares those that earlier roots left open, and keeps the waiting ones for later roots. */
  private void spanRoots(Serializer serializer) throws IOException {
    if (spanning == null) {
      spanning = new LinkedHashMap<>();
    }
    for (Map.Entry<String, String> mapping : spanning.entrySet()) {
      serializer.xmlns(mapping.getKey(), mapping.getValue(), XmlnsOrigin.MAPPING);
    }
    for (int i = 0; i < size; i += 2) {
      spanning.put(waiting[i], waiting[i + 1]);
    }
  }

  /**
   * Takes over the mappings for a part. Inside an element, the part has no root that the spanning
   * ones could go to.
   */
  void copyFrom(Mappings other, boolean atTopLevel) {
    checkPassed(other.size);
    waiting = Arrays.copyOf(other.waiting, other.size);
    size = other.size;
    spanning = other.spanning == null || !atTopLevel ? null : new LinkedHashMap<>(other.spanning);
  }

  private static void checkPassed(int strings) {
    if (strings > 2 * MOST_PASSED) {
      throw new Refusal(
          "the prefix mappings", "more than 1,000 of them are waiting for an element");
    }
  }

  void clear() {
    size = 0;
    spanning = null;
  }
}
