package org.saxwriter.internal.html;

import java.io.IOException;
import java.util.BitSet;
import org.saxwriter.format.Format;
import org.saxwriter.internal.markup.ElementStack;
import org.saxwriter.internal.markup.Parts;
import org.saxwriter.internal.markup.Stage;
import org.saxwriter.internal.names.Name;
import org.saxwriter.internal.namespaces.Naming;
import org.saxwriter.internal.output.Escaper;
import org.saxwriter.internal.output.Escaping;

/** The xhtml method. Of XML's spellings, it picks the one that an HTML parser reads as well. */
public final class XhtmlWriter extends Stage {
  private final ElementStack elements;
  private final Escaper escaper;
  private final boolean html5;

  /** By depth, whether an open element may have an empty-element tag. */
  private final BitSet voids = new BitSet();

  public XhtmlWriter(Parts parts, Format format) {
    elements = parts.elements();
    escaper = parts.escaper();
    html5 = HtmlVersion.is5(format);
  }

  @Override
  public void startTag(String uri, Name name, Naming naming) throws IOException {
    next.startTag(uri, name, naming == Naming.LOCAL ? Naming.QUALIFIED : naming);
    int emptiness =
        Vocabulary.traits(name.withPrefix("")) & (Vocabulary.VOID | Vocabulary.ONCE_VOID);
    voids.set(
        elements.depth(),
        html5
            ? emptiness == Vocabulary.VOID && Vocabulary.isHtml(uri)
            : emptiness != 0 && uri.equals(Vocabulary.XHTML));
  }

  @Override
  public void endElement() throws IOException {
    if (!voids.get(elements.depth())) {
      next.markAsText();
    }
    next.endElement();
  }

  @Override
  public void text(char[] chars, int from, int to, Escaping escaping) throws IOException {
    if (from < to) {
      next.text(chars, from, to, escaping.isCdata && !isInCode() ? Escaping.TEXT : escaping);
    }
  }

  /** XML's rules leave one way to end a comment early in HTML, which is at its start. */
  @Override
  public void comment(char[] chars, int from, int to) throws IOException {
    char[] safe =
        HtmlNodes.commentStart(new String(chars, from, to - from), escaper.rules().policy)
            .toCharArray();
    next.comment(safe, 0, safe.length);
  }

  /** An HTML parser takes a CDATA section for a comment, except here, where it is the custom. */
  private boolean isInCode() {
    return elements.depth() > 0 && (Vocabulary.traits(elements.top()) & Vocabulary.CODE) != 0;
  }
}
