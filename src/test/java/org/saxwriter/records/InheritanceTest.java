package org.saxwriter.records;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.saxwriter.testing.Parse.source;
import static org.saxwriter.testing.Write.attributes;
import static org.saxwriter.testing.Write.bytes;
import static org.saxwriter.testing.Write.document;
import static org.saxwriter.testing.Write.end;
import static org.saxwriter.testing.Write.inRoot;
import static org.saxwriter.testing.Write.parsing;
import static org.saxwriter.testing.Write.refusal;
import static org.saxwriter.testing.Write.start;
import static org.saxwriter.testing.Write.xml;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import javax.xml.namespace.QName;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.sax.SAXResult;
import javax.xml.transform.sax.SAXSource;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saxwriter.LexicalFilter;
import org.saxwriter.SafeParser;
import org.saxwriter.Subtree;
import org.saxwriter.format.Format;
import org.saxwriter.testing.Corpus;
import org.saxwriter.testing.Engine;
import org.saxwriter.testing.Parse;
import org.saxwriter.testing.Write;
import org.saxwriter.testing.Write.Script;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;

/** A record means what it meant in its document. */
class InheritanceTest {
  private static final Format FRAGMENT = Format.raw().withDeclaration(false).withQuote('\'');
  private static final String UNREAD = "<!DOCTYPE r SYSTEM 'r.dtd'><r><o>Ren&eacute;e</o></r>";

  private static BiPredicate<QName, Attributes> named(String local) {
    return (name, atts) -> name.getLocalPart().equals(local);
  }

  private static Subtree record(XMLReader parser, String xml) throws Exception {
    List<Subtree> records = new ArrayList<>();
    LexicalFilter.splitting(parser, named("o"), records::add).parse(source(xml));
    return records.get(0);
  }

  private static String written(Subtree record) throws Exception {
    return xml(FRAGMENT, record::sendTo).strip();
  }

  @Test
  void languageBaseAndSpaceAreHandedDown() throws Exception {
    String xml =
        "<f xml:space='preserve' xml:lang='de' xml:base='de/'><o><pc>Log</pc><pc>in</pc></o></f>";
    String expected =
        "<o xml:space='preserve' xml:lang='de' xml:base='de/'><pc>Log</pc><pc>in</pc></o>\n";
    Format indented = FRAGMENT.withIndent("  ");
    assertThat(xml(indented, record(null, xml)::sendTo)).isEqualTo(expected);
    assertThat(
            xml(
                indented,
                w -> Write.parse(w, LexicalFilter.unwrapping(null, named("f")), source(xml))))
        .isEqualTo(expected);
    assertThat(record(null, xml).attributes().getValue("xml:lang")).isEqualTo("de");
  }

  @Test
  void onlyWhatIsLostIsHandedDown() throws Exception {
    String xml =
        "<r xml:base='a/' xml:lang='de'><f xml:base='b/' xml:lang='fr'><o xml:lang='en'><f><i/></f></o></f><o/></r>";
    assertThat(
            xml(
                FRAGMENT,
                w -> Write.parse(w, LexicalFilter.unwrapping(null, named("f")), source(xml))))
        .isEqualTo(
            "<r xml:base='a/' xml:lang='de'><o xml:lang='en' xml:base='b/'><i/></o><o/></r>\n");
  }

  @ParameterizedTest
  @CsvSource({
    "http://h/a/b?q,c,http://h/a/c",
    "http://h,c,http://h/c",
    "http://h/a,/c,http://h/c",
    "http://h/a,//i/c,http://i/c",
    "http://h/a?q#f,'',http://h/a?q",
    "a/b?q,?r,a/b?r",
    "a b/,é/,a b/é/",
    "../..,c,../../c",
    "a/,urn:c,urn:c"
  })
  void basesAreJoined(String outer, String own, String joined) throws Exception {
    assertThat(written(record(null, "<r xml:base='" + outer + "'><o xml:base='" + own + "'/></r>")))
        .isEqualTo("<o xml:base='" + joined + "'/>");
  }

  @Test
  void aReferenceIsRefusedWithoutItsDoctype() throws Exception {
    Subtree record = record(null, UNREAD);
    for (Script script :
        List.<Script>of(
            record::sendTo,
            inRoot(record::sendTo),
            inRoot(parsing(UNREAD)),
            document(
                w -> {
                  w.startDTD("r", null, null);
                  w.internalEntityDecl("eacute", "other");
                  w.endDTD();
                  inRoot(parsing(UNREAD)).run(w);
                }))) {
      assertThat(refusal(script)).contains("&eacute;", "a parser that reads the DTD");
    }
  }

  @Test
  void aRecordTakesNoDefaultNamespaceFromItsNewParent() throws Exception {
    String xml = "<x:r xmlns:x='urn:x'><x:o type='T'/></x:r>";
    Subtree record = record(null, xml);
    assertThat(written(record)).isEqualTo("<x:o xmlns:x='urn:x' type='T'/>");
    for (Script content :
        List.<Script>of(
            record::sendTo,
            w -> Write.parse(w, LexicalFilter.unwrapping(null, named("r")), source(xml)))) {
      assertThat(
              xml(
                  FRAGMENT,
                  w -> {
                    start(w, "{urn:new}all");
                    content.run(w);
                    end(w);
                  }))
          .isEqualTo("<all xmlns='urn:new'><x:o xmlns:x='urn:x' xmlns='' type='T'/></all>");
    }
  }

  @Test
  void aProducerWithoutNamespacesLosesNoneAndHidesNoName() throws Exception {
    XMLReader woodstox = new com.ctc.wstx.sax.WstxSAXParserFactory().newSAXParser().getXMLReader();
    for (XMLReader parser : List.of(woodstox, Parse.JDK.reader(false, false))) {
      assertThat(written(record(parser, "<r xmlns='urn:d'><w><o/></w></r>")))
          .isEqualTo("<o xmlns='urn:d'/>");
      XMLReader dropping = LexicalFilter.dropping(parser, named("ssn"));
      assertThat(
              xml(
                  FRAGMENT,
                  w -> Write.parse(w, dropping, source("<r xmlns:p='urn:p'><p:ssn>1</p:ssn></r>"))))
          .isEqualTo("<r xmlns:p='urn:p'/>\n");
    }
  }

  @Test
  void xalansCopyOfATreeWithoutNamespacesLosesNone() throws Exception {
    List<Subtree> records = new ArrayList<>();
    Engine.XALAN
        .factory()
        .newTransformer()
        .transform(
            new DOMSource(Parse.JDK.dom(source("<r xmlns='urn:d'><w><o/></w></r>"), false)),
            new SAXResult(LexicalFilter.splitting(null, named("o"), records::add)));
    assertThat(written(records.get(0))).isEqualTo("<o xmlns='urn:d'/>");
  }

  @Test
  void theTestGetsALocalPartWhereTheProducerGivesNull() throws Exception {
    List<QName> names = new ArrayList<>();
    LexicalFilter.dropping(null, (name, atts) -> names.add(name))
        .startElement(null, null, "p:ssn", attributes());
    assertThat(names).containsExactly(new QName("ssn"));
  }

  @Test
  void aRecordOfXml11CanJoinXml10() throws Exception {
    Subtree record =
        record(
            Parse.XERCES.reader(),
            "<?xml version='1.1'?><r xmlns:p='urn:p'><w xmlns:p=''><o/></w></r>");
    assertThat(xml(FRAGMENT, inRoot(record::sendTo))).isEqualTo("<r><o/></r>");
    assertThat(
            xml(
                Format.raw().withReferencesKept(true),
                w ->
                    Write.parse(
                        w,
                        LexicalFilter.splitting(
                            Parse.XERCES.reader(), named("o"), each -> each.sendTo(w)),
                        source(
                            "<?xml version='1.1'?><!DOCTYPE r [<!ENTITY e '<o/>'>]><r>&e;</r>"))))
        .endsWith("<r>&e;</r>\n");
  }

  @TestFactory
  Stream<DynamicTest> everyPieceOfARealDocumentHasWhatItHad() throws IOException {
    return Corpus.eachSmall(
        file -> {
          for (int level = 1; level <= 2; level++) {
            List<Element> originals =
                List.of(Parse.XERCES.dom(source(file), true).getDocumentElement());
            for (int i = 0; i < level; i++) {
              originals = originals.stream().flatMap(InheritanceTest::children).toList();
            }
            List<Subtree> pieces = split(file, level);
            assertThat(pieces).hasSameSizeAs(originals);
            for (int i = 0; i < pieces.size(); i++) {
              InputSource piece = source(bytes(Format.raw(), pieces.get(i)::sendTo));
              piece.setSystemId(file.toUri().toString());
              assertThat(meanings(Parse.XERCES.dom(piece, true).getDocumentElement()))
                  .isEqualTo(meanings(originals.get(i)));
            }
          }
        },
        "real");
  }

  private static List<Subtree> split(Path file, int level) throws Exception {
    int[] depth = {0};
    XMLReader counter =
        new LexicalFilter() {
          @Override
          public void startElement(String uri, String localName, String qName, Attributes atts)
              throws SAXException {
            super.startElement(uri, localName, qName, atts);
            depth[0]++;
          }

          @Override
          public void endElement(String uri, String localName, String qName) throws SAXException {
            depth[0]--;
            super.endElement(uri, localName, qName);
          }
        };
    List<Subtree> pieces = new ArrayList<>();
    LexicalFilter.splitting(counter, (name, atts) -> depth[0] == level, pieces::add)
        .parse(source(file));
    return pieces;
  }

  private static Stream<Element> children(Element parent) {
    return Stream.iterate(parent.getFirstChild(), Objects::nonNull, Node::getNextSibling)
        .filter(Element.class::isInstance)
        .map(Element.class::cast);
  }

  /**
   * For an element and each one inside it: its name, its base, and the nearest value of each
   * inherited attribute.
   */
  private static List<Object> meanings(Element element) {
    Map<String, String> inherited = new TreeMap<>();
    for (Node node = element; node instanceof Element; node = node.getParentNode()) {
      for (int i = 0; i < node.getAttributes().getLength(); i++) {
        Node attribute = node.getAttributes().item(i);
        if (attribute.getNodeName().matches("xmlns(:(?!xml$).*)?|xml:(lang|space)")) {
          inherited.putIfAbsent(attribute.getNodeName(), attribute.getNodeValue());
        }
      }
    }
    inherited.remove("xmlns", "");
    List<Object> all =
        new ArrayList<>(List.of(element.getTagName(), element.getBaseURI(), inherited));
    children(element).forEach(child -> all.addAll(meanings(child)));
    return all;
  }

  @Test
  void aParsedFragmentRefusesAReferenceWhoseDoctypeNeverCame() {
    assertThatThrownBy(
            () ->
                xml(
                    FRAGMENT,
                    w ->
                        TransformerFactory.newDefaultInstance()
                            .newTransformer()
                            .transform(
                                new SAXSource(SafeParser.create(), source(UNREAD)),
                                new SAXResult(w))))
        .hasMessageContaining("&eacute;");
  }
}
