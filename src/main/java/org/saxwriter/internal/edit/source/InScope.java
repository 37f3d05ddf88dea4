package org.saxwriter.internal.edit.source;

import java.util.Map;
import java.util.TreeMap;
import javax.xml.XMLConstants;

/** The namespaces that are in scope on an element. */
public record InScope(Map<String, String> uris) {
  public static final InScope OUTSIDE = new InScope(Map.of("xml", XMLConstants.XML_NS_URI));

  /** Empty for a prefix that is not bound. */
  public String uri(String prefix) {
    return uris.getOrDefault(prefix, "");
  }

  public InScope with(String prefix, String uri) {
    if (uri(prefix).equals(uri)) {
      return this;
    }
    Map<String, String> changed = new TreeMap<>(uris);
    changed.put(prefix, uri);
    return new InScope(changed);
  }

  /** With what an attribute declares, if anything. */
  public InScope withAttribute(String name, String value) {
    String prefix = TagText.declaredPrefix(name);
    return prefix == null ? this : with(prefix, value);
  }

  /** With what a tag declares, itself or by the DTD's defaults. */
  public InScope inside(TagText tag, ParsedDtd dtd) {
    InScope scope = this;
    for (Map.Entry<String, String> given : dtd.defaults(tag.name).entrySet()) {
      scope = scope.withAttribute(given.getKey(), given.getValue());
    }
    for (TagText.Attribute attribute : tag.attributes) {
      if (attribute.name().startsWith("xmlns")) {
        scope = scope.withAttribute(attribute.name(), dtd.attributeValue(attribute.value()));
      }
    }
    return scope;
  }
}
