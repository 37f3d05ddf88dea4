package org.saxwriter.internal.stage.text;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.markup.ElementStack;
import org.saxwriter.internal.markup.MethodChecks;
import org.saxwriter.internal.markup.Stage;
import org.saxwriter.internal.markup.StageContext;
import org.saxwriter.internal.markup.namespaces.Namespaces;
import org.saxwriter.internal.markup.namespaces.Naming;
import org.saxwriter.internal.markup.namespaces.XmlnsOrigin;
import org.saxwriter.internal.output.Escaper;
import org.saxwriter.internal.output.Escaping;
import org.saxwriter.internal.xml.Name;
import org.saxwriter.internal.xml.Refusal;
import org.saxwriter.internal.xml.XmlChars;

/** The text method. It keeps all markup from the next stage, and passes on the text unescaped. */
public final class TextWriter extends Stage {
  private final Escaper escaper;
  private final ElementStack elements;

  /**
   * This method writes no namespace declarations, but a StAX caller may still ask what is in scope.
   */
  private final Namespaces namespaces;

  public TextWriter(StageContext context) {
    escaper = context.escaper();
    elements = context.elements();
    namespaces = context.namespaces();
  }

  @Override
  public void startTag(String uri, Name name, Naming naming) throws IOException {
    next.markAsText();
    elements.push(namespaces.startTag(uri, name, naming, elements.depth() + 1));
  }

  @Override
  public void xmlns(String prefix, String uri, XmlnsOrigin origin, Escaping escaping) {
    namespaces.declare(prefix, uri, origin);
  }

  @Override
  public void attribute(String uri, Name name, String value, Escaping escaping) {}

  @Override
  public void endStartTag() {
    namespaces.tag().settle();
  }

  @Override
  public void endElement() throws IOException {
    next.markAsText();
    namespaces.scope().endElement(elements.depth());
    elements.pop();
  }

  @Override
  public void text(char[] chars, int from, int to, Escaping escaping) throws IOException {
    escaper.checkDialect(chars, from, to, Escaping.LITERAL);
    next.text(chars, from, to, Escaping.LITERAL);
  }

  @Override
  public void deliverAll() throws IOException {
    next.deliverComplete();
  }

  @Override
  public void reference(String name) throws IOException {
    String character = XmlChars.PREDEFINED.get(name);
    if (character == null) {
      throw new Refusal(
          "the entity reference &" + Refusal.shorten(name) + ";",
          "the text method has no references, and the entity's text is not known");
    }
    text(character.toCharArray(), 0, 1, Escaping.TEXT);
  }

  @Override
  public void comment(char[] chars, int from, int to) {}

  @Override
  public void instruction(String target, @Nullable String data) {}

  @Override
  public MethodChecks trialChecks() {
    return (chars, from, to, escaping) -> {
      escaper.checkDialect(chars, from, to, Escaping.LITERAL);
      return Escaping.LITERAL;
    };
  }
}
