package org.saxwriter.indentation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.saxwriter.testing.Tree.element;
import static org.saxwriter.testing.Tree.text;
import static org.saxwriter.testing.Write.comment;
import static org.saxwriter.testing.Write.document;
import static org.saxwriter.testing.Write.end;
import static org.saxwriter.testing.Write.inRoot;
import static org.saxwriter.testing.Write.reformat;
import static org.saxwriter.testing.Write.xml;

import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.transform.Result;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.saxwriter.DataWriter;
import org.saxwriter.XMLWriter;
import org.saxwriter.format.Format;
import org.saxwriter.format.LineSeparator;
import org.saxwriter.format.TextMode;
import org.saxwriter.testing.Effort;
import org.saxwriter.testing.RandomTrees;
import org.saxwriter.testing.Tree;
import org.saxwriter.testing.Tree.Kind;
import org.saxwriter.testing.Write;
import org.saxwriter.testing.Write.Script;

class LayoutTest {
  private static final int LOOK_AHEAD = 16_384;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      <d><p>un<b>tie</b>d<br/></p></d>                  | <d>~  <p>un<b>tie</b>d<br/></p>~</d>
      <p><b>un</b>tied</p>                              | <p><b>un</b>tied</p>
      <p><b><i/>~</b>late</p>                           | <p><b><i/>~</b>late</p>
      <r>~~ <a/>~ <b/>~</r>                             | <r>~  <a/>~  <b/>~</r>
      <r><a xml:space="preserve"><i/>~<j/></a><b><k/></b></r> | <r>~  <a xml:space="preserve"><i/>~<j/></a>~  <b>~    <k/>~  </b>~</r>
      <r><v><![CDATA[1<2]]></v></r>                     | <r>~  <v><![CDATA[1<2]]></v>~</r>
      <r><a/><![CDATA[]]></r>                           | <r><a/><![CDATA[]]></r>
      <r><a> k </a><b> </b></r>                         | <r>~  <a> k </a>~  <b> </b>~</r>
      <p><b>a</b> <i>b</i></p>                          | <p><b>a</b> <i>b</i></p>
      <r> <a/> <!--c--> <?p?> </r>                      | <r>~  <a/>~  <!--c-->~  <?p?>~</r>
      <!DOCTYPE r SYSTEM "s"><r><a/>&e;</r>             | <!DOCTYPE r SYSTEM "s">~<r><a/>&e;</r>
      <!DOCTYPE r [<!ELEMENT r (a,a)>]><r><a/> <a/></r> | <!DOCTYPE r [~  <!ELEMENT r (a,a)>~]>~<r>~  <a/>~  <a/>~</r>
      """)
  void onlyElementsWithoutTextAreLaidOut(String input, String output) throws Exception {
    String expected = output.replace('~', '\n');
    assertThat(reformat(Format.pretty(), input.replace('~', '\n'))).isEqualTo(expected);
    assertThat(reformat(Format.pretty(), expected)).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n  ", "\n\t\t", "\n \t", "\n\t ", "\n\n ", " \n ", "\n ", "\n   "})
  void whiteSpaceThatLooksLikeTheIndentationIsStillCorrected(String space) throws Exception {
    String input = "<r>" + space + "<a/>\n</r>";
    for (String step : List.of("  ", "\t\t", " \t")) {
      Format format = Format.pretty().withIndent(step);
      String expected = "<r>\n" + step + "<a/>\n</r>";
      for (TextMode mode : TextMode.values()) {
        assertThat(reformat(format.withTextMode(mode), input)).isEqualTo(expected);
      }
      assertThat(reformat(format.withLineSeparator(LineSeparator.CRLF), input))
          .isEqualTo(expected.replace("\n", "\r\n"));
    }
  }

  @Test
  void anEscapeHandlerCannotChangeTheIndentation() throws Exception {
    StringWriter out = new StringWriter();
    XMLWriter writer =
        new XMLWriter(
            out,
            "UTF-8",
            (ch, start, length, inValue, to) ->
                to.write(new String(ch, start, length).replace(' ', '_')));
    writer.setFormat(Format.pretty());
    writer.startElement("r");
    writer.characters("\n  ");
    writer.dataElement("a", "b c");
    writer.endElement("r");
    assertThat(out.toString()).isEqualTo("<r>\n  <a>b_c</a>\n</r>");
  }

  @Property(seed = "4")
  void streamingAgreesWithAWholeTreeModel(@ForAll Random random) throws Exception {
    RandomTrees trees = new RandomTrees(random);
    Tree tree = withNewNamesForText(trees.forLayout(4));
    Format plain = Format.raw().withEncoding(trees.pick(List.of("UTF-8", "US-ASCII", "UTF-16")));
    String expected = xml(plain, document(w -> layOut(tree, 0).send(w, random)));
    if (expected.length() < LOOK_AHEAD) {
      Format pretty = plain.withIndent("  ").withVerbatimElements("pre");
      assertThat(xml(pretty, document(w -> tree.send(w, random)))).isEqualTo(expected);
    }
  }

  static IntStream seeds() {
    return IntStream.range(0, Effort.cases(20));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aLongListAgreesWithTheModelAcrossEveryBufferEdge(int seed) throws Exception {
    Random random = new Random(seed * 7919L);
    RandomTrees trees = new RandomTrees(random);
    Tree list =
        element("list")
            .withChildren(
                Stream.generate(() -> withNewNamesForText(trees.forLayout(2)))
                    .limit(3000)
                    .toList());
    assertThat(xml(Format.pretty().withVerbatimElements("pre"), w -> list.send(w, random)))
        .isEqualTo(xml(w -> layOut(list, 0).send(w, random)));
  }

  /**
   * Renames the elements that hold text, so that they teach the writer nothing about the others.
   */
  private static Tree withNewNamesForText(Tree node) {
    boolean isRenamed = holdsText(node.children()) && !node.value().equals("pre");
    return new Tree(
        node.kind(),
        isRenamed ? "text" : node.value(),
        node.attributes(),
        node.children().stream().map(LayoutTest::withNewNamesForText).toList());
  }

  /** The layout rules, applied to a whole tree. */
  private static Tree layOut(Tree node, int level) {
    List<Tree> nodes = node.children().stream().filter(child -> child.kind() != Kind.TEXT).toList();
    if (nodes.isEmpty()
        || node.children().stream()
            .allMatch(child -> child.kind() == Kind.COMMENT || child.kind() == Kind.INSTRUCTION)
        || holdsText(node.children())
        || node.value().equals("pre")
        || node.attributes().contains("preserve")) {
      return node;
    }
    List<Tree> children = new ArrayList<>();
    for (Tree child : nodes) {
      children.add(text("\n" + "  ".repeat(level + 1)));
      children.add(layOut(child, level + 1));
    }
    children.add(text("\n" + "  ".repeat(level)));
    return node.withChildren(children);
  }

  private static boolean holdsText(List<Tree> children) {
    // The white space since the last element, whatever comments and instructions stand in it.
    String space = "\n";
    for (Tree child : children) {
      if (child.kind() == Kind.CDATA
          || (child.kind() == Kind.TEXT && !child.value().matches("[ \t\r\n]*"))
          || (child.kind() == Kind.ELEMENT && space.matches("[ \t]+"))) {
        return true;
      }
      if (child.kind() == Kind.ELEMENT) {
        space = "";
      } else if (child.kind() == Kind.TEXT) {
        space += child.value();
      }
    }
    return false;
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "US-ASCII"})
  void textAtTheBoundIsSeenEvenIfEveryCharacterGrows(String encoding) throws Exception {
    Format format = Format.raw().withEncoding(encoding);
    String before = "<d>" + "<e/>".repeat(9999);
    for (String text :
        List.of(
            "\uFFFD".repeat(LOOK_AHEAD - 7),
            "<![CDATA[" + "\uFFFDx".repeat(LOOK_AHEAD / 2 - 4) + "]]>")) {
      String paragraph = "<p><b>" + text + "</b>late</p>";
      assertThat(reformat(format.withIndent(" "), before + paragraph + "</d>"))
          .endsWith("<e/>\n " + reformat(format, paragraph) + "\n</d>");
    }
  }

  @Test
  void withAllDataAnElementPastTheBoundIsLaidOutUntilItsFirstText() throws Exception {
    Format allData = Format.pretty().withAllData(true);
    String once = reformat(allData, "<p>" + "<b/>".repeat(50_000) + "late<i><j/></i></p>");
    assertThat(once).isEqualTo("<p>" + "\n  <b/>".repeat(50_000) + "late<i><j/></i></p>");
    assertThat(reformat(allData, once)).isEqualTo(once);
  }

  @Test
  void aRunOfWhiteSpacePastTheBoundIsText() throws Exception {
    assertThat(reformat(Format.pretty(), "<r>" + "\n".repeat(LOOK_AHEAD) + "<a/></r>"))
        .isEqualTo("<r>\n  <a/>\n</r>");
    String longer = "<r>" + "\n".repeat(LOOK_AHEAD + 1) + "<a/></r>";
    assertThat(reformat(Format.pretty(), longer)).isEqualTo(longer);
  }

  @Test
  void withAllDataAFlushLaysOutTheOpenElements() throws Exception {
    StringWriter out = new StringWriter();
    DataWriter w = new DataWriter(out);
    w.setFormat(w.getFormat().withAllData(true));
    w.startElement("p");
    w.dataElement("b", "un");
    w.flush();
    assertThat(out).hasToString("<p>\n  <b>un</b>");
    w.startElement("q");
    w.emptyElement("b");
    w.characters("late");
    end(w);
    w.characters("tied");
    w.emptyElement("i");
    end(w);
    assertThat(out).hasToString("<p>\n  <b>un</b><q><b/>late</q>tied<i/></p>");
  }

  @Test
  void aFlushWritesWhiteSpaceThatMayYetBeText() throws Exception {
    Function<Script, Script> afterFlush =
        next ->
            inRoot(
                w -> {
                  w.characters("\n ");
                  w.flush();
                  next.run(w);
                });
    assertThat(xml(Format.pretty(), afterFlush.apply(w -> w.characters("k"))))
        .isEqualTo("<r>\n k</r>");
    assertThat(xml(Format.pretty(), afterFlush.apply(w -> w.emptyElement("a"))))
        .isEqualTo("<r>\n <a/>\n</r>");
  }

  @Test
  void eachLevelGetsExactlyOneStep() throws Exception {
    List<String> lines =
        reformat(Format.pretty().withIndent("\t "), "<a>".repeat(200) + "</a>".repeat(200))
            .lines()
            .toList();
    for (int level = 0; level < 199; level++) {
      assertThat(lines.get(level)).isEqualTo("\t ".repeat(level) + "<a>");
      assertThat(lines.get(lines.size() - 1 - level)).isEqualTo("\t ".repeat(level) + "</a>");
    }
  }

  @Test
  void theStepCanChangeAtAnyTime() throws Exception {
    StringWriter out = new StringWriter();
    DataWriter w = new DataWriter(out);
    assertThat(w.getIndentStep()).isEqualTo(2);
    w.startElement("r");
    w.emptyElement("a");
    w.setIndentStep(0);
    w.emptyElement("b");
    w.setIndentStep(3);
    w.emptyElement("c");
    end(w);
    assertThat(out).hasToString("<r>\n  <a/>\n<b/>\n   <c/>\n</r>");
  }

  @Test
  void aFragmentsRootsGetLinesAndNoBlankOneAbove() throws Exception {
    assertThat(
            xml(
                Format.pretty().withDeclaration(false),
                document(
                    w -> {
                      w.setHeader("<!--h-->\n");
                      w.characters("\n");
                      comment(w, "c");
                      inRoot(x -> x.emptyElement("a")).run(w);
                      w.characters("\n\n");
                      w.emptyElement("b");
                      w.characters("\n ");
                    })))
        .isEqualTo("<!--h-->\n<!--c-->\n<r>\n  <a/>\n</r>\n<b/>\n");
  }

  @Test
  void aChangeOfFormatDoesNotEndTheLookAhead() throws Exception {
    assertThat(
            xml(
                Format.pretty(),
                inRoot(
                    w -> {
                      w.dataElement("b", "un");
                      w.setFormat(Format.pretty().withIndent("\t"));
                      w.characters("tied");
                    })))
        .isEqualTo("<r><b>un</b>tied</r>");
  }

  @Test
  void rawTextOutsideTheRootKeepsItsSpaces() throws Exception {
    assertThat(
            xml(
                Format.pretty().withOutputEscapingPIs(true),
                document(
                    w -> {
                      w.processingInstruction(Result.PI_DISABLE_OUTPUT_ESCAPING, "");
                      for (String piece : List.of("<!DOCTYPE", " ", "r>")) {
                        w.characters(piece);
                      }
                      w.emptyElement("r");
                    })))
        .endsWith("<!DOCTYPE r><r/>\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {" <!--c-->", "<!--c--> ", " <?p?> <!--c-->"})
  void aCommentDoesNotHideTheSpaceBetweenTwoWords(String between) throws Exception {
    String xml = "<p><b>a</b>" + between + "<i>b</i></p>";
    assertThat(Write.reformat(Format.compact(), xml)).isEqualTo(xml);
    assertThat(Write.reformat(Format.pretty(), xml)).isEqualTo(xml);
    assertThat(Write.reformat(Format.compact(), "<r><a/> <!--c-->\n<b/></r>"))
        .isEqualTo("<r><a/><!--c--><b/></r>");
  }
}
