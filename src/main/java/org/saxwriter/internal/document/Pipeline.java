package org.saxwriter.internal.document;

import java.io.IOException;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.saxwriter.format.Format;
import org.saxwriter.format.TextMode;
import org.saxwriter.internal.layout.AttributeArranger;
import org.saxwriter.internal.layout.Layout;
import org.saxwriter.internal.layout.SpaceFilter;
import org.saxwriter.internal.markup.Arrangement;
import org.saxwriter.internal.markup.ElementList;
import org.saxwriter.internal.markup.ElementStack;
import org.saxwriter.internal.markup.MarkupWriter;
import org.saxwriter.internal.markup.Stage;
import org.saxwriter.internal.namespaces.Namespaces;
import org.saxwriter.internal.output.Buffer;
import org.saxwriter.internal.text.CdataElements;
import org.saxwriter.internal.text.CustomEscaping;

/** Chains the stages that a format needs, and no others. */
final class Pipeline {
  final MarkupWriter writer;

  private final Buffer buffer;
  private final ElementStack elements;
  private final Namespaces namespaces;
  private Stage first;

  // These two hold output back, so they outlast a change of format.
  private @Nullable Layout layout;
  private @Nullable SpaceFilter filter;
  private TextMode filterMode = TextMode.PRESERVE;

  Pipeline(Buffer buffer, ElementStack elements, Namespaces namespaces, MarkupWriter writer) {
    this.buffer = buffer;
    this.elements = elements;
    this.namespaces = namespaces;
    this.writer = writer;
    first = writer;
  }

  Stage first() {
    return first;
  }

  /** Whether white space is laid out. */
  boolean laysOut() {
    return layout != null;
  }

  /** Whether the top level, which has characters, counts them as text. */
  boolean isInText() {
    return layout == null || layout.isInText();
  }

  /** Chains the stages anew, from the last to the first. */
  void configure(Settings settings, Layout.Top top) throws IOException {
    Format format = settings.format;
    configureLayout(format, top);
    Stage stage = writer;
    if (AttributeArranger.isWanted(format)) {
      AttributeArranger arranger = new AttributeArranger(format, namespaces.tag(), layout);
      writer.configure(format, arranger);
      stage = arranger.before(stage);
    } else {
      writer.configure(format, Arrangement.NONE);
    }
    if (settings.escapeHandler != null) {
      stage = new CustomEscaping(settings.escapeHandler).before(stage);
    }
    if (!format.cdataElements().isEmpty()) {
      stage = new CdataElements(listOf(format.cdataElements())).before(stage);
    }
    if (filter != null) {
      stage = filter.before(stage);
    }
    first = layout != null ? layout.before(stage) : stage;
  }

  private void configureLayout(Format format, Layout.Top top) throws IOException {
    if (Layout.isWanted(format)) {
      if (layout == null) {
        int open = elements.depth() - (writer.isInTag() ? 1 : 0);
        layout = new Layout(buffer, writer.settledOffset(), open, top);
      }
      layout.configure(format, listOf(format.verbatimElements()), listOf(format.cdataElements()));
    } else if (layout != null) {
      layout.finish(writer.isInTag());
      layout = null;
    }
    buffer.setEditor(layout);
    if (filterMode != format.textMode()) {
      filterMode = format.textMode();
      filter =
          layout == null || filterMode == TextMode.PRESERVE
              ? null
              : new SpaceFilter(layout, filterMode);
    }
  }

  private ElementList listOf(Set<String> names) {
    return new ElementList(names, elements, namespaces);
  }
}
