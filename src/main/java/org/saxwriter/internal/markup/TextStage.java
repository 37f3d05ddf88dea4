package org.saxwriter.internal.markup;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.markup.namespaces.Naming;
import org.saxwriter.internal.xml.Name;

/** A stage that works on whole texts, and so has to know where one ends. */
public abstract class TextStage extends Stage {
  /** Precedes each tag, comment and processing instruction. */
  protected abstract void endText() throws IOException;

  @Override
  public void startTag(String uri, Name name, Naming naming) throws IOException {
    endText();
    next.startTag(uri, name, naming);
  }

  @Override
  public void endElement() throws IOException {
    endText();
    next.endElement();
  }

  @Override
  public void comment(char[] chars, int from, int to) throws IOException {
    endText();
    next.comment(chars, from, to);
  }

  @Override
  public void instruction(String target, @Nullable String data) throws IOException {
    endText();
    next.instruction(target, data);
  }
}
