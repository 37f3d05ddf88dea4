package org.saxwriter.namespaces;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.saxwriter.testing.Parse.source;
import static org.saxwriter.testing.Write.attributes;
import static org.saxwriter.testing.Write.bytes;
import static org.saxwriter.testing.Write.end;
import static org.saxwriter.testing.Write.parsing;
import static org.saxwriter.testing.Write.refusal;
import static org.saxwriter.testing.Write.xml;

import jakarta.xml.bind.JAXBContext;
import jakarta.xml.bind.annotation.XmlAttribute;
import jakarta.xml.bind.annotation.XmlElement;
import jakarta.xml.bind.annotation.XmlRootElement;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.namespace.QName;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamWriter;
import javax.xml.transform.sax.SAXSource;
import javax.xml.transform.stream.StreamResult;
import javax.xml.validation.SchemaFactory;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.saxwriter.cli.Run;
import org.saxwriter.format.Format;
import org.saxwriter.stax.OutputFactory;
import org.saxwriter.stax.OutputFactory2;
import org.saxwriter.testing.Corpus;
import org.saxwriter.testing.Effort;
import org.saxwriter.testing.Engine;
import org.saxwriter.testing.Infoset;
import org.saxwriter.testing.Parse;
import org.saxwriter.testing.RandomTrees;
import org.saxwriter.testing.Write.Script;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import org.xml.sax.helpers.AttributesImpl;

/** A chosen prefix never changes what a value means. */
class ValuesKeepTheirMeaningTest {
  private static final String XSD = XMLConstants.W3C_XML_SCHEMA_NS_URI;
  private static final Format FRAGMENT = Format.raw().withDeclaration(false).withQuote('\'');
  private static final List<String> PREFIXES = List.of("", "", "p", "q", "xs", "ns2");

  /** A bean whose values are names. */
  @XmlRootElement(namespace = "urn:invoice")
  public static class Bill {
    @XmlElement(namespace = "urn:invoice")
    public QName kind = new QName("urn:party", "firm");

    @XmlAttribute public QName unit = new QName("urn:invoice", "piece");

    @XmlElement(namespace = "urn:party")
    public List<String> buyer = new ArrayList<>(List.of("Ada", "Bo"));

    @XmlElement(namespace = "urn:invoice")
    public Object total = 12;
  }

  private static final JAXBContext JAXB =
      assertDoesNotThrow(() -> JAXBContext.newInstance(Bill.class));

  private static void assertReadsBack(String xml) throws Exception {
    assertThat(JAXB.createUnmarshaller().unmarshal(source(xml)))
        .as(xml)
        .usingRecursiveComparison()
        .isEqualTo(new Bill());
  }

  private static Map<String, String> preferences(Collection<String> uris, Random random) {
    Map<String, String> chosen = new LinkedHashMap<>();
    uris.stream()
        .filter(uri -> !uri.isEmpty() && random.nextInt(3) > 0)
        .forEach(uri -> chosen.put(uri, PREFIXES.get(random.nextInt(PREFIXES.size()))));
    return chosen;
  }

  @Property(seed = "37")
  void aBeanReadsBackUnderAnyPreferences(@ForAll Random random) throws Exception {
    Map<String, String> chosen = preferences(List.of("urn:invoice", "urn:party", XSD), random);
    assertReadsBack(
        xml(
            w -> {
              chosen.forEach(w::setPrefix);
              JAXB.createMarshaller().marshal(new Bill(), w);
            }));
    for (XMLOutputFactory factory : List.of(new OutputFactory(), new OutputFactory2())) {
      StringWriter out = new StringWriter();
      XMLStreamWriter writer = factory.createXMLStreamWriter(out);
      for (Map.Entry<String, String> choice : chosen.entrySet()) {
        writer.setPrefix(choice.getValue(), choice.getKey());
      }
      JAXB.createMarshaller().marshal(new Bill(), writer);
      writer.close();
      assertReadsBack(out.toString());
    }
  }

  @Test
  void aChosenPrefixIsDeclaredOnce() throws Exception {
    String written =
        xml(
            w -> {
              w.setPrefix("urn:party", "p");
              JAXB.createMarshaller().marshal(new Bill(), w);
            });
    assertThat(written).containsOnlyOnce("xmlns:p=").contains("<p:buyer>Bo");
  }

  /** The namespaces in scope on each element. */
  private static List<Map<String, String>> scopes(InputSource source) throws Exception {
    NodeList all = Parse.XERCES.dom(source, true).getElementsByTagName("*");
    List<Map<String, String>> scopes = new ArrayList<>();
    for (int i = 0; i < all.getLength(); i++) {
      Map<String, String> scope = new HashMap<>();
      for (Node node = all.item(i); node instanceof Element; node = node.getParentNode()) {
        for (int j = 0; j < node.getAttributes().getLength(); j++) {
          Node attribute = node.getAttributes().item(j);
          if (attribute.getNodeName().startsWith("xmlns")) {
            scope.putIfAbsent(attribute.getNodeName(), attribute.getNodeValue());
          }
        }
      }
      scopes.add(scope);
    }
    return scopes;
  }

  @Property(seed = "38")
  void everyDeclarationOfTheProducersMeansTheSameOnEveryElement(@ForAll Random random)
      throws Exception {
    String input =
        new String(
            bytes(Format.raw(), w -> new RandomTrees(random).namespaced(3).send(w, random)), UTF_8);
    Map<String, String> chosen = preferences(List.of("urn:a", "urn:b"), random);
    boolean forces = random.nextBoolean();
    String output =
        xml(
            w -> {
              chosen.forEach(w::setPrefix);
              w.forceNSDecl(forces ? "urn:a" : "");
              parsing(input).run(w);
            });
    List<Map<String, String>> before = scopes(source(input));
    List<Map<String, String>> after = scopes(source(output));
    for (int i = 0; i < before.size(); i++) {
      assertThat(after.get(i)).as(output).containsAllEntriesOf(before.get(i));
    }
  }

  /** What each value that is a name resolves to, on the elements of the well-known vocabularies. */
  private static List<String> namesInValues(InputSource source) throws Exception {
    NodeList all = Parse.XERCES.dom(source, true).getElementsByTagName("*");
    List<String> names = new ArrayList<>();
    for (int i = 0; i < all.getLength(); i++) {
      Element element = (Element) all.item(i);
      List<String> values =
          new ArrayList<>(
              List.of(element.getAttributeNS(XMLConstants.W3C_XML_SCHEMA_INSTANCE_NS_URI, "type")));
      Stream.of("type", "base", "ref", "element", "message", "binding", "itemType", "dimension")
          .map(element::getAttribute)
          .forEach(values::add);
      if (element.getLocalName().matches("measure|explicitMember|Value|faultcode")) {
        values.add(element.getTextContent());
      }
      for (String value : values) {
        int colon = value.indexOf(':');
        if (!value.isEmpty()) {
          names.add(
              element.lookupNamespaceURI(colon < 0 ? null : value.substring(0, colon).strip())
                  + " "
                  + value.substring(colon + 1));
        }
      }
    }
    return names;
  }

  private static List<byte[]> rewritten(Path file, int seed) throws Exception {
    Set<String> uris = new TreeSet<>();
    scopes(source(file)).forEach(scope -> uris.addAll(scope.values()));
    uris.remove(XMLConstants.XML_NS_URI);
    Map<String, String> chosen = preferences(uris, new Random(seed * 7919L));
    List<byte[]> outputs = new ArrayList<>();
    for (boolean asNeeded : List.of(false, true)) {
      outputs.add(
          bytes(
              Format.raw().withNamespacesAsNeeded(asNeeded),
              w -> {
                chosen.forEach(w::setPrefix);
                w.parse(source(file));
              }));
    }
    for (String mode : List.of("--keep", "--namespaces-as-needed")) {
      List<String> arguments = new ArrayList<>(List.of(mode, file.toString()));
      chosen.forEach((uri, prefix) -> arguments.addAll(List.of("--prefix", prefix + "=" + uri)));
      outputs.add(Run.run("", arguments.toArray(String[]::new)).bytes());
    }
    return outputs;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "xsd-cxf-type-test.xsd",
        "wsdl-cxf-locator.wsdl",
        "xslt-docbook-fo-table.xsl",
        "xbrl-sec-10q.xml",
        "soap11-xsi-type.xml",
        "soap12-headers.xml"
      })
  void namesInRealValuesResolveAsBefore(String name) throws Exception {
    Path file = Corpus.folder("real").resolve(name);
    List<String> expected = namesInValues(source(file));
    for (int seed = 0; seed < Effort.cases(10); seed++) {
      for (byte[] output : rewritten(file, seed)) {
        assertThat(namesInValues(source(output))).isEqualTo(expected);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<xs:schema xmlns:xs='"
            + XSD
            + "' xmlns='urn:t' targetNamespace='urn:t'><xs:element name='a' type='T'/><xs:complexType name='T'/></xs:schema>",
        "<xs:schema xmlns:xs='"
            + XSD
            + "'><xs:element name='a' type='T'/><xs:complexType name='T'/></xs:schema>",
        "<schema xmlns='" + XSD + "'><element name='a' type='int'/></schema>"
      })
  void aSchemaStillCompiles(String schema, @TempDir Path folder) throws Exception {
    Path file = Files.writeString(folder.resolve("a.xsd"), schema);
    for (int seed = 0; seed < 12; seed++) {
      for (byte[] output : rewritten(file, seed)) {
        assertDoesNotThrow(
            () -> SchemaFactory.newDefaultInstance().newSchema(new SAXSource(source(output))),
            () -> new String(output, UTF_8));
      }
    }
  }

  @Test
  void aStylesheetGivesTheSameResult(@TempDir Path folder) throws Exception {
    Path file =
        Files.writeString(
            folder.resolve("a.xsl"),
            "<x:stylesheet version='1.0' xmlns:x='http://www.w3.org/1999/XSL/Transform' xmlns:i='urn:in' xmlns:o='urn:out'>"
                + "<x:template match='i:a'><o:r><x:element name='plain'/></o:r></x:template></x:stylesheet>");
    for (int seed = 0; seed < 6; seed++) {
      for (byte[] output : rewritten(file, seed)) {
        StringWriter result = new StringWriter();
        Engine.SAXON
            .factory()
            .newTransformer(new SAXSource(source(output)))
            .transform(new SAXSource(source("<a xmlns='urn:in'/>")), new StreamResult(result));
        assertThat(Infoset.data(result.toString()))
            .isEqualTo(Infoset.data("<r xmlns='urn:out'><plain xmlns=''/></r>"));
      }
    }
  }

  @Test
  void aProducerOfQNamesKeepsTheDefaultNamespaceThatItMaps() throws Exception {
    Function<String, Script> sitemap =
        localName ->
            w -> {
              w.startPrefixMapping("", "urn:s");
              w.startElement("", localName, "urlset", attributes());
              w.emptyElement("", "", "url", attributes());
              end(w);
            };
    assertThat(xml(FRAGMENT, sitemap.apply(""))).isEqualTo("<urlset xmlns='urn:s'><url/></urlset>");
    assertThat(xml(FRAGMENT, sitemap.apply("urlset"))).isEqualTo("<urlset><url/></urlset>");
  }

  @Test
  void aHalfDoneRenameIsRefused() {
    assertThat(refusal(w -> w.startElement("urn:a", "old", "new", attributes())))
        .contains("\"old\"", "\"new\"");
    AttributesImpl renamed = new AttributesImpl(attributes("old", "1"));
    renamed.setQName(0, "new");
    for (Format format : List.of(FRAGMENT, Format.html())) {
      assertThat(refusal(format, w -> w.startElement("", "a", "a", renamed)))
          .contains("\"old\"", "\"new\"");
    }
  }

  @Test
  void aStylesheetKeepsTheDeclarationsThatItCopiesToItsResult() throws Exception {
    String sheet =
        "<x:transform xmlns:x='http://www.w3.org/1999/XSL/Transform' xmlns:t='urn:t'><out><x:attribute name='type'>t:K</x:attribute></out></x:transform>";
    assertThat(xml(FRAGMENT.withNamespacesAsNeeded(true), parsing(sheet)))
        .isEqualToIgnoringNewLines(sheet);
  }

  @Test
  void aPreferenceGivesWayToARootThatUndeclaresTheDefault() throws Exception {
    String root = "<p:e xmlns:p='urn:p' xmlns='' type='T'/>";
    assertThat(
            xml(
                FRAGMENT,
                w -> {
                  w.setPrefix("urn:p", "");
                  w.parse(source(root));
                }))
        .isEqualToIgnoringNewLines(root);
  }
}
