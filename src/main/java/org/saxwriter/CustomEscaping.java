package org.saxwriter;

import java.io.CharArrayWriter;
import java.io.IOException;
import org.saxwriter.core.Serializer;
import org.saxwriter.core.Tag;
import org.saxwriter.output.Name;
import org.saxwriter.output.Syntax;
import org.xml.sax.Attributes;

/** Sends text and attribute values through a user's {@link CharacterEscapeHandler}. */
final class CustomEscaping {
  private final CharacterEscapeHandler handler;
  private final Serializer serializer;
  private final Tag tag = new Tag();
  private final CharArrayWriter escaped = new CharArrayWriter();

  CustomEscaping(CharacterEscapeHandler handler, Serializer serializer) {
    this.handler = handler;
    this.serializer = serializer;
  }

  void startElement(String uri, String localName, String qName, Attributes attributes)
      throws IOException {
    tag.start(uri, Name.of(localName, qName, Tag.ELEMENT_NAME), !qName.isEmpty());
    tag.addAll(attributes);
    for (int i = 0; i < tag.count(); i++) {
      if (!tag.declares(i)) {
        char[] value = tag.value(i).toCharArray();
        tag.setValue(i, escape(value, 0, value.length, true), Syntax.QUOTED_RAW);
      }
    }
    serializer.startElement(tag);
  }

  void characters(char[] ch, int start, int length) throws IOException {
    if (serializer.isInPlainText()) {
      serializer.characters(escape(ch, start, length, false), Syntax.RAW, false);
    } else {
      serializer.characters(ch, start, start + length, Syntax.TEXT, false);
    }
  }

  private String escape(char[] ch, int start, int length, boolean inAttribute) throws IOException {
    escaped.reset();
    handler.escape(ch, start, length, inAttribute, escaped);
    return escaped.toString();
  }
}
