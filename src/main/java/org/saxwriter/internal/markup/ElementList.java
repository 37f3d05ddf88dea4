package org.saxwriter.internal.markup;

import java.util.Set;
import org.saxwriter.internal.markup.namespaces.Bindings;
import org.saxwriter.internal.xml.Name;
import org.saxwriter.internal.xml.QualifiedNames;

/**
 * Tells whether the innermost open element is in one of a format's lists, such as that of the CDATA
 * elements.
 */
public final class ElementList {
  private final Set<String> names;
  private final boolean isEmpty;
  private final ElementStack elements;
  private final Bindings scope;

  ElementList(Set<String> names, ElementStack elements, Bindings scope) {
    this.names = names;
    isEmpty = names.isEmpty();
    this.elements = elements;
    this.scope = scope;
  }

  /** Whether the innermost element, whose start tag is complete, is one of them. */
  public boolean hasInnermost() {
    return !isEmpty && elements.depth() > 0 && namesInnermost();
  }

  private boolean namesInnermost() {
    Name name = elements.top();
    return QualifiedNames.isListed(names, scope.uri(name.prefix), name.local);
  }
}
