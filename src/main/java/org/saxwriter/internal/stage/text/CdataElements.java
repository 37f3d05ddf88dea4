package org.saxwriter.internal.stage.text;

import java.io.IOException;
import org.saxwriter.internal.markup.ElementList;
import org.saxwriter.internal.markup.Stage;
import org.saxwriter.internal.output.Escaping;

/** Writes the text of some elements as CDATA sections. */
public final class CdataElements extends Stage {
  private final ElementList listed;
  private boolean inListed;

  public CdataElements(ElementList listed) {
    this.listed = listed;
    inListed = listed.hasInnermost();
  }

  @Override
  public void endStartTag() throws IOException {
    next.endStartTag();
    inListed = listed.hasInnermost();
  }

  @Override
  public void endElement() throws IOException {
    next.endElement();
    inListed = listed.hasInnermost();
  }

  @Override
  public void text(char[] chars, int from, int to, Escaping escaping) throws IOException {
    next.text(chars, from, to, inListed && from < to ? escaping.within(Escaping.CDATA) : escaping);
  }
}
