package org.saxwriter.internal.stage.html;

import java.io.IOException;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.saxwriter.format.Format;
import org.saxwriter.internal.markup.ElementList;
import org.saxwriter.internal.markup.ElementStack;
import org.saxwriter.internal.markup.MethodChecks;
import org.saxwriter.internal.markup.Stage;
import org.saxwriter.internal.markup.StageContext;
import org.saxwriter.internal.markup.namespaces.Naming;
import org.saxwriter.internal.output.Escaping;
import org.saxwriter.internal.xml.Name;

/** The xhtml method. Of XML's forms, it picks the one that an HTML parser reads as well. */
public final class XhtmlWriter extends Stage {
  private final StageContext context;
  private final ElementStack elements;
  private final XhtmlChecks checks;
  private final CdataGuard cdata = new CdataGuard();
  private final boolean html5;
  private ElementList cdataElements;

  /** By depth, whether an open element may have an empty-element tag. */
  private final BitSet voids = new BitSet();

  /** The namespace of the last start tag. */
  private String uri = "";

  public XhtmlWriter(StageContext context, Format format, @Nullable MethodChecks earlier) {
    this.context = context;
    elements = context.elements();
    checks =
        earlier instanceof XhtmlChecks own
            ? own
            : new XhtmlChecks(new ParserMode(elements.depth()), context.escaper());
    html5 = HtmlVersion.is5(format);
    cdataElements = context.listOf(format.cdataElements());
  }

  @Override
  public void configure(Format format) {
    cdataElements = context.listOf(format.cdataElements());
  }

  @Override
  public MethodChecks trialChecks() {
    XhtmlChecks copy = new XhtmlChecks(checks.mode.copy(), context.escaper());
    if (elements.isInTag()) {
      copy.startElement(uri, elements.top());
    }
    return copy;
  }

  @Override
  public void startTag(String uri, Name name, Naming naming) throws IOException {
    next.startTag(uri, name, naming == Naming.LOCAL ? Naming.QUALIFIED : naming);
    this.uri = uri;
    int emptiness =
        Vocabulary.traits(name.withPrefix("")) & (Vocabulary.VOID | Vocabulary.ONCE_VOID);
    voids.set(
        elements.depth(),
        html5
            ? emptiness == Vocabulary.VOID && Vocabulary.isHtml(uri)
            : emptiness != 0 && uri.equals(Vocabulary.XHTML));
  }

  @Override
  public void endStartTag() throws IOException {
    next.endStartTag();
    checks.startElement(uri, elements.top());
    endSection();
  }

  @Override
  public void endElement() throws IOException {
    context.escaper().endRun();
    checks.endElement();
    if (!voids.get(elements.depth())) {
      next.markAsText();
    }
    next.endElement();
    endSection();
  }

  @Override
  public void text(char[] chars, int from, int to, Escaping given) throws IOException {
    if (from == to) {
      return;
    }
    Escaping escaping = checks.text(chars, from, to, given);
    if (!escaping.isCdata || checks.isSurelyInCode()) {
      next.text(chars, from, to, escaping);
    } else if (isNamedLikeCode() || cdataElements.hasInnermost()) {
      cdata.write(chars, from, to, escaping, checks.mode.isWatching(), next);
    } else {
      next.text(chars, from, to, Escaping.TEXT);
    }
  }

  private boolean isNamedLikeCode() {
    return elements.depth() > 0 && (Vocabulary.traits(elements.top()) & Vocabulary.CODE) != 0;
  }

  @Override
  public void markAsText() throws IOException {
    next.markAsText();
    endSection();
  }

  private void endSection() {
    cdata.endSection();
    checks.endSection();
  }

  @Override
  public void comment(char[] chars, int from, int to) throws IOException {
    char[] safe = checks.comment(new String(chars, from, to - from)).toCharArray();
    next.comment(safe, 0, safe.length);
  }

  @Override
  public void instruction(String target, @Nullable String data) throws IOException {
    String safe = checks.instruction(target, data);
    next.instruction(target, data == null ? null : safe.substring(target.length() + 1));
  }
}
