package org.saxwriter.internal.markup;

import java.util.Set;
import org.saxwriter.internal.namespaces.Namespaces;
import org.saxwriter.internal.output.Name;

/** Elements that a format names, each as {@code local} or with its URI in braces. */
public final class ElementList {
  private final Set<String> names;
  private final boolean isEmpty;
  private final ElementStack elements;
  private final Namespaces namespaces;

  public ElementList(Set<String> names, ElementStack elements, Namespaces namespaces) {
    this.names = names;
    isEmpty = names.isEmpty();
    this.elements = elements;
    this.namespaces = namespaces;
  }

  /** Whether the innermost element, whose start tag is complete, is one of them. */
  public boolean hasInnermost() {
    return !isEmpty && elements.depth() > 0 && namesInnermost();
  }

  private boolean namesInnermost() {
    Name name = elements.top();
    return names.contains(name.local)
        || names.contains('{' + namespaces.uri(name.prefix) + '}' + name.local);
  }
}
