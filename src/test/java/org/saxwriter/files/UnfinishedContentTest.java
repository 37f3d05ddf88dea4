package org.saxwriter.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.saxwriter.SafeFile;
import org.saxwriter.XMLOutputter;
import org.saxwriter.XMLWriter;
import org.saxwriter.format.Format;
import org.saxwriter.stax.OutputFactory;
import org.xml.sax.SAXException;

/** Content that was never finished does not replace a file. */
class UnfinishedContentTest {
  @TempDir Path folder;

  static Stream<Arguments> unfinished() {
    return Stream.of(
        unfinished("an element open", out -> new XMLOutputter(out, Format.raw()).startTag("a")),
        unfinished(
            "an element open",
            out -> new OutputFactory().createXMLStreamWriter(out).writeStartElement("a")),
        unfinished(
            "an element open",
            out -> {
              XMLWriter writer = new XMLWriter(out);
              writer.startElement("a");
              writer.flush();
            }),
        unfinished(
            "an element open",
            out -> {
              XMLWriter writer = new XMLWriter(out);
              writer.startElement("a");
              writer.flush();
              writer.reset();
              writer.emptyElement("b");
            }),
        unfinished(
            "no root",
            out -> {
              XMLWriter writer = new XMLWriter(out);
              writer.startDocument();
              writer.flush();
            }),
        unfinished(
            "U+0000",
            out -> {
              XMLWriter writer = new XMLWriter(out);
              writer.emptyElement("a");
              assertThrows(SAXException.class, () -> writer.characters("\0"));
            }),
        unfinished("nothing was written", out -> new OutputStreamWriter(out, UTF_8).write("<a/>")));
  }

  private static Arguments unfinished(String cause, SafeFile.Content<Exception> content) {
    return Arguments.of(cause, content);
  }

  @ParameterizedTest
  @MethodSource("unfinished")
  void itIsRefused(String cause, SafeFile.Content<Exception> content) throws Exception {
    Path file = Files.writeString(folder.resolve("a.xml"), "<old/>");
    assertThatThrownBy(() -> SafeFile.write(file, content))
        .isInstanceOf(IOException.class)
        .hasMessageContaining(cause);
    assertThat(file).hasContent("<old/>");
    assertThat(folder.toFile().list()).containsExactly("a.xml");
  }

  @Test
  void aFlushSaysThatAnEmptyFileIsMeant() throws Exception {
    Path file = Files.writeString(folder.resolve("a.xml"), "<old/>");
    SafeFile.write(file, OutputStream::flush);
    assertThat(file).isEmptyFile();
  }
}
