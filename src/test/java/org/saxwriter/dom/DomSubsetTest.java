package org.saxwriter.dom;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.saxwriter.testing.Parse.source;

import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.stream.XMLStreamWriter;
import org.apache.xerces.dom.DocumentTypeImpl;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.saxwriter.DOMOutputter;
import org.saxwriter.InvalidXMLException;
import org.saxwriter.XmlFile;
import org.saxwriter.stax.OutputFactory;
import org.saxwriter.testing.Infoset;
import org.saxwriter.testing.Infoset.Detail;
import org.saxwriter.testing.Parse;
import org.saxwriter.testing.SystemProperties;
import org.w3c.dom.Document;
import org.xml.sax.EntityResolver;
import org.xml.sax.XMLReader;

/** The internal subset of a DOM, which is only there as text. */
@Isolated("It sets a system property")
class DomSubsetTest {
  private static final DOMOutputter OUT = new DOMOutputter();

  private static void assertComesBack(Parse parser, String xml) throws Exception {
    assertThat(Infoset.of(source(OUT.outputString(parser.dom(source(xml), true))), Detail.WHOLE))
        .isEqualTo(Infoset.of(source(xml), Detail.WHOLE));
  }

  @ParameterizedTest
  @EnumSource
  void valuesFromAnExternalEntityMayHoldParameterEntities(Parse parser) throws Exception {
    String external =
        """
        <!ENTITY % t 'v&#13;&#38;#37;t;'><!ENTITY % y SYSTEM 'urn:y'><!ENTITY % q '"&#39;'>
        <!ENTITY % u '[%y;]'><!ENTITY e 'a%t;%y;%q;&#37;t;'><!ENTITY f "<b k='%y;'/>">
        <!ENTITY g '<b k="%y;">%q;</b>'>
        """;
    EntityResolver resolver = (publicId, id) -> source(id.equals("urn:y") ? "why" : external);
    DocumentBuilderFactory factory = parser.domFactory(true);
    factory.setFeature("http://xml.org/sax/features/external-parameter-entities", true);
    DocumentBuilder builder = factory.newDocumentBuilder();
    builder.setEntityResolver(resolver);
    String xml = "<!DOCTYPE a [<!ENTITY % x SYSTEM 'urn:x'>%x;]><a/>";
    XMLReader reader = Parse.XERCES.reader(true, true);
    reader.setEntityResolver(resolver);
    assertThat(Infoset.of(source(OUT.outputString(builder.parse(source(xml)))), Detail.WHOLE))
        .isEqualTo(Infoset.of(reader, source(xml), Detail.WHOLE));
  }

  @ParameterizedTest
  @EnumSource
  void identifiersMayHoldEitherQuote(Parse parser) throws Exception {
    assertComesBack(
        parser,
        """
        <!DOCTYPE a [<!NOTATION n SYSTEM "it's"><!NOTATION m PUBLIC "it's"><!ENTITY g SYSTEM '"'>
        <!ENTITY h PUBLIC "it's" "that's" NDATA n><!ENTITY % i PUBLIC "p" "it's"><!--it's-->]><a/>
        """);
  }

  @ParameterizedTest
  @EnumSource
  void defaultsOfXml11KeepTheirReferences(Parse parser) throws Exception {
    assertComesBack(
        parser,
        "<?xml version='1.1'?><!DOCTYPE a [<!ATTLIST a k CDATA 'x&#133;&#1;&#x2028;&#127;&#13;y'>"
            + "<!ENTITY e 'x&#133;&#1;'>]><a/>");
  }

  @Test
  void aReferenceToAnEntityOfXml11IsJudgedByItsRules() throws Exception {
    Document dom =
        Parse.XERCES.dom(
            source("<?xml version='1.1'?><!DOCTYPE a [<!ENTITY e '<b>&#38;#1;</b>'>]><a/>"), true);
    dom.getDocumentElement().appendChild(dom.createEntityReference("e"));
    assertThat(OUT.outputString(dom)).endsWith("<a>&e;</a>\n");
  }

  @Test
  void theLimitsOfTheJdksParserDoNotApply() throws Exception {
    String large = "x".repeat(150_000);
    String xml =
        "<!DOCTYPE a [<!ENTITY e '%s'><!ENTITY %% p '%s'><!ELEMENT %s ANY>]><a/>"
            .formatted(large, large, "n".repeat(2000));
    // These are the defaults from JDK 24 on.
    List<String> limits =
        List.of("jdk.xml.maxGeneralEntitySizeLimit", "jdk.xml.totalEntitySizeLimit");
    limits.forEach(limit -> System.setProperty(limit, "100000"));
    try {
      assertComesBack(Parse.XERCES, xml);
    } finally {
      limits.forEach(System::clearProperty);
    }
  }

  @Test
  void aSubsetThatExpandsWithoutBoundIsRefused() throws Exception {
    String entities =
        IntStream.range(0, 30)
            .mapToObj(i -> "<!ENTITY e%d '&e%d;&e%<d;'>".formatted(i + 1, i))
            .collect(Collectors.joining());
    Document dom = Parse.XERCES.dom(source("<!DOCTYPE a><a/>"), true);
    ((DocumentTypeImpl) dom.getDoctype())
        .setInternalSubset("<!ENTITY e0 'x'>" + entities + "<!ATTLIST a k CDATA '&e30;'>");
    assertThat(assertThrows(InvalidXMLException.class, () -> OUT.outputString(dom)))
        .hasMessageContaining("the internal subset");
  }

  /** Only JDK 22 and later know the setting. On an earlier one, nothing depends on it anyway. */
  @ParameterizedTest
  @ValueSource(strings = {"ignore", "deny"})
  void whatIsWrittenDoesNotDependOnTheJvmsDtdSupport(String setting, @TempDir Path folder)
      throws Exception {
    String doctype = "<!DOCTYPE r [<!ENTITY e \"x\">]>";
    Document tree = Parse.XERCES.dom(Parse.source(doctype + "<r/>"), true);
    Path file = Files.writeString(folder.resolve("a.xml"), doctype + "<r/>");
    SystemProperties.with(
        Map.of("jdk.xml.dtd.support", setting),
        () -> {
          assertThat(new DOMOutputter().outputString(tree)).contains(doctype);
          StringWriter out = new StringWriter();
          XMLStreamWriter stax = new OutputFactory().createXMLStreamWriter(out);
          stax.writeDTD(doctype);
          stax.flush();
          assertThat(out.toString()).isEqualTo(doctype);
          if (Runtime.version().feature() >= 22) {
            assertThatThrownBy(() -> XmlFile.read(file))
                .hasMessageContaining("jdk.xml.dtd.support");
          }
          return null;
        });
  }
}
