package org.saxwriter.transform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.saxwriter.transform.Transforms.run;
import static org.saxwriter.transform.Transforms.standIn;
import static org.saxwriter.transform.Transforms.text;

import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.xml.transform.Source;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.sax.SAXSource;
import javax.xml.transform.sax.SAXTransformerFactory;
import javax.xml.transform.sax.TransformerHandler;
import javax.xml.transform.stream.StreamResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.saxwriter.testing.Engine;
import org.saxwriter.testing.Parse;
import org.saxwriter.testing.SystemProperties;
import org.xml.sax.XMLFilter;
import org.xml.sax.XMLReader;
import org.xml.sax.helpers.AttributesImpl;

/** The stand-in writes copies, and the engine writes a stylesheet's result. */
class WhoWritesTest {
  /**
   * Each engine writes this text otherwise than we do: the JDK and Xalan the emoji, Saxon the hex
   * digits.
   */
  private static final String BODY = "<a><b>😀&#13;</b></a>";

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void aStylesheetGivesTheEnginesBytes(Engine engine) throws Exception {
    Path included =
        Files.writeString(
            folder.resolve("other.xsl"),
            "<xsl:stylesheet version='1.0' xmlns:xsl='http://www.w3.org/1999/XSL/Transform'><xsl:output indent='yes' doctype-system='a.dtd'/></xsl:stylesheet>");
    String content =
        "<xsl:include href='"
            + included.toUri()
            + "'/><xsl:template match='/'>"
            + BODY
            + "</xsl:template>";
    assertThat(
            SystemProperties.with(
                Map.of("org.saxwriter.illegalContent", "refuse"),
                () -> results(standIn(engine), content)))
        .isEqualTo(results(engine.factory(), content));
  }

  private static List<String> results(SAXTransformerFactory factory, String content)
      throws Exception {
    TransformerHandler handler = factory.newTransformerHandler(Engine.stylesheet(content));
    StringWriter out = new StringWriter();
    handler.setResult(new StreamResult(out));
    XMLReader reader = Parse.JDK.reader();
    reader.setContentHandler(handler);
    reader.parse(Parse.source("<r/>"));
    return List.of(
        out.toString(),
        run(factory, Engine.stylesheet(content), "<r/>"),
        run(factory.newTemplates(Engine.stylesheet(content)).newTransformer(), text("<r/>")));
  }

  @ParameterizedTest
  @EnumSource
  void aCopyIsOurs(Engine engine) throws Exception {
    assertThat(run(standIn(engine).newTransformer(), text(BODY))).endsWith(BODY);
  }

  @Test
  void theCallersEngineReadsUnderItsOwnSettings() throws Exception {
    Path secret = Files.writeString(folder.resolve("secret.txt"), "secret");
    TransformerFactory engine = Engine.JDK.factory();
    engine.setAttribute("jdk.xml.entityExpansionLimit", "2");
    Source leaking =
        text("<!DOCTYPE a [<!ENTITY e SYSTEM '" + secret.toUri() + "'>]><a>&e;&e;&e;&e;</a>");
    assertThat(
            Transforms.outcome(
                () -> run(new TransformerFactoryImpl(engine).newTransformer(), leaking)))
        .startsWith("failed")
        .contains("entity expansions");
  }

  @ParameterizedTest
  @EnumSource(names = {"JDK", "XALAN"})
  void anUnreadEntityIsKeptWithItsDoctypeOrRefused(Engine engine) throws Exception {
    Source source =
        new SAXSource(
            Parse.XERCES.reader(), Parse.source("<!DOCTYPE a SYSTEM 'a.dtd'><a>caf&eacute;</a>"));
    assertThat(Transforms.outcome(() -> run(standIn(engine).newTransformer(), source)))
        .matches("(?s).*<!DOCTYPE.*caf&eacute;.*|failed.*&eacute;.*");
  }

  @Test
  void twoFiltersPutNoSectionAheadOfTheRoot() throws Exception {
    SAXTransformerFactory factory = new TransformerFactoryImpl();
    XMLReader chain = Parse.JDK.reader();
    for (int i = 0; i < 2; i++) {
      XMLFilter filter = factory.newXMLFilter(Engine.stylesheet(Transforms.COPY));
      filter.setParent(chain);
      chain = filter;
    }
    String copy =
        run(
            factory.newTransformer(),
            new SAXSource(chain, Parse.source("<!--c--><a><![CDATA[x]]></a>")));
    assertThat(Parse.XERCES.dom(Parse.source(copy), true).getDocumentElement().getTextContent())
        .isEqualTo("x");
  }

  @Test
  void anAttributeThatHasOnlyAQNameIsWrittenUnderIt() throws Exception {
    TransformerHandler handler = new TransformerFactoryImpl().newTransformerHandler();
    StringWriter out = new StringWriter();
    handler.setResult(new StreamResult(out));
    AttributesImpl atts = new AttributesImpl();
    atts.addAttribute("urn:a", "", "name", "CDATA", "v");
    handler.startElement("", "", "a", atts);
    handler.endElement("", "", "a");
    handler.endDocument();
    assertThat(out.toString()).endsWith("<a name=\"v\"/>");
  }
}
