package org.saxwriter.internal.adapter.stax;

import java.io.IOException;
import org.saxwriter.internal.core.Serializer;
import org.saxwriter.internal.output.Escaping;
import org.saxwriter.internal.stage.layout.Layout;
import org.saxwriter.internal.xml.XmlChars;

/**
 * Text outside all elements. A fragment without text of its own may be read as a document, where a
 * CR has no reference. So white space with a CR waits until it is known whether text follows.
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

  /** Precedes what is text for sure. */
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
