package org.saxwriter.records;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.saxwriter.testing.Parse.source;
import static org.saxwriter.testing.Write.start;

import java.io.ByteArrayOutputStream;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.sax.SAXTransformerFactory;
import javax.xml.transform.sax.TransformerHandler;
import javax.xml.transform.stream.StreamResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.saxwriter.LexicalFilter;
import org.saxwriter.XMLWriter;
import org.saxwriter.testing.Parse;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.helpers.DefaultHandler;

/** A document that is parsed into an open element, or into a part. */
class NestedDocumentsTest {
  private final StringWriter out = new StringWriter();

  @Test
  void aaltoCanParseInsideAPart() throws Exception {
    XMLWriter writer =
        new XMLWriter(
            new com.fasterxml.aalto.sax.SAXParserFactoryImpl().newSAXParser().getXMLReader(), out);
    writer.startElement("r");
    writer.allOrNothing(() -> writer.parse(source("<a>1</a>")));
    writer.endElement("r");
    assertThat(out).hasToString("<r><a>1</a></r>");
  }

  @Test
  void aPartTellsTheFileOfAnExternalEntity(@TempDir Path folder) throws Exception {
    Files.writeString(folder.resolve("b.xml"), "<b/>");
    Path main =
        Files.writeString(
            folder.resolve("a.xml"), "<!DOCTYPE a [<!ENTITY e SYSTEM 'b.xml'>]><a>&e;</a>");
    List<String> files = new ArrayList<>();
    XMLWriter writer = new XMLWriter(Parse.XERCES.reader(true, true), out);
    writer.setContentHandler(
        new DefaultHandler() {
          private Locator locator;

          @Override
          public void setDocumentLocator(Locator given) {
            locator = given;
          }

          @Override
          public void startElement(String uri, String localName, String qName, Attributes atts) {
            files.add(locator.getSystemId().replaceFirst(".*/", ""));
          }
        });
    writer.allOrNothing(() -> writer.parse(source(main)));
    assertThat(files).containsExactly("a.xml", "b.xml");
  }

  @Test
  void aRawWriterFromBeforeAPartCannotPassIt() throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    XMLWriter writer = new XMLWriter(bytes);
    writer.startElement("r");
    Writer raw = writer.getWriter();
    assertThrows(IllegalStateException.class, () -> writer.allOrNothing(() -> raw.write("early")));
    raw.write("late");
    writer.endElement("r");
    assertThat(bytes.toString(UTF_8)).isEqualTo("<r>late</r>");
  }

  @Test
  void itsDtdAndLocatorAreNotPassedOn() throws Exception {
    TransformerHandler jdk =
        ((SAXTransformerFactory) TransformerFactory.newDefaultInstance()).newTransformerHandler();
    jdk.setResult(new StreamResult(out));
    LexicalFilter dropping =
        LexicalFilter.dropping(null, (name, atts) -> name.getLocalPart().equals("secret"));
    dropping.setContentHandler(jdk);
    XMLWriter writer = new XMLWriter(Parse.XERCES.reader(), new StringWriter());
    writer.setContentHandler(dropping);
    InputSource[] inputs =
        Stream.of("<a><!--c--></a>", "<hidden/>")
            .map(root -> source("<!DOCTYPE a [<!--in--><?p?><!ELEMENT a ANY>]>" + root))
            .toArray(InputSource[]::new);
    writer.startDocument();
    start(writer, "r");
    writer.parse(inputs[0]);
    start(writer, "secret");
    writer.parse(inputs[1]);
    writer.endElement("", "secret", "secret");
    writer.endElement("", "r", "r");
    writer.endDocument();
    assertThat(out.toString()).endsWith("?><r><a><!--c--></a></r>");
  }
}
