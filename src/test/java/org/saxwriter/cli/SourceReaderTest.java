package org.saxwriter.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.saxwriter.cli.Run.run;

import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.saxwriter.internal.input.SourceText;
import org.saxwriter.testing.Parse;
import org.xml.sax.Attributes;
import org.xml.sax.Locator;
import org.xml.sax.ext.Attributes2;
import org.xml.sax.ext.DefaultHandler2;
import org.xml.sax.ext.Locator2;

/** What a writer learns from the command's parser about how a document is spelled. */
class SourceReaderTest {
  private static final class Spelling extends DefaultHandler2 {
    final List<String> events = new ArrayList<>();
    private Locator2 locator;
    private int column;

    @Override
    public void setDocumentLocator(Locator locator) {
      this.locator = (Locator2) locator;
    }

    @Override
    public void startDocument() {
      events.add("start in " + locator.getEncoding());
    }

    @Override
    public void declaration(String version, String encoding, String standalone) {
      events.add(version + " " + encoding + " " + standalone);
    }

    @Override
    public void startElement(String uri, String localName, String qName, Attributes atts) {
      column = locator.getColumnNumber();
      for (int i = 0; i < atts.getLength(); i++) {
        events.add(atts.getQName(i) + (((Attributes2) atts).isSpecified(i) ? "" : " by default"));
      }
    }

    @Override
    public void endElement(String uri, String localName, String qName) {
      events.add(column == locator.getColumnNumber() ? qName + "/" : "/" + qName);
    }

    @Override
    public void startEntity(String name) {
      events.add("&" + name);
    }

    @Override
    public void endEntity(String name) {
      events.add(";");
    }
  }

  private static List<String> events(String document) throws Exception {
    SourceReader reader = new SourceReader(false, null);
    Spelling spelling = new Spelling();
    reader.setContentHandler(spelling);
    reader.setProperty(Parse.LEXICAL_HANDLER, spelling);
    reader.setFeature("http://apache.org/xml/features/scanner/notify-char-refs", true);
    reader.setFeature("http://apache.org/xml/features/scanner/notify-builtin-refs", true);
    SourceText text = new SourceText(new ByteArrayInputStream(document.getBytes(UTF_8)), "test");
    reader.parse(reader.open(text, Path.of("test")));
    return spelling.events;
  }

  @Test
  void theSpellingIsReported() throws Exception {
    assertThat(
            events(
                "<?xml version='1.0' encoding='utf-8' standalone='no'?>"
                    + "<!DOCTYPE r [<!ENTITY e 'x'><!ATTLIST r d CDATA ''>]>"
                    + "<r k=''>&e;&amp;&#xA0;<a/><b></b></r>"))
        .containsExactly(
            "start in UTF-8",
            "1.0 utf-8 no",
            "k",
            "d by default",
            "&e",
            ";",
            "&amp",
            ";",
            "&#xA0",
            ";",
            "a/",
            "/b",
            "/r");
    assertThat(events("<r/>")).containsExactly("start in UTF-8", "r/");
  }

  @Test
  void escapesCountAgainstNoLimit() throws Exception {
    assertThat(events("<!DOCTYPE r [<!ENTITY e ''>]><r>" + "&amp;&#65;".repeat(500_001) + "</r>"))
        .last()
        .isEqualTo("/r");
  }

  @Test
  void theSourcesVersionAndStandaloneAreKept() {
    assertThat(run("<?xml version='1.1' standalone='no'?><r>&#1;</r>").output())
        .isEqualTo("<?xml version=\"1.1\" encoding=\"UTF-8\" standalone=\"no\"?>\n<r>&#1;</r>\n");
  }

  @Test
  void aFileThatEndsEarlyIsToldSo() {
    assertThat(run("<!--a-->\n\n").error(1)).isEqualTo("<stdin>: Premature end of file.");
  }
}
