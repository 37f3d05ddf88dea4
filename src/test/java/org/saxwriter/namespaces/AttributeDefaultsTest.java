package org.saxwriter.namespaces;

import static org.assertj.core.api.Assertions.assertThat;
import static org.saxwriter.testing.Parse.source;
import static org.saxwriter.testing.Write.document;
import static org.saxwriter.testing.Write.empty;
import static org.saxwriter.testing.Write.end;
import static org.saxwriter.testing.Write.parsing;
import static org.saxwriter.testing.Write.refusal;
import static org.saxwriter.testing.Write.start;
import static org.saxwriter.testing.Write.xml;

import java.io.StringWriter;
import javax.xml.stream.XMLStreamWriter;
import org.junit.jupiter.api.Test;
import org.saxwriter.stax.OutputFactory;
import org.saxwriter.testing.Infoset;
import org.saxwriter.testing.Write.Script;

/** A DTD's defaults never change what the names in a tag mean. */
class AttributeDefaultsTest {
  private static Script withDefault(
      String element, String attribute, String value, Script content) {
    return document(
        w -> {
          w.startDTD("a", null, null);
          w.attributeDecl(element, attribute, "CDATA", null, value);
          w.endDTD();
          content.run(w);
        });
  }

  @Test
  void anAttributeKeepsThePrefixOfItsDefault() throws Exception {
    String source = "<!DOCTYPE a [<!ATTLIST a p:k CDATA 'v'>]><a xmlns:p='urn:u'/>";
    String written =
        xml(
            w -> {
              w.setPrefix("urn:u", "q");
              parsing(source).run(w);
            });
    assertThat(Infoset.data(written)).isEqualTo(Infoset.data(source));
  }

  @Test
  void aTagOverrulesADefaultedDeclaration() throws Exception {
    Script content =
        w -> {
          start(w, "{urn:u}a");
          empty(w, "{urn:u}b");
          end(w);
        };
    assertThat(xml(withDefault("b", "xmlns", "urn:dtd", content)))
        .endsWith("<a xmlns=\"urn:u\"><b xmlns=\"urn:u\"/></a>\n");
    assertThat(xml(withDefault("a", "xmlns", "urn:dtd", w -> empty(w, "a"))))
        .endsWith("<a xmlns=\"\"/>\n");
  }

  @Test
  void soDoesATagFromStax() throws Exception {
    StringWriter written = new StringWriter();
    XMLStreamWriter out = new OutputFactory().createXMLStreamWriter(written);
    out.writeStartDocument();
    out.writeDTD("<!DOCTYPE a [<!ATTLIST b xmlns CDATA 'urn:dtd'>]>");
    out.writeStartElement("", "a", "urn:u");
    out.writeEmptyElement("", "b", "urn:u");
    out.writeEndDocument();
    assertThat(written.toString()).endsWith("<a xmlns=\"urn:u\"><b xmlns=\"urn:u\"/></a>");
  }

  @Test
  void aDefaultFromTheExternalSubsetCountsToo() throws Exception {
    String written =
        xml(
            document(
                w -> {
                  w.startDTD("a", null, "a.dtd");
                  w.startEntity("[dtd]");
                  w.attributeDecl("b", "xmlns:p", "CDATA", "#FIXED", "urn:dtd");
                  w.endEntity("[dtd]");
                  start(w, "{urn:u}p:a");
                  empty(w, "b", "{urn:u}p:k", "1");
                  end(w);
                }));
    assertThat(written).endsWith("<b xmlns:p=\"urn:u\" p:k=\"1\"/></p:a>\n");
  }

  @Test
  void whatAParserCouldNotAddIsRefused() {
    assertThat(refusal(withDefault("a", "p:k", "v", w -> empty(w, "a"))))
        .contains("the DTD gives it the attribute \"p:k\", whose prefix nothing declares");
    Script renamed =
        w -> {
          w.setPrefix("urn:u", "q");
          empty(w, "{urn:u}p:a");
        };
    assertThat(refusal(withDefault("q:a", "k", "v", renamed))).contains("\"q:a\"", "setPrefix");
  }
}
