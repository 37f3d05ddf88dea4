package org.saxwriter.transform;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLInputFactory;
import javax.xml.transform.Source;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.sax.SAXSource;
import javax.xml.transform.stax.StAXSource;
import javax.xml.transform.stream.StreamResult;
import javax.xml.transform.stream.StreamSource;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.saxwriter.testing.Corpus;
import org.saxwriter.testing.Infoset;
import org.saxwriter.testing.Parse;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;

/** The stand-in against the JDK's own factory, on real documents. */
class JdkDifferentialTest {
  private static final List<Map<String, String>> PROPERTIES =
      List.of(
          Map.of(),
          Map.of("method", "xml"),
          Map.of("indent", "yes"),
          Map.of("indent", "no"),
          Map.of("indent", "yes", "{http://xml.apache.org/xslt}indent-amount", "2"),
          Map.of("encoding", "ISO-8859-1"),
          Map.of("encoding", "UTF-16"),
          Map.of("encoding", "US-ASCII"),
          Map.of("encoding", "no-such"),
          Map.of("omit-xml-declaration", "yes"),
          Map.of("standalone", "yes"),
          Map.of("standalone", "no", "omit-xml-declaration", "yes"),
          Map.of("version", "1.0"),
          Map.of("version", "1.1"),
          Map.of("media-type", "text/xml"),
          Map.of("doctype-system", "a.dtd"),
          Map.of("doctype-public", "-//A//EN", "doctype-system", "a.dtd"),
          Map.of("doctype-public", "-//A//EN"),
          Map.of("cdata-section-elements", "title para {http://www.w3.org/2005/Atom}title"));

  enum Kind {
    DOM,
    SAX,
    STAX,
    STREAM;

    Source of(Path file) throws Exception {
      InputStream in = new ByteArrayInputStream(Files.readAllBytes(file));
      return switch (this) {
        case DOM -> new DOMSource(Parse.JDK.dom(new InputSource(in), true));
        case SAX -> new SAXSource(Parse.XERCES.reader(), new InputSource(in));
        case STREAM -> new StreamSource(in);
        case STAX -> {
          XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
          factory.setProperty(
              "http://java.sun.com/xml/stream/properties/ignore-external-dtd", true);
          factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
          yield new StAXSource(factory.createXMLStreamReader(in));
        }
      };
    }
  }

  /** Each file meets each kind of source without properties, and each property from one kind. */
  @TestFactory
  Stream<DynamicTest> theTreeComesBackWhereverTheJdkWritesOne() throws Exception {
    return Corpus.eachSmall(
        file -> {
          for (Kind kind : Kind.values()) {
            for (int i = 0; i < PROPERTIES.size(); i++) {
              if (i == 0
                  || Boolean.getBoolean("exhaustive")
                  || kind
                      == Kind.values()[
                          Math.floorMod(i + file.getFileName().toString().hashCode(), 4)]) {
                compare(file, kind, PROPERTIES.get(i));
              }
            }
          }
        },
        "real");
  }

  private static void compare(Path file, Kind kind, Map<String, String> properties)
      throws Exception {
    boolean indents = "yes".equals(properties.get("indent"));
    List<String> source = tree(Files.readAllBytes(file), indents);
    List<String> theirs;
    try {
      theirs =
          tree(save(TransformerFactory.newDefaultInstance(), kind.of(file), properties), indents);
    } catch (TransformerException | SAXException | IOException damaged) {
      theirs = List.of();
    }
    byte[] ours;
    try {
      ours = save(new TransformerFactoryImpl(), kind.of(file), properties);
    } catch (TransformerException refusal) {
      assertThat(theirs.equals(source))
          .as("%s %s: the JDK's is whole, but %s", kind, properties, refusal)
          .isFalse();
      return;
    }
    List<String> tree = tree(ours, indents);
    // The JDK's readers lose some things before any writer sees them.
    if (kind == Kind.SAX || !tree.equals(theirs)) {
      assertThat(tree).as("%s %s", kind, properties).isEqualTo(source);
    }
  }

  private static byte[] save(
      TransformerFactory factory, Source source, Map<String, String> properties)
      throws TransformerException {
    // No test may fetch the DTD that a real file names.
    factory.setAttribute(XMLConstants.ACCESS_EXTERNAL_DTD, "");
    Transformer transformer = factory.newTransformer();
    properties.forEach(transformer::setOutputProperty);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    transformer.transform(source, new StreamResult(out));
    return out.toByteArray();
  }

  private static List<String> tree(byte[] xml, boolean indented) throws IOException, SAXException {
    return Infoset.of(Parse.source(xml), Infoset.Detail.DATA).stream()
        .filter(item -> !(indented && item.matches("text \\s*")))
        .toList();
  }
}
