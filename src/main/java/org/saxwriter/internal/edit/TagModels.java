package org.saxwriter.internal.edit;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.edit.source.Shift;
import org.saxwriter.internal.edit.source.TagText;
import org.w3c.dom.Node;

/**
 * Finds the tag that a new element's tag is to look like: that of the nearest element of its name.
 */
final class TagModels {
  private final Origins origins;

  /**
   * The source's elements that have attributes, by their names and then by where they start. It is
   * made on first use.
   */
  private @Nullable Map<String, NavigableMap<Integer, Origin>> byName;

  TagModels(Origins origins) {
    this.origins = origins;
  }

  /**
   * The model's tag, with its later lines moved to an indentation, or null if there is none.
   *
   * @param at the index in the source where the new element goes
   */
  @Nullable TagText nearest(Node element, int at, @Nullable String indent) {
    NavigableMap<Integer, Origin> named =
        element.hasAttributes() ? index().get(element.getNodeName()) : null;
    if (named == null) {
      return null;
    }
    Origin model =
        Stream.of(named.lowerEntry(at), named.ceilingEntry(at))
            .filter(Objects::nonNull)
            .map(Map.Entry::getValue)
            .min(
                Comparator.comparing((Origin other) -> !other.wasChildOf(element.getParentNode()))
                    .thenComparingInt(
                        other -> Math.min(Math.abs(other.start - at), Math.abs(other.end - at))))
            .orElseThrow();
    TagText tag = new TagText(origins.startTagOf(model));
    Shift.between(origins.indentOf(model), indent).applyTo(tag);
    return tag;
  }

  private Map<String, NavigableMap<Integer, Origin>> index() {
    if (byName == null) {
      byName = new HashMap<>();
      for (Origin origin : origins.all) {
        if (origin.attributes.stream().anyMatch(Origin.Attribute::isSpecified)) {
          byName.computeIfAbsent(origin.name, unused -> new TreeMap<>()).put(origin.start, origin);
        }
      }
    }
    return byName;
  }
}
