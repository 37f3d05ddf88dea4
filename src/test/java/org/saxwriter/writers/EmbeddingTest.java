package org.saxwriter.writers;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.saxwriter.testing.Parse.source;
import static org.saxwriter.testing.Write.attributes;
import static org.saxwriter.testing.Write.document;
import static org.saxwriter.testing.Write.empty;
import static org.saxwriter.testing.Write.end;
import static org.saxwriter.testing.Write.parsing;
import static org.saxwriter.testing.Write.start;
import static org.saxwriter.testing.Write.xml;

import java.io.BufferedWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.saxwriter.EventSource;
import org.saxwriter.InvalidXMLException;
import org.saxwriter.XMLOutputter;
import org.saxwriter.XMLWriter;
import org.saxwriter.format.Format;
import org.saxwriter.testing.Parse;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;

/** Callers that embed other producers, go on after a refusal, or write to the destination. */
class EmbeddingTest {
  private final StringWriter written = new StringWriter();
  private final XMLOutputter out = new XMLOutputter(written, Format.raw());

  private String finish() throws IOException {
    out.endDocument();
    return written.toString().strip().replace('"', '\'');
  }

  private void embed(String xml, boolean namespaces) throws Exception {
    out.embed(
        handler -> {
          XMLReader reader = Parse.XERCES.reader(namespaces, false);
          reader.setContentHandler(handler);
          reader.parse(source(xml));
        });
  }

  @Test
  void embeddedNamesStayInTheirNamespace() throws Exception {
    out.startTag("r");
    out.attribute("xmlns", "urn:e");
    embed("<b><c/></b>", true);
    embed("<unaware/>", false);
    assertThat(finish()).isEqualTo("<r xmlns='urn:e'><b xmlns=''><c/></b><unaware/></r>");
  }

  @Test
  void soDoThoseOfANestedDocument() throws Exception {
    assertThat(
            xml(
                w -> {
                  start(w, "r", "xmlns", "urn:e");
                  parsing("<b/>").run(w);
                  empty(w, "own");
                  end(w);
                }))
        .isEqualTo("<r xmlns=\"urn:e\"><b xmlns=\"\"/><own/></r>");
  }

  @Test
  void anEmbeddedTagDeclaresAPrefixOnce() throws Exception {
    EventSource events =
        handler -> {
          handler.startPrefixMapping("p", "urn:1");
          handler.startElement("urn:1", "a", "p:a", attributes("xmlns:p", "urn:2"));
          handler.endElement("urn:1", "a", "p:a");
        };
    out.embed(events);
    assertThat(finish()).isEqualTo("<p:a xmlns:p='urn:1'/>");
  }

  @Test
  void theLastEndOfDocumentEndsItAfterAnUnbalancedStart() throws Exception {
    document(
            w -> {
              start(w, "a");
              w.startDocument();
              empty(w, "b");
              end(w);
            })
        .run(new XMLWriter(new BufferedWriter(written)));
    assertThat(written.toString()).endsWith("<a><b/></a>\n");
  }

  @Test
  void aRefusedLeafChangesNothing() throws Exception {
    assertThrows(InvalidXMLException.class, () -> out.leaf("p:b"));
    out.declaration();
    out.startTag("urn:r", "r");
    assertThrows(InvalidXMLException.class, () -> out.leaf("p:b"));
    assertThrows(InvalidXMLException.class, () -> out.inlineLeaf("p:b"));
    out.attribute("xmlns:p", "u");
    out.attribute("xmlns:own", "urn:r");
    out.leaf("p:b");
    assertThat(finish()).endsWith("<own:r xmlns:p='u' xmlns:own='urn:r'><p:b/></own:r>");
  }

  @Test
  void aLeafMayUseWhatItsParentIsAboutToDeclare() throws Exception {
    out.startTag("urn:p", "p", "r");
    out.leaf("p:a");
    out.startTag("s");
    out.attributeName("xmlns:q");
    out.attributeValueToken("urn:q");
    out.setAttribute("q:k", "1");
    out.leaf("b");
    assertThat(finish())
        .isEqualTo("<p:r xmlns:p='urn:p'><p:a/><s xmlns:q='urn:q'><b q:k='1'/></s></p:r>");
  }

  @Test
  void aLeafTakesANamespace() throws Exception {
    out.setPrefix("urn:r", "");
    out.startTag("urn:r", "r");
    out.leaf("urn:r", "a", "<");
    out.leaf("urn:b", "b", null);
    out.leaf("urn:c", "c:c", "");
    assertThat(finish())
        .isEqualTo(
            "<r xmlns='urn:r'><a>&lt;</a><_NS1:b xmlns:_NS1='urn:b'/><c:c xmlns:c='urn:c'/></r>");
  }

  @Test
  void aUriInPlaceOfAPrefixIsPointedToAttributeNs() throws Exception {
    out.startTag("r");
    for (Executable call :
        List.<Executable>of(
            () -> out.attribute("http://example.org/ns", "k", "v"),
            () -> out.attributeName("urn:x", "k"))) {
      assertThat(assertThrows(InvalidXMLException.class, call)).hasMessageContaining("attributeNS");
    }
    assertThat(finish()).isEqualTo("<r/>");
  }

  @Test
  void theRawWriterDoesNotReleaseARefusedTag() throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    XMLWriter w = new XMLWriter(bytes);
    Writer raw = w.getWriter();
    assertThrows(SAXException.class, () -> start(w, "half", "a", "1", "b", "\0"));
    raw.flush();
    w.getWriter().flush();
    raw.write("!");
    assertThat(bytes.toString(UTF_8)).isEqualTo("!");
  }
}
