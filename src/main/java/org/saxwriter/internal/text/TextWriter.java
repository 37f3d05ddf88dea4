package org.saxwriter.internal.text;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.markup.ElementStack;
import org.saxwriter.internal.markup.Parts;
import org.saxwriter.internal.markup.Stage;
import org.saxwriter.internal.namespaces.Namespaces;
import org.saxwriter.internal.namespaces.Naming;
import org.saxwriter.internal.namespaces.Origin;
import org.saxwriter.internal.output.Escaper;
import org.saxwriter.internal.output.Name;
import org.saxwriter.internal.output.Refusal;
import org.saxwriter.internal.output.Syntax;

/** The text method. It keeps all markup from the next stage, and passes on the text unescaped. */
public final class TextWriter extends Stage {
  private final Escaper escaper;
  private final ElementStack elements;

  /** Nothing is written of them, but a caller may ask what is in scope. */
  private final Namespaces namespaces;

  public TextWriter(Parts parts) {
    escaper = parts.escaper();
    elements = parts.elements();
    namespaces = parts.namespaces();
  }

  @Override
  public void startTag(String uri, Name name, Naming naming) throws IOException {
    next.inline();
    elements.push(namespaces.startTag(uri, name, naming, elements.depth() + 1));
  }

  @Override
  public void declaration(String prefix, String uri, Origin origin, Syntax syntax) {
    namespaces.declare(prefix, uri, origin);
  }

  @Override
  public void attribute(String uri, Name name, String value, Syntax syntax) {}

  @Override
  public void endStartTag() {
    namespaces.settleTag();
  }

  @Override
  public void endElement() throws IOException {
    next.inline();
    namespaces.endElement(elements.depth());
    elements.pop();
  }

  @Override
  public void text(char[] chars, int from, int to, Syntax syntax) throws IOException {
    escaper.checkDialect(chars, from, to, Syntax.LITERAL);
    next.text(chars, from, to, Syntax.LITERAL);
  }

  @Override
  public void whitespace(char[] chars, int from, int to, Syntax syntax) throws IOException {
    text(chars, from, to, syntax);
  }

  @Override
  public void reference(String name) throws IOException {
    String character =
        switch (name) {
          case "amp" -> "&";
          case "lt" -> "<";
          case "gt" -> ">";
          case "quot" -> "\"";
          case "apos" -> "'";
          default ->
              throw new Refusal(
                  "the entity reference &" + Refusal.shorten(name) + ";",
                  "the text method has no references, and the entity's text is not known");
        };
    text(character.toCharArray(), 0, 1, Syntax.TEXT);
  }

  @Override
  public void comment(char[] chars, int from, int to) {}

  @Override
  public void instruction(String target, @Nullable String data) {}
}
