package org.saxwriter.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.saxwriter.cli.Run.run;
import static org.saxwriter.testing.Parse.source;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.xerces.jaxp.DocumentBuilderFactoryImpl;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.saxwriter.InvalidXMLException;
import org.saxwriter.XmlFile;
import org.saxwriter.testing.Corpus;
import org.saxwriter.testing.Infoset;
import org.saxwriter.testing.Infoset.Detail;
import org.saxwriter.testing.Parse;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;

/** The W3C XML Conformance Test Suite through the command. */
@Tag("load")
class ConformanceTest {
  private static List<String> read(InputSource source) throws SAXException, IOException {
    return Infoset.of(Parse.XERCES.reader(true, true), source, Detail.WHOLE);
  }

  /** The well-formed, namespace-aware tests that Xerces reads, with what it finds in each. */
  private static Map<Path, List<String>> documents() throws Exception {
    DocumentBuilderFactory factory = new DocumentBuilderFactoryImpl();
    factory.setExpandEntityReferences(false);
    NodeList tests =
        factory
            .newDocumentBuilder()
            .parse(source(Corpus.folder("xmlconf").resolve("xmlconf.xml")))
            .getElementsByTagName("TEST");
    Map<Path, List<String>> documents = new LinkedHashMap<>();
    for (int i = 0; i < tests.getLength(); i++) {
      Element test = (Element) tests.item(i);
      if (test.getAttribute("TYPE").endsWith("valid")
          && !test.getAttribute("NAMESPACE").equals("no")) {
        Path file = Path.of(URI.create(test.getBaseURI()).resolve(test.getAttribute("URI")));
        try {
          documents.put(file, read(source(file)));
        } catch (SAXException | IOException expected) {
          // Xerces does not have the fifth edition's names.
        }
      }
    }
    return documents;
  }

  /** The names of the documents that do not come back whole, each with the command's error. */
  private static List<String> notWhole(String... options) throws Exception {
    Map<Path, List<String>> documents = documents();
    assertThat(documents).hasSize(726);
    List<String> found = new ArrayList<>();
    for (Map.Entry<Path, List<String>> document : documents.entrySet()) {
      Path file = document.getKey();
      List<String> args = new ArrayList<>(List.of(options));
      args.add(file.toString());
      Run run = run("", args.toArray(new String[0]));
      InputSource again = source(run.bytes());
      again.setSystemId(file.toUri().toString());
      if (run.status() != 0 || !read(again).equals(document.getValue())) {
        found.add(file + " " + run.errors());
      }
    }
    return found;
  }

  @Test
  void everyDocumentComesBackWhole() throws Exception {
    assertThat(notWhole("--local-entities")).isEmpty();
  }

  @Test
  void soDoesEveryDocumentThatIsRestyled() throws Exception {
    assertThat(
            notWhole(
                "--keep",
                "--local-entities",
                "--sort-attributes",
                "--empty-elements",
                "spaced",
                "--line-separator",
                "crlf",
                "--encoding",
                "UTF-16"))
        .isEmpty();
  }

  @Test
  void keepChangesNoByteAndNeitherDoesXmlFile() throws Exception {
    List<String> refused = new ArrayList<>();
    for (Path file : documents().keySet()) {
      byte[] bytes = Files.readAllBytes(file);
      assertThat(run("", "--keep", file.toString()).bytes()).as("%s", file).isEqualTo(bytes);
      try {
        XmlFile edited = XmlFile.read(file);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        edited.writeTo(out);
        assertThat(out.toByteArray()).as("%s", file).isEqualTo(bytes);
        edited.document().getDocumentElement().setAttribute("added", "1");
        out.reset();
        edited.writeTo(out);
        assertThat(new String(out.toByteArray(), ISO_8859_1).replace("\0", ""))
            .as("%s", file)
            .containsPattern("added\\s*=\\s*.1");
      } catch (IOException | InvalidXMLException e) {
        refused.add(file.getFileName() + " " + e.getMessage());
      }
    }
    // The JDK's parser takes an entity for undeclared in these, where Xerces does not.
    assertThat(refused)
        .allMatch(error -> error.endsWith("not declared."))
        .map(error -> error.substring(0, 3))
        .containsExactly("E18", "035", "037", "E13");
  }

  @Test
  void withoutItsExternalFilesADocumentIsWholeOrAsksForThem() throws Exception {
    // This one has an entity from its external DTD in an attribute value.
    assertThat(notWhole()).singleElement().asString().contains("not-sa03.xml", "--local-entities");
  }
}
