package org.saxwriter.internal.markup;

import java.util.Set;
import org.saxwriter.internal.markup.namespaces.Namespaces;
import org.saxwriter.internal.output.Buffer;
import org.saxwriter.internal.output.Escaper;
import org.saxwriter.internal.xml.Prose;

/** What the stages of one output share. */
public record StageContext(
    Buffer buffer,
    Escaper escaper,
    ElementStack elements,
    Namespaces namespaces,
    MarkupWriter writer,
    Prose prose) {
  /** A test for whether the innermost element is in one of a format's lists. */
  public ElementList listOf(Set<String> names) {
    return new ElementList(names, elements, namespaces.scope());
  }
}
