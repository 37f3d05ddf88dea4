package org.saxwriter.internal.markup.namespaces;

import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.output.CharRules;
import org.saxwriter.internal.xml.Name;

/**
 * Tries to resolve a whole start tag without writing it, so that the output is unchanged if the tag
 * is refused.
 */
public final class TagTrial {
  private final Namespaces namespaces;

  /** The URI of each prefix around the tag, or null for a root. */
  private final @Nullable UnaryOperator<String> scope;

  public TagTrial(Preferences preferences, CharRules rules, @Nullable UnaryOperator<String> scope) {
    namespaces = new Namespaces(new Bindings(), preferences, rules);
    this.scope = scope;
  }

  /** Refuses a tag whose attributes have no URIs, as {@link Namespaces#resolve} would. */
  public void run(String uri, Name name, Map<Name, String> attributes, boolean strict) {
    inherit(name);
    attributes.keySet().forEach(this::inherit);
    namespaces.startTag(uri, name, Naming.LOCAL, scope == null ? 1 : 2);
    attributes.forEach(this::add);
    namespaces.resolve(strict, true);
  }

  private void inherit(Name name) {
    if (scope != null && name.hasPrefix && namespaces.scope().uri(name.prefix).isEmpty()) {
      namespaces.scope().push(name.prefix, scope.apply(name.prefix), 1);
    }
  }

  private void add(Name name, String value) {
    if (name.isXmlns) {
      namespaces.declare(Namespaces.declaredPrefix(name), value, XmlnsOrigin.ATTRIBUTE);
    } else {
      namespaces.tag().checkNew("", name);
      namespaces.tag().add("", name, 0, 0);
    }
  }
}
