package org.saxwriter.reading;

import static org.assertj.core.api.Assertions.assertThat;
import static org.saxwriter.testing.Parse.source;
import static org.saxwriter.testing.Write.bytes;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.saxwriter.format.Format;
import org.saxwriter.testing.Corpus;
import org.saxwriter.testing.Infoset;
import org.saxwriter.testing.Infoset.Detail;
import org.saxwriter.testing.Parse;
import org.saxwriter.testing.Write;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;
import org.xml.sax.helpers.DefaultHandler;

/** The W3C XML Conformance Test Suite: parse, write, parse again. */
public class ConformanceSuiteTest {
  /** The well-formed, namespace-aware tests that Xerces reads, with what it finds in each. */
  public static Map<String, List<String>> documents() throws Exception {
    List<String> uris = new ArrayList<>();
    XMLReader catalog = Parse.XERCES.reader(true, true);
    catalog.setContentHandler(
        new DefaultHandler() {
          private Locator locator;

          @Override
          public void setDocumentLocator(Locator locator) {
            this.locator = locator;
          }

          @Override
          public void startElement(String uri, String localName, String qName, Attributes atts) {
            if (qName.equals("TEST")
                && atts.getValue("TYPE").endsWith("valid")
                && !"no".equals(atts.getValue("NAMESPACE"))) {
              uris.add(
                  java.net
                      .URI
                      .create(locator.getSystemId())
                      .resolve(atts.getValue("URI"))
                      .toString());
            }
          }
        });
    catalog.parse(source(Corpus.folder("xmlconf").resolve("xmlconf.xml")));
    Map<String, List<String>> documents = new LinkedHashMap<>();
    for (String uri : uris) {
      try {
        documents.put(uri, read(new InputSource(uri)));
      } catch (SAXException | IOException expected) {
        // Xerces does not have the fifth edition's names.
      }
    }
    return documents;
  }

  private static List<String> read(InputSource source) throws SAXException, IOException {
    return Infoset.of(Parse.XERCES.reader(true, true), source, Detail.WHOLE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "ISO-8859-1", "US-ASCII"})
  void everyDocumentIsWholeOrCannotBeEncoded(String encoding) throws Exception {
    Map<String, List<String>> documents = documents();
    List<String> damaged = new ArrayList<>();
    for (Map.Entry<String, List<String>> document : documents.entrySet()) {
      String uri = document.getKey();
      try {
        InputSource again =
            source(
                bytes(
                    Format.classic().withEncoding(encoding),
                    w -> Write.parse(w, Parse.XERCES.reader(true, true), new InputSource(uri))));
        again.setSystemId(uri);
        if (!read(again).equals(document.getValue())) {
          damaged.add(uri);
        }
      } catch (SAXException e) {
        if (!e.getMessage().contains(encoding + " cannot encode it")) {
          damaged.add(uri + ": " + e.getMessage());
        }
      }
    }
    assertThat(damaged).isEmpty();
    assertThat(documents).hasSize(726);
  }
}
