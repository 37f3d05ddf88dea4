package org.saxwriter.core;

import static javax.xml.XMLConstants.XML_NS_PREFIX;
import static javax.xml.XMLConstants.XML_NS_URI;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The namespace declarations in scope, found by prefix or by URI in constant time. */
final class Bindings {
  /** One declaration. Instances are used again once their element has ended. */
  static final class Binding {
    String prefix = "";
    String uri = "";
    int depth;

    /** Whether it came as an attribute from a producer that is unaware of namespaces. */
    boolean literal;

    /** Whether it stays out of the tag's declarations: overruled, or written as an attribute. */
    boolean silent;

    private @Nullable Binding samePrefix;
    private @Nullable Binding sameUri;
  }

  private static final Binding NO_DEFAULT = new Binding();

  /** A key stays when its scope ends, so that declaring it again allocates nothing. */
  private final Map<String, @Nullable Binding> byPrefix = new HashMap<>();

  /** Made when it is first asked for, which behind a parser is never. */
  private @Nullable Map<String, @Nullable Binding> byUri;

  private Binding[] stack = new Binding[4];
  private int size;

  /** The depth of the last declaration. */
  private int topDepth;

  private Binding defaultBinding = NO_DEFAULT;

  private final Settled settled;

  Bindings(Settled settled) {
    this.settled = settled;
  }

  Binding defaultBinding() {
    return defaultBinding;
  }

  /** The URI that a prefix stands for, which is empty if there is none. */
  String uri(String prefix) {
    Binding binding = find(prefix);
    return binding != null ? binding.uri : prefix.equals(XML_NS_PREFIX) ? XML_NS_URI : "";
  }

  /** The innermost prefix that stands for a URI, not counting the default namespace. */
  @Nullable String prefix(String uri) {
    if (byUri == null) {
      byUri = new HashMap<>();
      for (int i = 0; i < size; i++) {
        indexByUri(stack[i]);
      }
    }
    Binding binding = byUri.get(uri);
    while (binding != null && find(binding.prefix) != binding) {
      binding = binding.sameUri;
    }
    return binding == null ? null : binding.prefix;
  }

  /** The declaration of a prefix on the element at this depth, if it has one. */
  @Nullable Binding declaredAt(int depth, String prefix) {
    Binding binding = find(prefix);
    return binding != null && binding.depth == depth ? binding : null;
  }

  private @Nullable Binding find(String prefix) {
    return prefix.isEmpty() ? defaultBinding : byPrefix.get(prefix);
  }

  int size() {
    return size;
  }

  Binding get(int index) {
    return stack[index];
  }

  Binding push(String prefix, String uri, int depth) {
    if (size == stack.length) {
      stack = Arrays.copyOf(stack, size * 2);
    }
    if (stack[size] == null) {
      stack[size] = new Binding();
    }
    Binding binding = stack[size++];
    binding.prefix = prefix;
    binding.uri = uri;
    binding.depth = depth;
    binding.literal = false;
    binding.silent = false;
    if (prefix.isEmpty()) {
      binding.samePrefix = defaultBinding;
      defaultBinding = binding;
    } else {
      binding.samePrefix = byPrefix.put(prefix, binding);
      indexByUri(binding);
    }
    topDepth = depth;
    settled.clear();
    return binding;
  }

  private void indexByUri(Binding binding) {
    if (byUri != null && !binding.prefix.isEmpty()) {
      binding.sameUri = byUri.put(binding.uri, binding);
    }
  }

  /** Ends the declarations of the element at this depth. */
  void endElement(int depth) {
    while (topDepth == depth) {
      truncate(size - 1);
    }
  }

  /** Ends all declarations but the first ones. */
  void truncate(int newSize) {
    while (size > newSize) {
      Binding binding = stack[--size];
      if (binding.prefix.isEmpty()) {
        defaultBinding = Objects.requireNonNull(binding.samePrefix);
      } else {
        restore(byPrefix, binding.prefix, binding.samePrefix);
        if (byUri != null) {
          restore(byUri, binding.uri, binding.sameUri);
        }
      }
    }
    settled.clear();
    topDepth = size == 0 ? 0 : stack[size - 1].depth;
  }

  private void restore(Map<String, @Nullable Binding> map, String key, @Nullable Binding outer) {
    map.put(key, outer);
    if (map.size() > 2 * size + 1024) {
      map.values().removeIf(Objects::isNull);
    }
  }
}
