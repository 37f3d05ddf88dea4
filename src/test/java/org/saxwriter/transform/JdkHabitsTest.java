package org.saxwriter.transform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.saxwriter.transform.Transforms.DECLARATION;
import static org.saxwriter.transform.Transforms.run;
import static org.saxwriter.transform.Transforms.standIn;
import static org.saxwriter.transform.Transforms.stylesheet;
import static org.saxwriter.transform.Transforms.text;

import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.xml.transform.Transformer;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.sax.SAXResult;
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
import org.saxwriter.testing.Subprocess;
import org.w3c.dom.Document;
import org.w3c.dom.Node;
import org.xml.sax.Attributes;
import org.xml.sax.SAXException;
import org.xml.sax.XMLFilter;
import org.xml.sax.XMLReader;
import org.xml.sax.helpers.AttributesImpl;

/** Calls that the JDK's serializer forgives or repairs. */
class JdkHabitsTest {
  private static final Attributes NONE = new AttributesImpl();

  private interface Events {
    void sendTo(TransformerHandler handler) throws Exception;
  }

  private static String written(SAXTransformerFactory factory, Events events) throws Exception {
    TransformerHandler handler = factory.newTransformerHandler();
    StringWriter out = new StringWriter();
    handler.setResult(new StreamResult(out));
    events.sendTo(handler);
    return out.toString();
  }

  private static void assertAsTheJdk(Events content) throws Exception {
    Events document =
        handler -> {
          handler.startDocument();
          content.sendTo(handler);
          handler.endDocument();
        };
    assertThat(written(standIn(Engine.JDK), document))
        .isEqualTo(written(Engine.JDK.factory(), document));
  }

  private static void element(TransformerHandler handler, String name, String text)
      throws SAXException {
    handler.startElement("", name, name, NONE);
    handler.characters(text.toCharArray(), 0, text.length());
    handler.endElement("", name, name);
  }

  @Test
  void aNameWithoutUriTakesTheDefaultNamespace() throws Exception {
    assertAsTheJdk(
        h -> {
          h.startPrefixMapping("", "u");
          h.startElement("", "a", "a", NONE);
          element(h, "b", "t");
          h.startPrefixMapping("", "");
          element(h, "c", "t");
          h.endElement("", "a", "a");
        });
  }

  @Test
  void theQualifiedNameWins() throws Exception {
    AttributesImpl atts = new AttributesImpl();
    atts.addAttribute("", "wrong", "k", "CDATA", "v");
    assertAsTheJdk(
        h -> {
          h.startElement("", "x", "a", atts);
          h.startElement("", "e", "e", NONE);
          h.endElement("", "other", "other");
          h.endElement("", "b", "a");
        });
    assertThatThrownBy(
            () ->
                written(
                    standIn(Engine.JDK),
                    h -> {
                      h.startElement("", "a", "a", NONE);
                      element(h, "b", "t");
                      h.endElement("", "c", "c");
                    }))
        .hasMessageContaining("the open element is \"a\"");
  }

  @Test
  void theHandlerSurvivesARangeOutsideItsArray() throws Exception {
    assertAsTheJdk(
        h -> {
          h.startElement("", "title", "title", NONE);
          assertThrows(ArrayIndexOutOfBoundsException.class, () -> h.characters(new char[0], 0, 1));
          h.endElement("", "title", "title");
        });
  }

  @Test
  void parsedDocumentsCanBeMergedUnderARoot() throws Exception {
    assertAsTheJdk(
        h -> {
          h.startElement("", "all", "all", NONE);
          XMLReader reader = Parse.JDK.reader();
          reader.setContentHandler(h);
          reader.parse(Parse.source("<a/>"));
          reader.parse(Parse.source("<b/>"));
          h.endElement("", "all", "all");
        });
  }

  @Test
  void outputNeedsNeitherStartNorEndOfTheDocument() throws Exception {
    assertThat(written(standIn(Engine.JDK), h -> element(h, "a", "t")))
        .isEqualTo(DECLARATION + "<a>t</a>");
  }

  @Test
  void commentsAndInstructionsAreRepaired() throws Exception {
    String expected = DECLARATION + "<a><!--1- - -2\n3- --><?p a? >\nb?></a>";
    Document tree = Parse.JDK.dom(Parse.source("<a/>"), true);
    tree.getDocumentElement().appendChild(tree.createComment("1---2\r\n3-"));
    tree.getDocumentElement().appendChild(tree.createProcessingInstruction("p", "a?>\r\nb"));
    assertThat(run(standIn(Engine.JDK).newTransformer(), new DOMSource(tree))).isEqualTo(expected);
    assertThat(
            written(
                standIn(Engine.JDK),
                h ->
                    Engine.JDK
                        .factory()
                        .newTransformer()
                        .transform(new DOMSource(tree), new SAXResult(h))))
        .isEqualTo(expected);
  }

  @Test
  void anAttributeByItselfGivesNoContent() throws Exception {
    Node attribute =
        Parse.JDK.dom(Parse.source("<a k='v'/>"), true).getDocumentElement().getAttributeNode("k");
    assertThat(
            run(standIn(Engine.JDK).newTransformer(), new DOMSource(attribute))
                .replace(DECLARATION, ""))
        .isEmpty();
  }

  @Test
  void aSecondEndOfTheDocumentLeavesTheFileAlone(@TempDir Path folder) throws Exception {
    Path file = folder.resolve("a.xml");
    TransformerHandler handler = standIn(Engine.JDK).newTransformerHandler();
    handler.setResult(new StreamResult(file.toFile()));
    handler.startDocument();
    element(handler, "a", "t");
    handler.endDocument();
    handler.endDocument();
    assertThat(file).hasContent(DECLARATION + "<a>t</a>");
    handler.startDocument();
    assertThrows(SAXException.class, () -> element(handler, "b", "\0"));
    assertThrows(SAXException.class, handler::endDocument);
    handler.endDocument();
    assertThrows(SAXException.class, () -> element(handler, "c", "late"));
    assertThat(file).hasContent(DECLARATION + "<a>t</a>");
  }

  @ParameterizedTest
  @EnumSource(names = {"JDK", "SAXON"})
  void aStylesheetsFilterIsASource(Engine engine) throws Exception {
    String body = "<o><xsl:value-of select='a'/><b/></o>";
    SAXTransformerFactory factory = standIn(engine);
    XMLFilter filter = factory.newXMLFilter(stylesheet("", body));
    filter.setParent(Parse.JDK.reader());
    String xml =
        run(
            factory.newTransformer(),
            new SAXSource(filter, Parse.source("<!DOCTYPE a><a><!--c--><![CDATA[t]]></a>")));
    assertThat(xml).startsWith(DECLARATION).endsWith("<o>t<b/></o>").doesNotContain("DOCTYPE");
  }

  /** Prints an indented result and one of the text method. */
  public static void main(String[] arguments) throws Exception {
    for (String output : List.of("indent='yes' omit-xml-declaration='yes'", "method='text'")) {
      System.out.print(
          run(standIn(Engine.JDK), stylesheet(output, "<a><b>1&#10;2</b></a>"), "<r/>"));
    }
  }

  @Test
  void linesEndAsOnThePlatform() throws Exception {
    List<String> command = Subprocess.command(JdkHabitsTest.class.getName());
    command.add(1, "-Dline.separator=\r\n");
    assertThat(Subprocess.run(new ProcessBuilder(command)))
        .isEqualTo("<a>\r\n    <b>1\r\n2</b>\r\n</a>\r\n1\r\n2exit 0");
  }

  @Test
  void aFilesNameMayHaveAColon() throws Exception {
    Path file = Path.of("out-10:15.xml");
    Transformer transformer = standIn(Engine.JDK).newTransformer();
    try {
      transformer.transform(text("<a/>"), new StreamResult(file.toString()));
      assertThat(file).hasContent(DECLARATION + "<a/>");
    } finally {
      Files.deleteIfExists(file);
    }
    transformer.setErrorListener(Engine.QUIET);
    assertThatThrownBy(
            () -> transformer.transform(text("<a/>"), new StreamResult("unknown://host/a.xml")))
        .hasMessageContaining("needs a stream, a Writer or a file");
  }

  @Test
  void aMappingThatEndsBeforeItsElementIsDeclared() throws Exception {
    assertAsTheJdk(
        handler -> {
          handler.startPrefixMapping("p", "urn:p");
          handler.endPrefixMapping("p");
          handler.startElement("", "", "r", NONE);
          AttributesImpl atts = new AttributesImpl();
          atts.addAttribute("", "", "p:a", "CDATA", "v");
          handler.startElement("", "", "e", atts);
          handler.characters(new char[] {'t'}, 0, 1);
          handler.startPrefixMapping("unused", "urn:unused");
          handler.endPrefixMapping("unused");
          handler.endElement("", "", "e");
          element(handler, "f", "t");
          handler.endElement("", "", "r");
        });
  }
}
