package org.saxwriter;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.saxwriter.testing.Tree.element;
import static org.saxwriter.testing.Tree.leaf;
import static org.saxwriter.testing.Tree.text;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.saxwriter.format.Format;
import org.saxwriter.format.IllegalContent;
import org.saxwriter.format.XmlVersion;
import org.saxwriter.testing.Door;
import org.saxwriter.testing.Tree;
import org.saxwriter.testing.Tree.Kind;

/** What every way of writing must do alike: the same bytes, or the same refusal. */
abstract class DoorSuite {
  private static final String DECLARATION = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";
  private static final Format RAW = Format.raw();

  abstract Door door();

  /** Writes the top-level nodes. */
  byte[] bytes(List<Tree> nodes, Format format) throws Exception {
    return door().write(nodes, format);
  }

  /** Whether a node can be made at all, on its way to this door. */
  boolean holds(Tree node) {
    return true;
  }

  private String write(Format format, Tree... nodes) throws Exception {
    assumeTrue(Stream.of(nodes).allMatch(this::holds), "This DOM cannot hold the tree");
    return new String(bytes(List.of(nodes), format), format.encoding().orElse(UTF_8));
  }

  private void assertRefused(Format format, Tree root, String message) {
    if (!holds(root)) {
      return;
    }
    assertThatThrownBy(() -> write(format, root))
        .isInstanceOf(door().refusal())
        .hasMessageStartingWith("Cannot write " + message)
        .hasMessageContaining("(at /r");
  }

  @Test
  void everyKindOfNode() throws Exception {
    Tree root =
        element("r", text("<&>\r😀"), leaf(Kind.CDATA, "]]>"), element("e"), element("f", text("")))
            .with("k", "\"\t\n");
    assertThat(write(RAW, leaf(Kind.COMMENT, "c"), root, leaf(Kind.INSTRUCTION, "d")))
        .isEqualTo(
            DECLARATION
                + "<!--c-->\n<r k=\"&quot;&#9;&#10;\">&lt;&amp;&gt;&#13;😀<![CDATA[]]]]><![CDATA[>]]><e/><f></f></r>\n<?pi d?>\n");
  }

  @Test
  void theClassicLook() throws Exception {
    assertThat(write(Format.classic(), element("r")))
        .isEqualTo("<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n\n<r/>\n");
  }

  @Test
  void namespacesAreDeclaredAndRepaired() throws Exception {
    Tree root =
        element("{a}r", element("c"), element("{b}p:d").with("{c}p:k", "1"))
            .with("k", "1", "xmlns:t", "t");
    assertThat(write(RAW.withQuote('\''), root))
        .isEqualTo(
            DECLARATION
                + "<r xmlns:t='t' xmlns='a' k='1'><c xmlns=''/><p:d xmlns:p='b' xmlns:_NS1='c' _NS1:k='1'/></r>\n");
  }

  @Test
  void layoutLeavesLateTextAlone() throws Exception {
    Tree root =
        element(
            "r",
            text("\n"),
            element("p", element("b", text("un")), text("tied")),
            element("l", element("i")));
    assertThat(write(Format.pretty().withDeclaration(false), root))
        .isEqualTo("<r>\n  <p><b>un</b>tied</p>\n  <l>\n    <i/>\n  </l>\n</r>\n");
  }

  @Test
  void aLegacyEncoding() throws Exception {
    assertThat(write(RAW.withEncoding("latin1"), element("é", text("é€"), leaf(Kind.CDATA, "é€"))))
        .isEqualTo(
            "<?xml version=\"1.0\" encoding=\"ISO-8859-1\"?>\n<é>é&#8364;<![CDATA[é]]>&#8364;</é>\n");
  }

  @Test
  void xml11AndRepair() throws Exception {
    assertThat(
            write(
                RAW.withVersion(XmlVersion.V1_1).withIllegalContent(IllegalContent.REPLACE),
                element("r", text("\1\0"), leaf(Kind.COMMENT, "--"))))
        .isEqualTo("<?xml version=\"1.1\" encoding=\"UTF-8\"?>\n<r>&#1;\uFFFD<!--- - --></r>\n");
  }

  @Test
  void refusals() {
    assertRefused(
        RAW,
        element("r", element("7up")),
        "the element name \"7up\": an XML name cannot start with U+0037");
    assertRefused(
        RAW,
        element("r").with("x/y", ""),
        "the attribute name \"x/y\": an XML name cannot contain U+002F");
    assertRefused(
        RAW,
        element("r").with("k", "\0"),
        "U+0000 in the value of the attribute \"k\": XML forbids");
    assertRefused(RAW, element("r", text("\uD800")), "U+D800 in text: a lone surrogate");
    assertRefused(RAW, element("r", leaf(Kind.CDATA, "\uFFFF")), "U+FFFF in a CDATA section");
    assertRefused(RAW, element("r", leaf(Kind.COMMENT, "--")), "the comment \"--\"");
    assertRefused(
        RAW, element("r", leaf(Kind.INSTRUCTION, "?>")), "the processing instruction \"?>\"");
    assertRefused(
        RAW, element("r", element("p:c")), "the element name \"p:c\": nothing declares its prefix");
    assertRefused(RAW, element("r").with("xmlns:p", ""), "the namespace declaration xmlns:p=\"\"");
    assertRefused(
        RAW.withEncoding("ascii"),
        element("r", element("é")),
        "U+00E9 in the element name \"é\": US-ASCII cannot");
    assertRefused(
        RAW.withMaxDepth(1), element("r", element("c")), "the element: it is nested deeper than 1");
  }
}
