package org.saxwriter.internal.edit;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.Charset;
import org.saxwriter.internal.input.SourceEncoding;
import org.saxwriter.internal.input.SourceText;
import org.xml.sax.SAXException;

/** Turns a file's bytes into text, and a changed text into bytes like them. */
final class FileBytes {
  final byte[] content;
  final SourceEncoding encoding;
  final String text;
  final String lineEnd;

  /** The reader that decoded the text, which can explain a parser's error. */
  final SourceText reader;

  FileBytes(byte[] content, String file) throws IOException {
    this.content = content;
    reader = new SourceText(new ByteArrayInputStream(content), file);
    encoding = reader.encoding();
    lineEnd = reader.lineSeparator().text();
    StringWriter all = new StringWriter(content.length);
    reader.transferTo(all);
    text = all.toString();
  }

  byte[] encode(String changed) throws SAXException {
    Charset charset = encoding.charset();
    ByteArrayOutputStream out = new ByteArrayOutputStream(content.length);
    out.write(content, 0, encoding.markLength());
    out.writeBytes(changed.getBytes(charset));
    byte[] bytes = out.toByteArray();
    if (!charset.name().startsWith("UTF-") && !new String(bytes, charset).equals(changed)) {
      throw new SAXException(
          "Cannot save the tree, since " + charset + " cannot encode a name in it");
    }
    return bytes;
  }
}
