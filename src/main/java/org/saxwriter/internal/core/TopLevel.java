package org.saxwriter.internal.core;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.markup.ElementStack;
import org.saxwriter.internal.markup.Stage;
import org.saxwriter.internal.markup.namespaces.Bindings;
import org.saxwriter.internal.output.Escaping;
import org.saxwriter.internal.xml.Prose;
import org.saxwriter.internal.xml.Refusal;
import org.xml.sax.Locator;

/**
 * The stage that gets the events while no element is open. The first content opens the {@link
 * OutputDocument}, so the settings can still change after the document's start.
 */
final class TopLevel extends Stage {
  private final Settings settings;
  private final ElementStack elements;

  OutputStart start = OutputStart.NONE;
  @Nullable SourceXmlDeclaration source;
  @Nullable Locator locator;

  /** The locator of a document that is being written inside an element. Only messages use it. */
  @Nullable Locator nestedLocator;

  @Nullable OutputDocument document;
  Bindings scope;
  Prose prose = new Prose();

  TopLevel(Settings settings, ElementStack elements, Bindings scope) {
    this.scope = scope;
    this.settings = settings;
    this.elements = elements;
  }

  /** Returns the document, which it opens if it has to. An ended fragment makes way for another. */
  OutputDocument open() throws IOException {
    if (document != null && document.position == Position.ENDED && document.isFragment) {
      forget();
    }
    if (document == null) {
      document = new OutputDocument(settings, elements, scope, prose, start, source, locator, null);
      document.open();
    }
    return document;
  }

  /** Takes up the position of another output, for a trial. */
  void continueFrom(TopLevel real) throws IOException {
    start = real.start;
    source = real.source;
    locator = real.locator;
    nestedLocator = real.nestedLocator;
    prose.continueFrom(real.prose);
    if (real.document != null) {
      document =
          document != null
              ? document
              : new OutputDocument(
                  settings, elements, scope, prose, start, source, locator, real.document);
      document.continueFrom(real.document);
    }
  }

  void forget() {
    nestedLocator = null;
    elements.truncate(0);
    start = OutputStart.NONE;
    source = null;
    document = null;
    scope = new Bindings();
    prose = new Prose();
  }

  @Override
  public void endElement() {
    throw new Refusal("an end tag", "no element is open");
  }

  @Override
  public void text(char[] chars, int from, int to, Escaping escaping) throws IOException {
    if (from < to) {
      open().text(chars, from, to, escaping);
    }
  }

  @Override
  public void markAsText() {}

  @Override
  public void comment(char[] chars, int from, int to) throws IOException {
    open().comment(chars, from, to);
  }

  @Override
  public void instruction(String target, @Nullable String data) throws IOException {
    open().instruction(target, data);
  }
}
