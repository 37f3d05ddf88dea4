package org.saxwriter.internal.adapter.stax;

import java.io.IOException;
import org.saxwriter.internal.core.Serializer;
import org.saxwriter.internal.output.Escaping;
import org.saxwriter.internal.stage.layout.Layout;
import org.saxwriter.internal.xml.XmlChars;

/**
 * Writes text outside all elements. A CR in a fragment's text must be a reference, but a fragment
 * with only white space there may be parsed as a document, where no reference is allowed. So white
 * space with a CR waits until it is known whether other text follows.
 */
final class OuterText {
  private final Serializer serializer;
  private final StringBuilder held = new StringBuilder();
  private boolean hasText;

  OuterText(Serializer serializer) {
    this.serializer = serializer;
  }

  boolean isHolding() {
    return !held.isEmpty();
  }

  void write(String text) throws IOException {
    serializer.checkUsable();
    boolean mayWait = !hasText && (isHolding() || text.indexOf('\r') >= 0);
    if (!XmlChars.isBlank(text)) {
      beforeText();
    } else if (mayWait) {
      held.append(text);
      if (held.length() > Layout.LOOK_AHEAD) {
        release();
      }
      return;
    }
    serializer.text(text, Escaping.TEXT);
  }

  /**
   * Is called before CDATA, a reference or other characters, which make the waiting white space
   * part of a text.
   */
  void beforeText() throws IOException {
    hasText |= serializer.depth() == 0;
    release();
  }

  void release() throws IOException {
    if (isHolding()) {
      String space = held.toString();
      held.setLength(0);
      serializer.text(space, hasText ? Escaping.TEXT : Escaping.RAW_IGNORABLE);
    }
  }
}
