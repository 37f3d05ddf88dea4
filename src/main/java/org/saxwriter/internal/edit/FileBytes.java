package org.saxwriter.internal.edit;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.saxwriter.internal.input.SourceEncoding;
import org.saxwriter.internal.input.SourceText;
import org.xml.sax.SAXException;

/** Turns a file's bytes into text, and a changed text into bytes like them. */
final class FileBytes {
  final byte[] content;
  final SourceEncoding encoding;
  final String text;
  final String lineEnd;

  FileBytes(byte[] content, String file) throws IOException {
    this.content = content;
    try (SourceText reader = new SourceText(new ByteArrayInputStream(content), file)) {
      encoding = reader.encoding();
      lineEnd = encoding.lineSeparator().text();
      text = decode(content);
      if (text.indexOf('\uFFFD') >= 0) {
        // U+FFFD may come from invalid bytes. If so, the reader throws and says where they are.
        reader.transferTo(Writer.nullWriter());
      }
    }
  }

  private String decode(byte[] bytes) {
    return new String(
        bytes, encoding.markLength(), bytes.length - encoding.markLength(), encoding.charset());
  }

  byte[] encode(String changed) throws SAXException {
    Charset charset = encoding.charset();
    ByteArrayOutputStream out = new ByteArrayOutputStream(content.length);
    out.write(content, 0, encoding.markLength());
    if (charset.name().startsWith("UTF-")) {
      out.writeBytes(changed.getBytes(charset));
      return out.toByteArray();
    }
    byte[] plain = changed.getBytes(charset);
    if (!decode(plain).equals(changed)) {
      throw new SAXException(
          "Cannot save the tree, since " + charset + " cannot encode a name in it");
    }
    if (Arrays.equals(text.getBytes(charset), content)) {
      return plain;
    }
    // Some legacy encodings have two spellings of a character, so an old line keeps its bytes.
    Map<String, byte[]> lines = new HashMap<>();
    for (String line : new String(content, ISO_8859_1).split("(?<=\n)", -1)) {
      lines.putIfAbsent(decode(line.getBytes(ISO_8859_1)), line.getBytes(ISO_8859_1));
    }
    for (String line : changed.split("(?<=\n)", -1)) {
      out.writeBytes(lines.getOrDefault(line, line.getBytes(charset)));
    }
    return decode(out.toByteArray()).equals(changed) ? out.toByteArray() : plain;
  }
}
