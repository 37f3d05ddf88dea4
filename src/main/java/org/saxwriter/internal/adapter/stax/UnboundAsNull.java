package org.saxwriter.internal.adapter.stax;

import java.util.Iterator;
import javax.xml.namespace.NamespaceContext;
import org.jspecify.annotations.Nullable;

/**
 * Returns null for an unbound prefix, as Woodstox does, in place of {@code ""}. CXF tries ns1, ns2
 * and so on until it gets null.
 */
record UnboundAsNull(NamespaceContext context) implements NamespaceContext {
  @Override
  public @Nullable String getNamespaceURI(String prefix) {
    String uri = context.getNamespaceURI(prefix);
    return uri.isEmpty() && !prefix.isEmpty() ? null : uri;
  }

  @Override
  public @Nullable String getPrefix(String uri) {
    return context.getPrefix(uri);
  }

  @Override
  public Iterator<String> getPrefixes(String uri) {
    return context.getPrefixes(uri);
  }
}
