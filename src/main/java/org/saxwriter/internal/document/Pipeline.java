package org.saxwriter.internal.document;

import java.io.IOException;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.saxwriter.format.EmptyElements;
import org.saxwriter.format.EncodingLabel;
import org.saxwriter.format.Format;
import org.saxwriter.format.Method;
import org.saxwriter.format.TextMode;
import org.saxwriter.internal.html.Page;
import org.saxwriter.internal.layout.AttributeArranger;
import org.saxwriter.internal.layout.Layout;
import org.saxwriter.internal.layout.SpaceFilter;
import org.saxwriter.internal.markup.Arrangement;
import org.saxwriter.internal.markup.ElementList;
import org.saxwriter.internal.markup.MarkupWriter;
import org.saxwriter.internal.markup.Parts;
import org.saxwriter.internal.markup.Stage;
import org.saxwriter.internal.output.Dialect;
import org.saxwriter.internal.text.CdataElements;
import org.saxwriter.internal.text.CustomEscaping;
import org.saxwriter.internal.text.IllegalDropper;
import org.saxwriter.internal.text.TextWriter;

/** Chains the stages that a format needs, and no others. */
final class Pipeline {
  final MarkupWriter writer;

  private final Parts parts;
  private final Settings settings;
  private Method method = Method.XML;
  private Stage first;

  // These hold output back or follow the open elements, so they outlast a change of format.
  private @Nullable Layout layout;
  private @Nullable Page page;
  private @Nullable IllegalDropper dropper;
  private @Nullable SpaceFilter filter;
  private TextMode filterMode = TextMode.PRESERVE;

  Pipeline(Parts parts, Settings settings) {
    this.parts = parts;
    this.settings = settings;
    writer = parts.writer();
    first = writer;
  }

  Stage first() {
    return first;
  }

  /** Whether white space is laid out. */
  boolean laysOut() {
    return layout != null || (page != null && page.laysOut());
  }

  /** Whether the top level, which has characters, counts them as text. */
  boolean isInText() {
    return layout == null || layout.isInText();
  }

  /** Chains the stages for a method, which stays once an element has been started. */
  void start(Format format, Layout.Top top) throws IOException {
    endLayout();
    method = format.method();
    if (method == Method.HTML || method == Method.XHTML) {
      String encoding = settings.destination.label(format.withEncodingLabel(EncodingLabel.ALWAYS));
      page = new Page(parts, format, encoding, top != Layout.Top.DOCUMENT);
    }
    if (method == Method.TEXT) {
      parts.escaper().setDialect(Dialect.TEXT);
    } else if (method != Method.HTML && format.xsltOptions().isPresent()) {
      parts.escaper().setDialect(Dialect.XSLT_XML);
    }
    configure(format, top);
  }

  /** Chains the stages anew, from the last to the first. */
  void configure(Format format, Layout.Top top) throws IOException {
    configureLayout(format, top);
    Stage stage = page == null ? writer : page.last();
    Arrangement arrangement = Arrangement.NONE;
    if (method == Method.TEXT) {
      stage = new TextWriter(parts).before(stage);
    } else {
      if (AttributeArranger.isWanted(format)) {
        AttributeArranger arranger =
            new AttributeArranger(format, parts.namespaces().tag(), layout);
        arrangement = arranger;
        stage = arranger.before(stage);
      }
      stage = spellingBefore(stage, format);
    }
    writer.configure(
        emptyElements(format), format.quote(), arrangement, top == Layout.Top.DOCUMENT);
    stage = page == null ? stage : page.layoutBefore(stage);
    stage = filter == null ? stage : filter.before(stage);
    stage = page == null ? stage : page.editsBefore(stage);
    stage = layout == null ? stage : layout.before(stage);
    if (IllegalDropper.isWanted(format)) {
      dropper = dropper != null ? dropper : new IllegalDropper(parts.escaper());
      stage = dropper.before(stage);
    }
    first = stage;
  }

  private Stage spellingBefore(Stage following, Format format) {
    Stage stage = following;
    if (settings.escapeHandler != null) {
      stage = new CustomEscaping(settings.escapeHandler).before(stage);
    }
    if (!format.cdataElements().isEmpty()) {
      stage = new CdataElements(listOf(format.cdataElements())).before(stage);
    }
    return stage;
  }

  private EmptyElements emptyElements(Format format) {
    if (page == null) {
      return format.emptyElements();
    }
    return method == Method.HTML ? EmptyElements.COLLAPSED : EmptyElements.SPACED;
  }

  private void configureLayout(Format format, Layout.Top top) throws IOException {
    if (page != null) {
      page.configure(format);
    } else if (method != Method.TEXT && Layout.isWanted(format)) {
      if (layout == null) {
        int open = parts.elements().depth() - (writer.isInTag() ? 1 : 0);
        layout = new Layout(parts.buffer(), writer.settledOffset(), open, top);
        parts.buffer().setEditor(layout);
      }
      layout.configure(format, listOf(format.verbatimElements()), listOf(format.cdataElements()));
    } else {
      endLayout();
    }
    if (filterMode != format.textMode()) {
      filterMode = format.textMode();
      filter =
          filterMode == TextMode.PRESERVE ? null : new SpaceFilter(this::isVerbatim, filterMode);
    }
  }

  private void endLayout() throws IOException {
    if (layout != null) {
      layout.finish(writer.isInTag());
      layout = null;
      parts.buffer().setEditor(null);
    }
  }

  private boolean isVerbatim() {
    return layout != null ? layout.isVerbatim() : page != null && page.isVerbatim();
  }

  private ElementList listOf(Set<String> names) {
    return new ElementList(names, parts.elements(), parts.namespaces());
  }
}
