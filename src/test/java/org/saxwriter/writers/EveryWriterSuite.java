package org.saxwriter.writers;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;
import static org.saxwriter.testing.Tree.element;
import static org.saxwriter.testing.Tree.leaf;
import static org.saxwriter.testing.Tree.text;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.function.Executable;
import org.saxwriter.format.Format;
import org.saxwriter.format.IllegalContent;
import org.saxwriter.format.TextMode;
import org.saxwriter.format.XmlVersion;
import org.saxwriter.testing.Tree;
import org.saxwriter.testing.Tree.Kind;
import org.saxwriter.testing.WriterApi;

/** What every way of writing must do alike: the same bytes, or the same refusal. */
abstract class EveryWriterSuite {
  private static final String DECLARATION = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";
  private static final Format RAW = Format.raw();

  abstract WriterApi api();

  /** Writes the top-level nodes. */
  byte[] bytes(List<Tree> nodes, Format format) throws Exception {
    return api().write(nodes, format);
  }

  /** Whether a node can be made at all, on its way to this api. */
  boolean holds(Tree node) {
    return true;
  }

  /** A test that the nodes give this text, or no test if they cannot be made. */
  private Stream<DynamicTest> writes(Format format, List<Tree> nodes, String expected) {
    return testOf(
        nodes,
        "is written",
        () ->
            assertThat(new String(bytes(nodes, format), format.encoding().orElse(UTF_8)))
                .isEqualTo(expected));
  }

  private Stream<DynamicTest> refuses(Format format, Tree root, String message) {
    return testOf(
        List.of(root),
        message,
        () ->
            assertThatThrownBy(() -> bytes(List.of(root), format))
                .isInstanceOf(api().refusal())
                .hasMessageStartingWith("Cannot write " + message)
                .hasMessageContaining("(at /r"));
  }

  private Stream<DynamicTest> testOf(List<Tree> nodes, String name, Executable check) {
    return nodes.stream().allMatch(this::holds)
        ? Stream.of(dynamicTest(name, check))
        : Stream.empty();
  }

  @TestFactory
  Stream<DynamicTest> everyKindOfNode() {
    Tree root =
        element("r", text("<&>\r😀"), leaf(Kind.CDATA, "]]>"), element("e"), element("f", text("")))
            .with("k", "\"\t\n");
    return writes(
        RAW,
        List.of(leaf(Kind.COMMENT, "c"), root, leaf(Kind.INSTRUCTION, "d")),
        DECLARATION
            + "<!--c-->\n<r k=\"&quot;&#9;&#10;\">&lt;&amp;&gt;&#13;😀<![CDATA[]]]]><![CDATA[>]]><e/><f></f></r>\n<?pi d?>\n");
  }

  @TestFactory
  Stream<DynamicTest> theClassicLook() {
    return writes(
        Format.classic(),
        List.of(element("r")),
        "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n\n<r/>\n");
  }

  @TestFactory
  Stream<DynamicTest> namespacesAreDeclaredAndRepaired() {
    Tree root =
        element("{a}r", element("c"), element("{b}p:d").with("{c}p:k", "1"))
            .with("k", "1", "xmlns:t", "t");
    return writes(
        RAW.withQuote('\''),
        List.of(root),
        DECLARATION
            + "<r xmlns:t='t' xmlns='a' k='1'><c xmlns=''/><p:d xmlns:p='b' xmlns:_NS1='c' _NS1:k='1'/></r>\n");
  }

  @TestFactory
  Stream<DynamicTest> layoutLeavesLateTextAlone() {
    Tree root =
        element(
            "r",
            text("\n"),
            element("p", element("b", text("un")), text("tied")),
            element("l", element("i")));
    return writes(
        Format.pretty().withDeclaration(false),
        List.of(root),
        "<r>\n  <p><b>un</b>tied</p>\n  <l>\n    <i/>\n  </l>\n</r>\n");
  }

  @TestFactory
  Stream<DynamicTest> aLegacyEncoding() {
    return writes(
        RAW.withEncoding("latin1"),
        List.of(element("é", text("é€"), leaf(Kind.CDATA, "é€"))),
        "<?xml version=\"1.0\" encoding=\"ISO-8859-1\"?>\n<é>é&#8364;<![CDATA[é]]>&#8364;</é>\n");
  }

  @TestFactory
  Stream<DynamicTest> xml11AndRepair() {
    return writes(
        RAW.withVersion(XmlVersion.V1_1).withIllegalContent(IllegalContent.REPLACE),
        List.of(element("r", text("\1\0"), leaf(Kind.COMMENT, "--"))),
        "<?xml version=\"1.1\" encoding=\"UTF-8\"?>\n<r>&#1;\uFFFD<!--- - --></r>\n");
  }

  @TestFactory
  Stream<DynamicTest> aDroppedCharacterLeavesOneSpace() {
    return writes(
        RAW.withTextMode(TextMode.NORMALIZE).withIllegalContent(IllegalContent.DROP),
        List.of(element("r", text("x \uD800 y"))),
        DECLARATION + "<r>x y</r>\n");
  }

  @TestFactory
  Stream<DynamicTest> refusals() {
    return Stream.of(
            refuses(
                RAW,
                element("r", element("7up")),
                "the element name \"7up\": an XML name cannot start with U+0037"),
            refuses(
                RAW,
                element("r").with("x/y", ""),
                "the attribute name \"x/y\": an XML name cannot contain U+002F"),
            refuses(
                RAW,
                element("r").with("k", "\0"),
                "U+0000 in the value of the attribute \"k\": XML forbids"),
            refuses(RAW, element("r", text("\uD800")), "U+D800 in text: a lone surrogate"),
            refuses(RAW, element("r", leaf(Kind.CDATA, "\uFFFF")), "U+FFFF in a CDATA section"),
            refuses(RAW, element("r", leaf(Kind.COMMENT, "--")), "the comment \"--\""),
            refuses(
                RAW,
                element("r", leaf(Kind.INSTRUCTION, "?>")),
                "the processing instruction \"?>\""),
            refuses(
                RAW,
                element("r", element("p:c")),
                "the element name \"p:c\": nothing declares its prefix"),
            refuses(
                RAW, element("r").with("xmlns:p", ""), "the namespace declaration xmlns:p=\"\""),
            refuses(
                RAW.withEncoding("ascii"),
                element("r", element("é")),
                "U+00E9 in the element name \"é\": US-ASCII cannot"),
            refuses(
                RAW.withMaxDepth(1),
                element("r", element("c")),
                "the element: it is nested deeper than 1"))
        .flatMap(tests -> tests);
  }
}
