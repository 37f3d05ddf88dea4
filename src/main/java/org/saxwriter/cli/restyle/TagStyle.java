package org.saxwriter.cli.restyle;

import java.io.IOException;
import java.util.Comparator;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;
import org.saxwriter.format.AttributeOrder;
import org.saxwriter.format.EmptyElements;
import org.saxwriter.internal.edit.source.Piece;
import org.saxwriter.internal.edit.source.TagText;
import org.saxwriter.internal.xml.QualifiedNames;

/**
 * Sorts attributes, and gives empty elements one form. The space between attributes stays where it
 * is.
 */
final class TagStyle implements Pieces {

  private static final Comparator<TagText.Attribute> DECLARATIONS_FIRST =
      Comparator.comparing((TagText.Attribute a) -> !QualifiedNames.isXmlns(a.name()))
          .thenComparing(TagText.Attribute::name);

  private final AttributeOrder order;
  private final @Nullable EmptyElements form;
  private final Pieces next;
  private boolean isOff;

  /** A start tag whose element may turn out to be empty. */
  private @Nullable TagText held;

  TagStyle(AttributeOrder order, @Nullable EmptyElements form, Pieces next) {
    this.order = order;
    this.form = form;
    this.next = next;
  }

  @Override
  public void add(Piece kind, String text) throws IOException {
    TagText open = held;
    held = null;
    if (open != null && kind == Piece.END_TAG) {
      addEmpty(open);
      return;
    }
    if (open != null) {
      next.add(Piece.START_TAG, open.toString());
    }
    isOff = Pieces.isOffAfter(isOff, kind, text);
    if (kind != Piece.START_TAG || isOff) {
      next.add(kind, text);
      return;
    }
    TagText tag = new TagText(text);
    if (order == AttributeOrder.SORTED) {
      Iterator<TagText.Attribute> sorted =
          tag.attributes.stream().sorted(DECLARATIONS_FIRST).toList().iterator();
      tag.attributes.replaceAll(place -> sorted.next().after(place.space()));
    }
    if (form != null && TagText.isEmptyTag(text)) {
      addEmpty(tag);
    } else if (form == null || form == EmptyElements.EXPANDED) {
      next.add(kind, tag.toString());
    } else {
      held = tag;
    }
  }

  private void addEmpty(TagText tag) throws IOException {
    tag.endWith(
        form == EmptyElements.SPACED ? " " : "", form == EmptyElements.EXPANDED ? ">" : "/>");
    next.add(Piece.START_TAG, tag.toString());
    if (form == EmptyElements.EXPANDED) {
      next.add(Piece.END_TAG, "</" + tag.name + ">");
    }
  }
}
