package org.saxwriter.internal.layout;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.saxwriter.format.AttributeOrder;
import org.saxwriter.format.Format;
import org.saxwriter.internal.markup.Arrangement;
import org.saxwriter.internal.markup.Stage;
import org.saxwriter.internal.namespaces.Binding;
import org.saxwriter.internal.namespaces.Origin;
import org.saxwriter.internal.namespaces.Tag;
import org.saxwriter.internal.output.Name;
import org.saxwriter.internal.output.Syntax;

/** Sorts the attributes of a start tag, or gives each a line. */
public final class AttributeArranger extends Stage implements Arrangement {
  private static final Comparator<Tag.Attribute> BY_NAME = Comparator.comparing(a -> a.name().text);
  private static final Comparator<Binding> BY_PREFIX = Comparator.comparing(Binding::prefix);

  private final Tag tag;
  private final boolean sorts;

  /** The layout, if it is to give each attribute a line. */
  private final @Nullable Layout lines;

  private boolean breaksTag;

  public AttributeArranger(Format format, Tag tag, @Nullable Layout layout) {
    this.tag = tag;
    sorts = format.attributeOrder() == AttributeOrder.SORTED;
    lines = breaksLines(format) ? layout : null;
  }

  public static boolean isWanted(Format format) {
    return format.attributeOrder() == AttributeOrder.SORTED || breaksLines(format);
  }

  private static boolean breaksLines(Format format) {
    return format.attributePerLine() && format.indent().isPresent();
  }

  @Override
  public void declaration(String prefix, String uri, Origin origin, Syntax syntax)
      throws IOException {
    next.declaration(prefix, uri, origin, syntax);
    tag.respell();
  }

  @Override
  public void attribute(String uri, Name name, String value, Syntax syntax) throws IOException {
    next.attribute(uri, name, value, syntax);
    tag.respell();
  }

  @Override
  public void arrange(List<Binding> declarations, List<Tag.Attribute> attributes) {
    if (sorts) {
      declarations.sort(BY_PREFIX);
      attributes.sort(BY_NAME);
    }
    breaksTag = !tag.isFlushed() && declarations.size() + attributes.size() > 1;
  }

  @Override
  public void beforeItem(long offset) {
    if (lines != null && breaksTag) {
      lines.breakAt(offset);
    }
  }
}
