package org.saxwriter.characters;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.saxwriter.testing.Parse.source;

import com.ctc.wstx.stax.WstxInputFactory;
import java.io.ByteArrayOutputStream;
import java.io.CharArrayWriter;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.Writer;
import java.util.List;
import javax.xml.stream.XMLEventWriter;
import javax.xml.stream.XMLStreamWriter;
import org.junit.jupiter.api.Test;
import org.saxwriter.DOMOutputter;
import org.saxwriter.DataWriter;
import org.saxwriter.XMLWriter;
import org.saxwriter.format.Format;
import org.saxwriter.stax.OutputFactory;
import org.saxwriter.testing.Parse;

/** Output whose reader may not learn its charset. */
class HiddenCharsetTest {
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

  @Test
  void aFragmentInALegacyCharsetKeepsToAscii() throws Exception {
    new DataWriter(bytes, ISO_8859_1).dataElement("n", "Café");
    new DOMOutputter(Format.raw().withEncoding("ISO-8859-1"))
        .output(Parse.JDK.dom(source("<n>Café</n>"), true).getDocumentElement(), bytes);
    assertThat(bytes.toString(ISO_8859_1)).isEqualTo("<n>Caf&#233;</n>".repeat(2));
    assertThatThrownBy(() -> new XMLWriter(bytes, ISO_8859_1).emptyElement("é"))
        .hasMessageContaining("a fragment is in ISO-8859-1");
  }

  @Test
  void namesPassIfTheDeclarationWasTurnedOff() throws Exception {
    XMLWriter writer = new XMLWriter(bytes, ISO_8859_1);
    writer.setXmlDecl(false);
    writer.dataElement("é", "é");
    assertThat(bytes.toString(ISO_8859_1)).isEqualTo("<é>&#233;</é>");
  }

  @Test
  void aPresetDoesNotTrustAWriterThatHidesItsCharset() throws Exception {
    Writer servlet = new PrintWriter(new OutputStreamWriter(bytes, ISO_8859_1));
    XMLWriter writer = new XMLWriter(servlet);
    writer.setFormat(Format.pretty());
    writer.parse(source("<n>é€</n>"));
    new DOMOutputter().output(Parse.JDK.dom(source("<n>é€</n>"), true), servlet);
    assertThat(bytes.toString(ISO_8859_1))
        .isEqualTo("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<n>&#233;&#8364;</n>\n".repeat(2));
  }

  @Test
  void aWriterInMemoryLosesNothing() throws Exception {
    for (Writer out : List.of(new StringWriter(), new CharArrayWriter())) {
      new DOMOutputter().output(Parse.JDK.dom(source("<n>é€</n>"), true), out);
      assertThat(out.toString()).contains("é€");
    }
  }

  @Test
  void staxTrustsSuchAWriterOnlyIfTheCallerNamesItsCharset() throws Exception {
    Writer servlet = new PrintWriter(new OutputStreamWriter(bytes, ISO_8859_1));
    for (boolean namesIt : List.of(false, true)) {
      XMLStreamWriter writer = new OutputFactory().createXMLStreamWriter(servlet);
      if (namesIt) {
        writer.writeStartDocument("ISO-8859-1", "1.0");
      } else {
        writer.writeStartDocument();
      }
      writer.writeStartElement("n");
      writer.writeCharacters("é€");
      writer.writeEndDocument();
    }
    assertThat(bytes.toString(ISO_8859_1))
        .isEqualTo(
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?><n>&#233;&#8364;</n>"
                + "<?xml version=\"1.0\" encoding=\"ISO-8859-1\"?><n>é&#8364;</n>");
  }

  @Test
  void theEncodingOfACopiedDocumentSaysNothingAboutTheWriter() throws Exception {
    String xml = "<?xml version='1.0' encoding='ISO-8859-1'?><n>é</n>";
    XMLEventWriter writer =
        new OutputFactory().createXMLEventWriter(new PrintWriter(bytes, false, UTF_8));
    writer.add(new WstxInputFactory().createXMLEventReader(new StringReader(xml)));
    assertThat(bytes.toString(UTF_8)).endsWith("?><n>&#233;</n>");
  }
}
