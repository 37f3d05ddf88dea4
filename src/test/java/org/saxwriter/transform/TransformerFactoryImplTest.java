package org.saxwriter.transform;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.saxwriter.transform.Transforms.DECLARATION;
import static org.saxwriter.transform.Transforms.run;
import static org.saxwriter.transform.Transforms.stylesheet;
import static org.saxwriter.transform.Transforms.text;

import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamReader;
import javax.xml.transform.ErrorListener;
import javax.xml.transform.Source;
import javax.xml.transform.Templates;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMResult;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.sax.SAXResult;
import javax.xml.transform.sax.SAXSource;
import javax.xml.transform.sax.TemplatesHandler;
import javax.xml.transform.sax.TransformerHandler;
import javax.xml.transform.stax.StAXSource;
import javax.xml.transform.stream.StreamResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.saxwriter.testing.Infoset;
import org.saxwriter.testing.Parse;
import org.saxwriter.testing.Signatures;
import org.saxwriter.testing.SystemProperties;
import org.w3c.dom.Document;
import org.xml.sax.SAXParseException;
import org.xml.sax.XMLFilter;
import org.xml.sax.XMLReader;

class TransformerFactoryImplTest {

  private static final String XALAN = "org.apache.xalan.processor.TransformerFactoryImpl";
  private static final String SAXON = "net.sf.saxon.TransformerFactoryImpl";

  private final TransformerFactoryImpl factory = new TransformerFactoryImpl();

  private static Document dom(String xml) throws Exception {
    return Parse.JDK.dom(Parse.source(xml), true);
  }

  private static TransformerFactoryImpl on(String engine) throws Exception {
    return SystemProperties.with(
        Map.of("org.saxwriter.transform.engine", engine), TransformerFactoryImpl::new);
  }

  @Test
  void indentsWithoutBlankLinesOrSpaceInProse() throws Exception {
    Transformer transformer = factory.newTransformer();
    Source source = new DOMSource(dom("<a>\n <p>é<b>x</b></p>\n</a>"));
    assertThat(run(transformer, source)).isEqualTo(DECLARATION + "<a>\n <p>é<b>x</b></p>\n</a>");
    transformer.setOutputProperty("indent", "yes");
    assertThat(run(transformer, source))
        .isEqualTo(DECLARATION + "\n<a>\n    <p>é<b>x</b></p>\n</a>\n");
    transformer.reset();
    assertThat(run(transformer, text("<a><b/></a>"))).isEqualTo(DECLARATION + "<a><b/></a>");
  }

  @Test
  void takesTheIndentFromTheFactoryOrTheCommandLine() throws Exception {
    factory.setAttribute("indent-number", 1);
    Transformer transformer = factory.newTransformer();
    transformer.setOutputProperty("indent", "yes");
    assertThat(run(transformer, text("<a><b/></a>"))).contains("\n <b/>");
    Transformer tabs =
        SystemProperties.with(Map.of("org.saxwriter.indent", "tab"), factory::newTransformer);
    assertThat(run(tabs, text("<a><b/></a>"))).contains("\n\t<b/>");
  }

  @Test
  void keepsTheDoctypeOfEachKindOfSource() throws Exception {
    String xml = "<!DOCTYPE a [<!ELEMENT a ANY>]><a><!--c--></a>";
    for (Source source :
        List.of(
            text(xml),
            new DOMSource(dom(xml)),
            new SAXSource(Parse.source(xml)),
            new StAXSource(
                XMLInputFactory.newDefaultFactory()
                    .createXMLStreamReader(new StringReader(xml))))) {
      assertThat(run(factory.newTransformer(), source))
          .contains("<!DOCTYPE a [", "<!ELEMENT a ANY>", "<a><!--c--></a>");
    }
    Transformer replacing = factory.newTransformer();
    replacing.setOutputProperty("doctype-system", "b.dtd");
    assertThat(run(replacing, new DOMSource(dom(xml))))
        .isEqualTo(DECLARATION + "<!DOCTYPE a SYSTEM \"b.dtd\"><a><!--c--></a>");
  }

  @Test
  void leavesAStaxReaderWhereTheJdkDoes() throws Exception {
    for (TransformerFactory each : List.of(factory, TransformerFactory.newDefaultInstance())) {
      XMLStreamReader reader =
          XMLInputFactory.newDefaultFactory()
              .createXMLStreamReader(new StringReader("<r><a>1</a><b/></r>"));
      reader.nextTag();
      reader.nextTag();
      assertThat(run(each.newTransformer(), new StAXSource(reader))).endsWith("?><a>1</a>");
      assertThat(reader.getLocalName()).isEqualTo("b");
    }
  }

  @Test
  void secureProcessingKeepsEntitiesClosed(@TempDir Path folder) throws Exception {
    Path entity = Files.writeString(folder.resolve("e.txt"), "inside");
    String xml = "<!DOCTYPE a [<!ENTITY e SYSTEM '" + entity.toUri() + "'>]><a>&e;</a>";
    assertThat(run(factory.newTransformer(), text(xml))).contains("<a>inside</a>");
    factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
    assertThatThrownBy(() -> run(factory.newTransformer(), text(xml)))
        .hasMessageContaining("accessExternalDTD");
  }

  @Test
  void theEnginesLimitsHold() throws Exception {
    factory.setAttribute("http://www.oracle.com/xml/jaxp/properties/maxElementDepth", "1");
    assertThatThrownBy(() -> run(factory.newTransformer(), text("<a><b/></a>")))
        .hasMessageContaining("maxElementDepth");
  }

  @Test
  void aRefusalReachesTheListenerAndSparesTheFile(@TempDir Path folder) throws Exception {
    Path file = Files.writeString(folder.resolve("a b.xml"), "old");
    Document document = dom("<a/>");
    document.getDocumentElement().setTextContent("\0");
    List<TransformerException> heard = new ArrayList<>();
    Transformer transformer = factory.newTransformer();
    transformer.setErrorListener(
        new ErrorListener() {
          @Override
          public void warning(TransformerException e) {}

          @Override
          public void error(TransformerException e) {}

          @Override
          public void fatalError(TransformerException e) {
            heard.add(e);
          }
        });
    assertThatThrownBy(
            () -> transformer.transform(new DOMSource(document), new StreamResult(file.toFile())))
        .hasMessageStartingWith("Cannot write U+0000")
        .isIn(heard);
    assertThat(file).hasContent("old");
    SystemProperties.with(Map.of("org.saxwriter.illegalContent", "drop"), factory::newTransformer)
        .transform(new DOMSource(document), new StreamResult(file.toFile()));
    assertThat(Infoset.data(Files.readString(file))).containsExactly("start {}a {}", "end");
    assertThat(folder.toFile().list()).hasSize(1);
  }

  @Test
  void anIdentityTransformRefusesTheEscapingInstructions() throws Exception {
    String xml = "<a><?javax.xml.transform.disable-output-escaping?>&lt;b/></a>";
    for (Source source : List.of(text(xml), new DOMSource(dom(xml)))) {
      assertThatThrownBy(() -> run(factory.newTransformer(), source))
          .hasMessageContaining("org.saxwriter.outputEscapingPIs");
    }
    assertThat(
            run(
                SystemProperties.with(
                    Map.of("org.saxwriter.outputEscapingPIs", "true"), factory::newTransformer),
                text(xml)))
        .endsWith("<a><b/></a>");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", XALAN, SAXON})
  void theNamedEngineRunsStylesheets(String engine) throws Exception {
    TransformerFactory wrapped = on(engine);
    assertThat(
            run(wrapped.newTransformer(stylesheet("method='text'", "<a>&lt;é</a>")), text("<r/>")))
        .isEqualTo("<é");
    assertThat(run(wrapped.newTransformer(), text("<a>😀</a>")))
        .isEqualTo(DECLARATION + "<a>😀</a>");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", XALAN, SAXON})
  void handlersWriteOursAndTheEnginesResults(String engine, @TempDir Path folder) throws Exception {
    TransformerFactoryImpl wrapped = on(engine);
    TemplatesHandler compiler = wrapped.newTemplatesHandler();
    factory
        .newTransformer()
        .transform(
            stylesheet("method='html' indent='no'", "<p><xsl:value-of select='.'/><br/></p>"),
            new SAXResult(compiler));
    Path file = folder.resolve("out");
    TransformerHandler handler = wrapped.newTransformerHandler();
    handler.setResult(new StreamResult(file.toFile()));
    handler.getTransformer().setOutputProperty("method", "html");
    feed(handler, "<p>😀<br/></p>");
    assertThat(file).content(UTF_8).isEqualTo("<p>😀<br></p>");
    TransformerHandler toTree = wrapped.newTransformerHandler(compiler.getTemplates());
    DOMResult tree = new DOMResult();
    toTree.setResult(tree);
    feed(toTree, "<r>x</r>");
    assertThat(tree.getNode().getFirstChild().getTextContent()).isEqualTo("x");
  }

  @Test
  void aHandlerThatIsNeverEndedLeavesNothingBehind(@TempDir Path folder) throws Exception {
    Path file = Files.writeString(folder.resolve("a.xml"), "old");
    TransformerHandler handler = factory.newTransformerHandler();
    handler.setResult(new StreamResult(file.toFile()));
    assertThatThrownBy(() -> feed(handler, "<a><b>")).isInstanceOf(SAXParseException.class);
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).hasSize(1);
  }

  private static void feed(TransformerHandler handler, String xml) throws Exception {
    XMLReader reader = Parse.XERCES.reader();
    reader.setContentHandler(handler);
    reader.parse(Parse.source(xml));
  }

  @Test
  void templatesServeThreadsAndFilters() throws Exception {
    Templates templates =
        factory.newTemplates(stylesheet("method='text'", "<xsl:value-of select='.'/>"));
    List<CompletableFuture<String>> runs =
        IntStream.range(0, 50)
            .mapToObj(
                i ->
                    CompletableFuture.supplyAsync(
                        () ->
                            assertDoesNotThrow(
                                () -> run(templates.newTransformer(), text("<r>" + i + "</r>")))))
            .toList();
    for (int i = 0; i < runs.size(); i++) {
      assertThat(runs.get(i).get()).isEqualTo(String.valueOf(i));
    }
    XMLFilter filter = factory.newXMLFilter(factory.newTemplates(stylesheet("", "<made/>")));
    filter.setParent(Parse.JDK.reader());
    assertThat(run(factory.newTransformer(), new SAXSource(filter, Parse.source("<r/>"))))
        .endsWith("<made/>");
  }

  @Test
  void aSignedTreeStillVerifies() throws Exception {
    Document document =
        dom(
            "<p:a xmlns:p='urn:p' xmlns:unused='urn:u' k='1&#10;2'>\n <b>😀&#13;<![CDATA[<]]></b></p:a>");
    Signatures.sign(document);
    String saved = run(factory.newTransformer(), new DOMSource(document));
    for (String xml : List.of(saved, saved.replace("<b>", "<b> "))) {
      assertThat(Signatures.verifies(xml)).isEqualTo(xml.equals(saved));
    }
  }

  @Test
  void aTreeWhoseRootIsHtmlIsSavedAsHtmlWithItsDoctype() throws Exception {
    assertThat(
            run(
                factory.newTransformer(),
                new DOMSource(dom("<!DOCTYPE html><html><script/><br/></html>"))))
        .startsWith("<!DOCTYPE html>")
        .contains("<script></script>", "<br>");
  }
}
