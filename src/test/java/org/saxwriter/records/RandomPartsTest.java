package org.saxwriter.records;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.saxwriter.DataWriter;
import org.saxwriter.XMLWriter;
import org.saxwriter.format.AttributeOrder;
import org.saxwriter.format.EmptyElements;
import org.saxwriter.format.Format;
import org.saxwriter.format.IllegalContent;
import org.saxwriter.format.LineSeparator;
import org.saxwriter.format.Method;
import org.saxwriter.format.TextMode;
import org.saxwriter.testing.Infoset;
import org.saxwriter.testing.Parse;
import org.saxwriter.testing.RandomTrees;
import org.saxwriter.testing.Tree;
import org.saxwriter.testing.Write;
import org.saxwriter.testing.Write.Script;
import org.xml.sax.SAXException;

/**
 * Good parts mixed with bad ones give the bytes, and the downstream events, of the good ones alone.
 */
class RandomPartsTest {
  private static final List<UnaryOperator<Format>> OPTIONS =
      List.of(
          f -> f.withIndent("\t"),
          f -> f.withDeclaration(false),
          f -> f.withNamespacesAsNeeded(true),
          f -> f.withTextMode(TextMode.TRIM),
          f -> f.withAttributeOrder(AttributeOrder.SORTED),
          f -> f.withLineWidth(30),
          f -> f.withCdataElements("b"),
          f -> f.withQuote('\''),
          f -> f.withNormalization(java.text.Normalizer.Form.NFC),
          f -> f.withMethod(Method.XHTML),
          f -> f.withLineSeparator(LineSeparator.CRLF).withSourceLook(),
          f -> f.withEmptyElements(EmptyElements.EXPANDED),
          f -> f.withIllegalContent(IllegalContent.DROP));

  /** Each ends a part badly. */
  private static final List<Script> FAULTS =
      List.of(
          w -> w.startElement("1"),
          w -> Write.empty(w, "{urn:new}a", "k", "1", "k", "2"),
          w -> assertThrows(SAXException.class, () -> w.emptyElement("swallowed refusal")),
          w -> {
            w.startPrefixMapping("p", "urn:waiting");
            w.startCDATA();
            throw new IOException("own");
          },
          w -> {
            throw new IllegalArgumentException("unchecked");
          },
          w -> w.startElement("urn:open", "open"),
          Write::end);

  /** The same steps, as a program takes them and as the reference does. */
  private record Step(Script tried, Script alone) {}

  @Property(seed = "28")
  void badPartsLeaveNoTrace(@ForAll long seed) throws Exception {
    Random random = new Random(seed);
    RandomTrees trees = new RandomTrees(random);
    Format chosen =
        Format.classic()
            .withEncoding(
                trees.pick(List.of("UTF-8", "UTF-16", "ISO-8859-1", "Shift_JIS", "ISO-2022-JP")));
    boolean indents = random.nextBoolean();
    for (UnaryOperator<Format> option : OPTIONS) {
      chosen = random.nextInt(5) == 0 ? option.apply(chosen) : chosen;
    }
    Format format = indents && chosen.indent().isEmpty() ? chosen.withIndent("  ") : chosen;
    String prefix = trees.pick(List.of("", "p", "z"));
    boolean hasRoot = random.nextInt(4) > 0;
    Step steps = steps(trees, random, 2);
    List<Object> results = new ArrayList<>();
    for (Script script : List.of(steps.tried, steps.alone)) {
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      XMLWriter writer = indents ? new DataWriter(out) : new XMLWriter(out);
      Infoset downstream = new Infoset(Infoset.Detail.BINDINGS);
      writer.setContentHandler(downstream);
      writer.setProperty(Parse.LEXICAL_HANDLER, downstream);
      writer.setFormat(format);
      writer.setPrefix("urn:a", prefix);
      try {
        (hasRoot ? Write.document(Write.inRoot(script)) : script).run(writer);
        writer.endDocument();
        results.add(List.of(out.toString(ISO_8859_1), downstream.items()));
      } catch (SAXException lateText) {
        results.add(assertThat(lateText).hasMessageContaining("withAllData").actual().getMessage());
      }
    }
    assertThat(results.get(0)).isEqualTo(results.get(1));
  }

  private static Step steps(RandomTrees trees, Random random, int depth) {
    List<Step> all = new ArrayList<>();
    for (int i = random.nextInt(6); i > 0; i--) {
      Step content =
          depth > 0 && random.nextInt(3) == 0
              ? steps(trees, random, depth - 1)
              : content(trees, random);
      Script fault = trees.pick(FAULTS);
      all.add(
          switch (random.nextInt(5)) {
            case 0 -> content;
            case 1, 2 -> new Step(w -> w.allOrNothing(() -> content.tried.run(w)), content.alone);
            default ->
                new Step(
                    w ->
                        assertThrows(
                            Exception.class,
                            () ->
                                w.allOrNothing(
                                    () -> {
                                      content.tried.run(w);
                                      fault.run(w);
                                    })),
                    w -> {});
          });
    }
    Script tried =
        w -> {
          for (Step step : all) {
            step.tried.run(w);
          }
        };
    Script alone =
        w -> {
          for (Step step : all) {
            step.alone.run(w);
          }
        };
    return random.nextBoolean()
        ? new Step(tried, alone)
        : new Step(Write.inRoot(tried), Write.inRoot(alone));
  }

  private static Step content(RandomTrees trees, Random random) {
    long cuts = random.nextLong();
    Tree tree =
        switch (random.nextInt(12)) {
          case 0 ->
              Tree.element("long")
                  .withChildren(
                      Collections.nCopies(
                          random.nextInt(8) == 0 ? 25_000 : 3000,
                          Tree.element("a", Tree.text("é"))));
          case 1 -> Tree.text(trees.text());
          case 2, 3, 4 -> trees.forLayout(1);
          default -> trees.namespaced(2);
        };
    boolean flushes = random.nextInt(20) == 0;
    Script script =
        w -> {
          tree.send(w, new Random(cuts));
          if (flushes) {
            w.flush();
          }
        };
    return new Step(script, script);
  }
}
