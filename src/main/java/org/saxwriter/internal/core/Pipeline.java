package org.saxwriter.internal.core;

import java.io.IOException;
import java.text.Normalizer;
import org.jspecify.annotations.Nullable;
import org.saxwriter.format.Format;
import org.saxwriter.format.IllegalContent;
import org.saxwriter.format.TextMode;
import org.saxwriter.internal.markup.MethodChecks;
import org.saxwriter.internal.markup.Stage;
import org.saxwriter.internal.markup.StageContext;
import org.saxwriter.internal.stage.html.HtmlEdits;
import org.saxwriter.internal.stage.html.HtmlLayout;
import org.saxwriter.internal.stage.layout.Layout;
import org.saxwriter.internal.stage.layout.SpaceFilter;
import org.saxwriter.internal.stage.layout.Unindented;
import org.saxwriter.internal.stage.text.CdataElements;
import org.saxwriter.internal.stage.text.CustomEscaping;
import org.saxwriter.internal.stage.text.IllegalDropper;
import org.saxwriter.internal.stage.text.UnicodeNormalizer;

/** Chains the stages that a format needs, and no others. */
final class Pipeline {
  private final StageContext context;
  private final Settings settings;
  private final OutputMethod method;
  private Stage first;
  private boolean isChained;

  // These stages hold output back or track the open elements, so they are kept when the format
  // changes.
  private final @Nullable Stage edits;
  private final @Nullable Stage asNeeded;
  private final @Nullable Stage methodWriter;
  private final @Nullable Stage habits;
  private @Nullable IllegalDropper dropper;
  private @Nullable UnicodeNormalizer normalizer;
  private @Nullable Layout layout;
  private @Nullable HtmlLayout htmlLayout;
  private @Nullable SpaceFilter filter;

  /** In a trial, {@code checks} is a copy of what the output method knows of the open elements. */
  Pipeline(
      StageContext context,
      Settings settings,
      OutputMethod method,
      @Nullable Stage asNeeded,
      @Nullable MethodChecks checks) {
    this.asNeeded = asNeeded;
    this.context = context;
    this.settings = settings;
    this.method = method;
    Format format = method.applyTo(settings.format);
    context.escaper().setDialect(method.dialect(format));
    edits = method.isForBrowser() ? new HtmlEdits(context, format, settings.destination) : null;
    methodWriter = method.writer(context, format, checks);
    habits = settings.kind.habits().apply(methodWriter);
    first = context.writer();
  }

  Stage first() {
    return first;
  }

  @Nullable MethodChecks trialChecks() {
    return methodWriter == null ? null : methodWriter.trialChecks();
  }

  /** Whether white space is laid out. */
  boolean laysOut() {
    return layout != null || htmlLayout != null;
  }

  @Nullable Unindented unindented() {
    return layout == null ? null : layout.unindented();
  }

  /** Keeps the innermost element from being laid out, although it need not hold text. */
  void leaveAlone() {
    if (layout != null) {
      layout.leaveAlone();
    }
  }

  /** Has a trial go on from the real output. Its stages are chained the first time. */
  void continueFrom(Pipeline real, Layout.Top top) throws IOException {
    if (real.layout != null) {
      layout = layout != null ? layout : new Layout(context, top, settings::lookAhead);
      layout.continueFrom(real.layout);
    }
    if (!isChained) {
      configure(top);
    }
  }

  /**
   * Whether the characters at the top level count as text. White space that a layout replaces does
   * not.
   */
  boolean isInText() {
    return layout == null || layout.isInText();
  }

  /** Chains the stages anew, for the present format. */
  void configure(Layout.Top top) throws IOException {
    Format format = method.applyTo(settings.format);
    isChained = true;
    configureText(format);
    configureLayout(format, top);
    if (asNeeded != null) {
      asNeeded.configure(format);
    }
    if (methodWriter != null) {
      methodWriter.configure(format);
    }
    context.writer().configure(format, method.emptyElements(format), top == Layout.Top.DOCUMENT);
    CustomEscaping.Handler handler = method.hasMarkup() ? settings.escapeHandler : null;
    boolean listsCdata = method.hasMarkup() && !format.cdataElements().isEmpty();
    first =
        chain(
            dropper,
            normalizer,
            edits,
            asNeeded,
            layout,
            filter,
            htmlLayout,
            habits,
            listsCdata ? new CdataElements(context.listOf(format.cdataElements())) : null,
            handler == null ? null : new CustomEscaping(handler),
            methodWriter);
  }

  private Stage chain(@Nullable Stage... stages) {
    Stage following = context.writer();
    for (int i = stages.length - 1; i >= 0; i--) {
      Stage stage = stages[i];
      following = stage == null ? following : stage.before(following);
    }
    return following;
  }

  private void configureLayout(Format format, Layout.Top top) throws IOException {
    boolean isWanted = Layout.isWanted(format) && method.hasMarkup();
    if (method.isForBrowser() && (isWanted || htmlLayout != null)) {
      htmlLayout = htmlLayout != null ? htmlLayout : new HtmlLayout(context.elements(), top);
      htmlLayout.configure(format);
    } else if (isWanted) {
      if (layout == null) {
        layout = new Layout(context, top, settings::lookAhead);
        layout.start(top);
      }
      layout.configure(format);
    } else {
      endLayout();
    }
  }

  private void configureText(Format format) throws IOException {
    Normalizer.Form form = format.normalization().orElse(null);
    if (normalizer != null && normalizer.form != form) {
      normalizer.endText();
      normalizer = null;
    }
    normalizer = normalizer == null && form != null ? new UnicodeNormalizer(form) : normalizer;
    if (format.illegalContent() != IllegalContent.DROP
        || !(Layout.isWanted(format) || method.isForBrowser() || form != null)) {
      dropper = null;
    } else if (dropper == null) {
      dropper = new IllegalDropper(context.escaper());
    }
    if (format.textMode() == TextMode.PRESERVE) {
      filter = null;
    } else if (filter == null || filter.mode != format.textMode()) {
      filter = new SpaceFilter(this::isVerbatim, this::noteChangedText, format.textMode());
    }
  }

  void endLayout() throws IOException {
    if (layout != null) {
      layout.finish();
      layout = null;
    }
  }

  private boolean isVerbatim() {
    return layout != null ? layout.isVerbatim() : htmlLayout != null && htmlLayout.isVerbatim();
  }

  private void noteChangedText() {
    if (layout != null) {
      layout.noteChangedText();
    }
  }
}
