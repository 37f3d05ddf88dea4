package org.saxwriter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.saxwriter.testing.Growth.isLinear;
import static org.saxwriter.testing.Growth.leastTime;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.stream.XMLStreamWriter;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.saxwriter.format.Format;
import org.saxwriter.stax.OutputFactory;
import org.saxwriter.testing.Growth.Work;
import org.saxwriter.testing.Parse;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.helpers.AttributesImpl;

/**
 * Time is linear. Each work runs at two sizes, and only the ratio of its processor times counts:
 * linear work grows as the size does, and quadratic work by the square of that.
 */
@Tag("load")
class GrowthTest {
  @Test
  void quadraticWorkIsFoundOut() throws Exception {
    Work searches =
        size -> {
          List<Integer> seen = new ArrayList<>();
          IntStream.range(0, size / 4).filter(i -> !seen.contains(i)).forEach(seen::add);
        };
    assertThat(isLinear(searches)).isFalse();
  }

  @Test
  void shadowedPrefixesAreNotSearched() throws Exception {
    Work work =
        size -> {
          XMLWriter w = new XMLWriter(Writer.nullWriter());
          for (String uri : List.of("outer", "inner")) {
            for (int i = 0; i < size; i++) {
              w.startPrefixMapping("p" + i, uri);
            }
            w.startElement(uri);
          }
          for (int i = 0; i < size; i++) {
            w.emptyElement("outer", "e");
          }
        };
    assertThat(isLinear(work)).isTrue();
  }

  @Test
  void aFlushDoesNotGoOverTheWholeTag() throws Exception {
    Work work =
        size -> {
          XMLOutputter out = new XMLOutputter(Writer.nullWriter(), Format.raw());
          out.startTag("r");
          for (int i = 0; i < size; i++) {
            out.attributeNS("u" + i, "k", "v");
            out.flush();
          }
          out.endDocument();
        };
    assertThat(isLinear(work)).isTrue();
  }

  @Test
  void norDoesAQuestionToARepairingWriter() throws Exception {
    OutputFactory factory = new OutputFactory();
    factory.setProperty(OutputFactory.IS_REPAIRING_NAMESPACES, true);
    Work work =
        size -> {
          XMLStreamWriter w = factory.createXMLStreamWriter(Writer.nullWriter());
          w.writeStartElement("r");
          for (int i = 0; i < size; i++) {
            assertThat(w.getPrefix("u" + i)).isNull();
            w.writeAttribute("u" + i, "k", "v");
          }
          w.writeEndDocument();
        };
    assertThat(isLinear(work)).isTrue();
  }

  @Test
  void norDoDeclarationsAsNeeded() throws Exception {
    Work work =
        size -> {
          XMLWriter w = new XMLWriter(Writer.nullWriter());
          w.setFormat(Format.raw().withNamespacesAsNeeded(true));
          AttributesImpl atts = new AttributesImpl();
          for (int i = 0; i < size; i++) {
            w.setPrefix("u" + i, "c" + i);
            w.startPrefixMapping("p" + i, "u" + i);
            w.startPrefixMapping("q" + i, "v" + i);
            atts.addAttribute("u" + i, "k", "p" + i + ":k", "CDATA", "p" + i);
          }
          w.startElement("", "r", "r", atts);
          for (int i = 0; i < size; i++) {
            w.dataElement("u" + i, "e", "q" + i + ":x");
          }
        };
    assertThat(isLinear(work)).isTrue();
  }

  @Test
  void aPartCostsNothingForWhatIsAroundIt() throws Exception {
    Work work =
        size -> {
          XMLWriter w = new XMLWriter(Writer.nullWriter());
          w.setFormat(Format.raw().withMaxDepth(size + 1));
          for (int i = 0; i < size; i++) {
            w.startPrefixMapping("p" + i, "u" + i);
            w.startElement("deep");
          }
          LexicalFilter.splitting(
                  Parse.XERCES.reader(),
                  (name, atts) -> name.getLocalPart().equals("r"),
                  record -> w.allOrNothing(() -> record.sendTo(w)))
              .parse(Parse.source("<all>" + "<r/>".repeat(size) + "</all>"));
        };
    assertThat(isLinear(work)).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"&amp;", "&e;", "&unread;"})
  void aTextWithManyReferencesIsEditedInOnePass(String reference, @TempDir Path folder)
      throws Exception {
    assertThat(
            isLinear(
                size ->
                    edit(
                        folder,
                        "<!DOCTYPE r SYSTEM 'x' [<!ENTITY e 'v'>]><r>"
                            + ("a" + reference).repeat(12 * size)
                            + "</r>",
                        root -> root.setAttribute("k", "v"))))
        .isTrue();
  }

  /**
   * The JDK's parser takes quadratic time for the declarations of one tag, which is why the editor
   * limits their number. Below that limit, an edit must stay in proportion to the parser's time.
   */
  @Test
  void aTagWithManyDeclarationsIsEditedInProportionToItsParsing(@TempDir Path folder)
      throws Exception {
    DocumentBuilderFactory jdk = Parse.JDK.domFactory(true);
    // Newer JDKs allow only 200 attributes in a tag unless told otherwise.
    jdk.setAttribute("jdk.xml.elementAttributeLimit", "0");
    Work parsing = size -> jdk.newDocumentBuilder().parse(Parse.source(tagWithDeclarations(size)));
    Work editing =
        size -> edit(folder, tagWithDeclarations(size), root -> root.setAttribute("k", "v"));
    assertThat(leastTime(editing, 8_000)).isLessThan(10 * leastTime(parsing, 8_000));
  }

  private static String tagWithDeclarations(int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> " xmlns:p" + i + "='u" + i + "'")
        .collect(Collectors.joining("", "<r", "/>"));
  }

  @Test
  void aMovedNodeDoesNotVisitItsOldAncestors(@TempDir Path folder) throws Exception {
    Consumer<Element> flatten =
        root -> {
          List<Node> all = new ArrayList<>();
          for (Node node = root.getFirstChild(); node != null; node = node.getFirstChild()) {
            all.add(node);
          }
          all.forEach(root::appendChild);
        };
    assertThat(
            isLinear(
                size ->
                    edit(
                        folder,
                        "<r xmlns:p='u'>" + "<p:a>".repeat(size) + "</p:a>".repeat(size) + "</r>",
                        flatten)))
        .isTrue();
  }

  private static void edit(Path folder, String xml, Consumer<Element> edit) throws IOException {
    XmlFile file = XmlFile.read(Files.writeString(folder.resolve("a.xml"), xml));
    edit.accept(file.document().getDocumentElement());
    file.writeTo(OutputStream.nullOutputStream());
  }
}
