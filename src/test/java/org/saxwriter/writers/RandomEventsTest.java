package org.saxwriter.writers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.saxwriter.testing.Parse.source;
import static org.saxwriter.testing.Tree.leaf;
import static org.saxwriter.testing.Write.bytes;
import static org.saxwriter.testing.Write.comment;
import static org.saxwriter.testing.Write.document;
import static org.saxwriter.testing.Write.end;
import static org.saxwriter.testing.Write.ignorable;
import static org.saxwriter.testing.Write.xml;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import javax.xml.XMLConstants;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.saxwriter.DOMOutputter;
import org.saxwriter.XMLWriter;
import org.saxwriter.format.AttributeOrder;
import org.saxwriter.format.EmptyElements;
import org.saxwriter.format.EncodingLabel;
import org.saxwriter.format.Format;
import org.saxwriter.format.IllegalContent;
import org.saxwriter.format.LineSeparator;
import org.saxwriter.format.Standalone;
import org.saxwriter.format.TextMode;
import org.saxwriter.format.XmlVersion;
import org.saxwriter.testing.Effort;
import org.saxwriter.testing.Infoset;
import org.saxwriter.testing.Infoset.Detail;
import org.saxwriter.testing.Parse;
import org.saxwriter.testing.RandomTrees;
import org.saxwriter.testing.Tree;
import org.saxwriter.testing.Tree.Kind;
import org.saxwriter.testing.Write;
import org.saxwriter.testing.Write.Script;
import org.saxwriter.testing.WriterApi;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.AttributesImpl;

class RandomEventsTest {
  private static final List<String> ENCODINGS =
      List.of(
          "UTF-8",
          "UTF-8",
          "UTF-16",
          "ISO-8859-1",
          "US-ASCII",
          "Shift_JIS",
          "ISO-2022-JP",
          "IBM037");

  @Property(seed = "1")
  void aRandomTreeReadsBackEqualHoweverItIsCut(@ForAll Random random) throws Exception {
    RandomTrees trees = new RandomTrees(random);
    Tree tree = trees.namespaced(4);
    Format format = Format.classic().withEncoding(trees.pick(ENCODINGS));
    String preference = trees.pick(List.of("", "p", "z"));
    int settings = random.nextInt(4);
    Script script =
        document(
            w -> {
              if (settings == 0) {
                w.setPrefix("urn:a", preference);
              } else if (settings == 1) {
                w.forceNSDecl("urn:b", preference);
              }
              tree.send(w, random);
            });
    // The script cuts the text differently for each of the two destinations, which must agree.
    assertThat(Infoset.data(xml(format, script))).isEqualTo(tree.data());
    assertThat(Infoset.of(source(bytes(format, script)), Detail.DATA)).isEqualTo(tree.data());
  }

  @Property(seed = "2")
  void anyOptionsKeepTheDataUnlessTheySayOtherwise(@ForAll Random random) throws Exception {
    RandomTrees trees = new RandomTrees(random);
    Tree tree = random.nextBoolean() ? trees.namespaced(3) : trees.forLayout(3);
    Format format = randomFormat(trees, random);
    List<String> data =
        Infoset.of(source(bytes(format, document(w -> tree.send(w, random)))), Detail.DATA);
    if (format.textMode() != TextMode.PRESERVE) {
      assertThat(withoutSpace(data)).isEqualTo(withoutSpace(tree.data()));
    } else if (format.indent().isPresent()) {
      assertThat(withoutBlanks(data)).isEqualTo(withoutBlanks(tree.data()));
    } else {
      assertThat(data).isEqualTo(tree.data());
    }
  }

  @Test
  void aDocumentWithAttributeDefaultsReadsBackEqualUnderAnyPrefixes() throws Exception {
    int same = 0;
    for (int seed = 0; seed < Effort.cases(3000); seed++) {
      Random random = new Random(seed * 7919L);
      RandomTrees trees = new RandomTrees(random);
      Tree tree = trees.namespaced(2);
      String source =
          "<!DOCTYPE a [" + trees.attributeDefaults() + "]>" + xml(w -> tree.send(w, random));
      if (catchThrowable(() -> Infoset.data(source)) != null) {
        continue;
      }
      assertThat(
              Infoset.data(new DOMOutputter().outputString(Parse.XERCES.dom(source(source), true))))
          .as(source)
          .isEqualTo(Infoset.data(source));
      String preference = trees.pick(List.of("", "p", "q", "z"));
      try {
        String written =
            xml(
                w -> {
                  w.setPrefix("urn:a", preference);
                  Write.parsing(source).run(w);
                });
        assertThat(Infoset.data(written)).as(source).isEqualTo(Infoset.data(source));
        same++;
      } catch (SAXException refusal) {
        assertThat(refusal).hasMessageContaining("setPrefix can choose another");
      }
    }
    assertThat(same).isGreaterThan(Effort.cases(1500));
  }

  @Property(seed = "3")
  void theThreeWritersWriteTheSameBytes(@ForAll Random random) throws Exception {
    RandomTrees trees = new RandomTrees(random);
    List<Tree> nodes =
        List.of(leaf(Kind.COMMENT, "c"), trees.forLayout(3), leaf(Kind.INSTRUCTION, ""));
    Format format = randomFormat(trees, random);
    Charset charset = format.encoding().orElseThrow();
    String expected = new String(WriterApi.SAX.write(nodes, format), charset);
    assertThat(new String(WriterApi.DIRECT.write(nodes, format), charset)).isEqualTo(expected);
    assertThat(new String(WriterApi.DOM.write(nodes, format), charset)).isEqualTo(expected);
  }

  private static List<String> withoutBlanks(List<String> data) {
    return data.stream().filter(item -> !item.matches("text [ \t\r\n]*")).toList();
  }

  private static List<String> withoutSpace(List<String> data) {
    return withoutBlanks(data).stream()
        .map(item -> item.startsWith("text ") ? item.replaceAll("[ \t\r\n]", "") : item)
        .toList();
  }

  private static Format randomFormat(RandomTrees trees, Random random) {
    return trees
        .pick(List.of(Format.classic(), Format.raw(), Format.pretty(), Format.compact()))
        .withIndent(trees.pick(Arrays.asList(null, null, "", "\t", "   ")))
        .withLineSeparator(trees.pick(List.of(LineSeparator.values())))
        .withEncodingLabel(trees.pick(List.of(EncodingLabel.values())))
        .withStandalone(trees.pick(List.of(Standalone.values())))
        .withEncoding(trees.pick(ENCODINGS))
        .withVersion(trees.pick(List.of(XmlVersion.values())))
        .withQuote(trees.pick(List.of('"', '\'')))
        .withEmptyElements(trees.pick(List.of(EmptyElements.values())))
        .withTextMode(
            trees.pick(
                List.of(TextMode.PRESERVE, TextMode.PRESERVE, TextMode.TRIM, TextMode.NORMALIZE)))
        .withCdataElements(trees.pick(List.of("none", "a", "{urn:a}b")))
        .withVerbatimElements(trees.pick(List.of("none", "pre", "{}b")))
        .withAttributeOrder(trees.pick(List.of(AttributeOrder.values())))
        .withAttributePerLine(random.nextBoolean())
        .withNonAsciiEscaped(random.nextBoolean())
        .withIllegalContent(trees.pick(List.of(IllegalContent.values())))
        .withOutputEscapingPIs(random.nextBoolean());
  }

  @Test
  void anyEventsAreRefusedOrWellFormed() throws Exception {
    int accepted = 0;
    for (int seed = 0; seed < Effort.cases(40_000); seed++) {
      Random random = new Random(seed * 7919L);
      RandomTrees trees = new RandomTrees(random);
      Format format = randomFormat(trees, random).withOutputEscapingPIs(false);
      byte[] written;
      try {
        written = bytes(format, document(w -> sendAnything(w, trees, random)));
      } catch (SAXException refusal) {
        assertThat(refusal).hasMessageStartingWith("Cannot write ").hasNoCause();
        continue;
      }
      accepted++;
      assertThat(catchThrowable(() -> Infoset.of(source(written), Detail.DATA)))
          .as(() -> new String(written, format.encoding().orElseThrow()))
          .isNull();
    }
    assertThat(accepted).isBetween(Effort.cases(4000), Effort.cases(36_000));
  }

  private static void sendAnything(XMLWriter w, RandomTrees trees, Random random) throws Exception {
    Supplier<String> name =
        () ->
            trees.pick(
                random.nextInt(4) > 0
                    ? List.of("a", "e")
                    : List.of("p:a", "q:a", "xmlns", "xmlns:p", "xml:a", "xml", "é", "1", ""));
    Supplier<String> uri =
        () ->
            trees.pick(
                random.nextInt(8) > 0
                    ? List.of("", "", "u", "v")
                    : List.of(XMLConstants.XML_NS_URI, XMLConstants.XMLNS_ATTRIBUTE_NS_URI));
    Supplier<String> value =
        () ->
            trees.pick(
                random.nextInt(4) > 0
                    ? List.of(" ", "u", "", "\n")
                    : List.of(
                        "-", "?>", "]]", ">", "\uD83D", "\uDE00", "\1", "<", "&e;", "&a;", "\r",
                        "\u0085"));
    List<Script> prolog =
        List.of(
            x -> x.internalEntityDecl(trees.pick(List.of("a", "e", "%a")), value.get()),
            x -> x.externalEntityDecl(name.get(), null, "s"),
            x -> x.attributeDecl(name.get(), "k", "CDATA", null, value.get()),
            x -> x.attributeDecl(name.get(), name.get(), "CDATA", null, uri.get()),
            x -> x.elementDecl(name.get(), "ANY"),
            x -> x.skippedEntity("%a"),
            x -> x.startEntity("[dtd]"),
            x -> comment(x, value.get()),
            XMLWriter::endDTD);
    List<Script> content =
        List.of(
            x -> x.characters(value.get()),
            x -> ignorable(x, value.get()),
            x -> comment(x, value.get()),
            x -> x.processingInstruction(name.get(), value.get()),
            x -> x.startPrefixMapping(trees.pick(List.of("", "p", "q", "xml")), uri.get()),
            x -> x.endPrefixMapping("p"),
            x -> x.skippedEntity(name.get()),
            x -> x.startDTD("a", null, null),
            XMLWriter::startCDATA,
            XMLWriter::endCDATA,
            XMLWriter::endDTD,
            XMLWriter::flush);
    if (random.nextInt(3) == 0) {
      w.startDTD("a", null, random.nextBoolean() ? null : "s");
      for (int i = random.nextInt(4); i > 0; i--) {
        trees.pick(prolog).run(w);
      }
    }
    int depth = 0;
    for (int i = random.nextInt(8); i >= 0; i--) {
      if (random.nextInt(depth == 0 ? 10 : 2) == 0) {
        trees.pick(content).run(w);
      } else if (depth > 1 && random.nextBoolean()) {
        end(w);
        depth--;
      } else {
        AttributesImpl atts = new AttributesImpl();
        for (int j = random.nextInt(4); j > 1; j--) {
          atts.addAttribute(uri.get(), "", name.get(), "CDATA", value.get());
        }
        w.startElement(uri.get(), "", name.get(), atts);
        depth++;
      }
    }
    for (; depth > 0; depth--) {
      end(w);
    }
    if (random.nextInt(4) == 0) {
      trees.pick(content).run(w);
    }
  }
}
