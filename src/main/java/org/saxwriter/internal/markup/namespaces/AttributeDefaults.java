package org.saxwriter.internal.markup.namespaces;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.xml.Name;

/**
 * The default attributes that a parser will add to tags because of the DTD. A DTD knows nothing of
 * namespaces, so a default can be an {@code xmlns} attribute, or can duplicate an attribute that
 * has another prefix.
 */
public final class AttributeDefaults {
  /** An attribute's default. */
  record Default(Name name, String value) {}

  private final Map<String, List<Default>> byElement = new HashMap<>();

  /** The attributes of each element that have been declared. The first declaration holds. */
  private final Set<String> declared = new HashSet<>();

  /** Notes the declaration of an attribute, which may have a default. */
  public void declare(String element, String attribute, @Nullable String value) {
    if (declared.add(element + ' ' + attribute) && value != null && Name.isQualified(attribute)) {
      byElement
          .computeIfAbsent(element, key -> new ArrayList<>())
          .add(new Default(Name.of(attribute, Name.OF_ATTRIBUTE), value));
    }
  }

  public boolean isEmpty() {
    return byElement.isEmpty();
  }

  /** Whether the DTD gives an element this attribute with this value by default. */
  public boolean gives(String element, String attribute, String value) {
    return byElement.getOrDefault(element, List.of()).stream()
        .anyMatch(given -> given.name.text.equals(attribute) && given.value.equals(value));
  }

  List<Default> of(Name element) {
    return byElement.getOrDefault(element.text, List.of());
  }
}
