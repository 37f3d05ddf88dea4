package org.saxwriter.internal.markup;

import java.util.List;
import org.saxwriter.internal.namespaces.Binding;
import org.saxwriter.internal.namespaces.Tag;

/** Has a say in how the declarations and attributes of a start tag are spelled anew. */
public interface Arrangement {
  /** Keeps them as they were given, on the tag's line. */
  Arrangement NONE = new Arrangement() {};

  /** May reorder what is about to be written. */
  default void arrange(List<Binding> declarations, List<Tag.Attribute> attributes) {}

  /** Is told the offset of the space ahead of each. */
  default void beforeItem(long offset) {}
}
