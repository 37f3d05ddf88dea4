package org.saxwriter.writers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;
import org.saxwriter.DOMOutputter;
import org.saxwriter.XMLOutputter;
import org.saxwriter.XMLWriter;
import org.saxwriter.testing.Infoset;
import org.saxwriter.testing.Parse;
import org.saxwriter.testing.Write;
import org.w3c.dom.Document;
import org.xml.sax.Attributes;
import org.xml.sax.helpers.AttributesImpl;

/** Faults that depend on what came earlier in the tag, or in the tree. */
class OpenTagTest {
  private final StringWriter text = new StringWriter();

  @Test
  void aLevel1ElementIsWrittenAsItIsNamed() throws Exception {
    Document tree = Parse.JDK.dom(Parse.source("<project xmlns='urn:pom'/>"), true);
    tree.getDocumentElement().appendChild(tree.createElement("added"));
    tree.getDocumentElement().appendChild(tree.createElementNS(null, "apart"));
    assertThat(new DOMOutputter().outputString(tree.getDocumentElement()))
        .isEqualTo("<project xmlns=\"urn:pom\"><added/><apart xmlns=\"\"/></project>");
  }

  @Test
  void aCharIsACharacter() throws Exception {
    XMLOutputter out = new XMLOutputter(text, "UTF-8");
    out.startTag("r");
    out.attribute("t", 's');
    out.setAttribute("a", '<');
    out.leaf("v", 'Y');
    out.endDocument();
    assertThat(text).hasToString("<r t=\"s\"><v a=\"&lt;\">Y</v></r>");
  }

  @Test
  void aFlushHidesNoDuplicate() throws Exception {
    XMLOutputter out = new XMLOutputter(text, "UTF-8");
    out.startTag("r");
    out.attribute("p:k", "1");
    out.flush();
    out.attributeNS("u", "p:k", "2");
    assertThatThrownBy(out::flush).hasMessageContaining("duplicate");
    assertThatThrownBy(out::endTag).hasMessageContaining("duplicate");
    assertThat(text.toString()).containsOnlyOnce("p:k");
  }

  @Test
  void aRefusedCallRemovesNoAttribute() throws Exception {
    XMLOutputter out = new XMLOutputter(text, "UTF-8");
    out.startTag("r");
    out.attribute("p:k", "1");
    out.attribute("q:k", "2");
    out.attribute("xmlns:p", "u");
    assertThatThrownBy(() -> out.attribute("xmlns:q", "u")).hasMessageContaining("duplicate");
    out.attribute("xmlns:q", "v");
    out.startTag("a");
    out.attribute("p:k", "1");
    out.attributeNS("u", "k", "2");
    assertThatThrownBy(() -> out.pcdata("t")).hasMessageContaining("duplicate");
    out.attribute("xmlns:p", "w");
    out.endDocument();
    assertThat(Infoset.data(text.toString())).contains("start {}a {{u}k=2, {w}k=1}");
  }

  @Test
  void noEndTagFollowsAnError() throws Exception {
    Attributes tooLarge =
        new AttributesImpl(Write.attributes("k", "v")) {
          @Override
          public String getValue(int index) {
            throw new OutOfMemoryError();
          }
        };
    XMLWriter writer = new XMLWriter(text);
    writer.startElement("r");
    assertThrows(OutOfMemoryError.class, () -> writer.startElement("", "a", "a", tooLarge));
    assertThatThrownBy(() -> writer.endElement("", "", "")).hasMessageContaining("failed earlier");
    assertThrows(IOException.class, writer::close);
    assertThat(text.toString()).doesNotContain("/");
  }
}
