package org.saxwriter.internal.adapter.xslt;

import java.io.IOException;
import org.saxwriter.internal.markup.ElementList;
import org.saxwriter.internal.markup.Stage;
import org.saxwriter.internal.output.Escaping;

/**
 * Ignores {@code disable-output-escaping} inside the {@code cdata-section-elements}, as the JDK and
 * Xalan do.
 */
final class CdataHabit extends Stage {
  private final ElementList listed;

  CdataHabit(ElementList listed) {
    this.listed = listed;
  }

  @Override
  public void text(char[] chars, int from, int to, Escaping escaping) throws IOException {
    next.text(
        chars,
        from,
        to,
        escaping == Escaping.RAW && listed.hasInnermost() ? Escaping.TEXT : escaping);
  }
}
