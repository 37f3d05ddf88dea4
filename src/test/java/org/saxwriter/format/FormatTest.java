package org.saxwriter.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.saxwriter.testing.Write.comment;
import static org.saxwriter.testing.Write.parsing;
import static org.saxwriter.testing.Write.reformat;
import static org.saxwriter.testing.Write.refusal;
import static org.saxwriter.testing.Write.xml;

import java.io.StringWriter;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.saxwriter.XMLWriter;
import org.saxwriter.testing.Write.Script;

class FormatTest {
  private static final Format RAW = Format.raw();
  private static final String DECLARATION = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>";

  private static String toPlainWriter(Format format) throws Exception {
    StringWriter out = new StringWriter();
    XMLWriter writer = new XMLWriter(out);
    writer.setFormat(format);
    parsing("<r>\n<a>é  b</a></r>").run(writer);
    return out.toString();
  }

  @Test
  void presets() throws Exception {
    assertThat(toPlainWriter(Format.classic()))
        .isEqualTo("<?xml version=\"1.0\" standalone=\"yes\"?>\n\n<r>\n<a>&#233;  b</a></r>\n");
    assertThat(toPlainWriter(RAW)).isEqualTo(DECLARATION + "\n<r>\n<a>é  b</a></r>\n");
    assertThat(toPlainWriter(Format.pretty()))
        .isEqualTo(DECLARATION + "\n<r>\n  <a>é  b</a>\n</r>\n");
    assertThat(toPlainWriter(Format.compact())).isEqualTo(DECLARATION + "\n<r><a>é b</a></r>\n");
  }

  @Test
  void aFormatIsAValue() {
    assertThat(RAW.withIndent("  "))
        .isEqualTo(Format.pretty())
        .hasSameHashCodeAs(Format.pretty())
        .isNotEqualTo(RAW);
    assertThat(RAW.indent()).isEmpty();
    assertThat(RAW.withMaxDepth(5).toString()).contains("maxDepth=5");
  }

  @ParameterizedTest
  @EnumSource
  void theLineSeparatorIsForAddedBreaksOnly(LineSeparator separator) throws Exception {
    String body = "<a k=\"&#10;\">1\n2<!--\n--></a>";
    assertThat(xml(Format.pretty().withLineSeparator(separator), parsing("<r>" + body + "</r>")))
        .isEqualTo(String.join(separator.text(), DECLARATION, "<r>", "  " + body, "</r>", ""));
  }

  @Test
  void theDeclaration() throws Exception {
    assertThat(toPlainWriter(RAW.withDeclaration(false))).startsWith("<r>");
    assertThat(toPlainWriter(RAW.withBlankLineAfterDeclaration(true)))
        .startsWith(DECLARATION + "\n\n<r>");
    assertThat(toPlainWriter(RAW.withVersion(XmlVersion.V1_1)))
        .startsWith("<?xml version=\"1.1\" ");
    assertThat(toPlainWriter(RAW.withStandalone(Standalone.NO))).contains(" standalone=\"no\"?>");
    assertThat(toPlainWriter(RAW.withStandalone(Standalone.YES))).contains(" standalone=\"yes\"?>");
    assertThat(toPlainWriter(Format.classic().withStandalone(Standalone.OMIT)))
        .startsWith("<?xml version=\"1.0\"?>");
    assertThat(toPlainWriter(RAW.withEncoding("ascii")))
        .contains("encoding=\"US-ASCII\"", "&#233;");
    Format whenNeeded = RAW.withEncodingLabel(EncodingLabel.WHEN_NEEDED);
    assertThat(toPlainWriter(whenNeeded.withEncoding("UTF-8")))
        .startsWith("<?xml version=\"1.0\"?>");
    assertThat(toPlainWriter(whenNeeded.withEncoding("latin1")))
        .contains("encoding=\"ISO-8859-1\"");
  }

  @Test
  void quote() throws Exception {
    assertThat(reformat(RAW.withQuote('\''), "<r xmlns='u' k='&apos;\"'/>"))
        .isEqualTo("<r xmlns='u' k='&apos;\"'/>");
  }

  @ParameterizedTest
  @CsvSource({"COLLAPSED,<a/>", "SPACED,<a />", "EXPANDED,<a></a>"})
  void emptyElements(EmptyElements spelling, String expected) throws Exception {
    assertThat(reformat(RAW.withEmptyElements(spelling), "<a/>")).isEqualTo(expected);
  }

  @Test
  void textModes() throws Exception {
    String kept = "<c><![CDATA[  ]]></c><p xml:space=\"preserve\">  </p><pre> x  </pre></r>";
    String input = "<r>\n<a> 1 \n 2 <b/> <b/></a>\n" + kept;
    Format format = RAW.withVerbatimElements("pre");
    assertThat(reformat(format.withTextMode(TextMode.TRIM), input))
        .isEqualTo("<r><a>1 \n 2<b/><b/></a>" + kept);
    assertThat(reformat(format.withTextMode(TextMode.NORMALIZE), input))
        .isEqualTo("<r><a> 1 2 <b/> <b/></a>" + kept);
  }

  @Test
  void trimKeepsALongRunInsideText() throws Exception {
    String inner = "a" + " ".repeat(50_000) + "b";
    assertThat(reformat(RAW.withTextMode(TextMode.TRIM), "<r> " + inner + " </r>"))
        .isEqualTo("<r>" + inner + "</r>");
  }

  @Test
  void cdataElements() throws Exception {
    assertThat(
            reformat(
                Format.pretty().withCdataElements("a", "{u}b"),
                "<r><a>&lt;<b>x</b>]]&gt;</a><b xmlns='u'>y</b><a/></r>"))
        .isEqualTo(
            "<r>\n  <a><![CDATA[<]]><b>x</b><![CDATA[]]]]><![CDATA[>]]></a>\n  <b xmlns=\"u\"><![CDATA[y]]></b>\n  <a/>\n</r>");
  }

  @Test
  void verbatimElements() throws Exception {
    assertThat(reformat(Format.pretty().withVerbatimElements("{}v"), "<r><v><a><b/></a></v></r>"))
        .isEqualTo("<r>\n  <v><a><b/></a></v>\n</r>");
  }

  @Test
  void sortedAttributes() throws Exception {
    assertThat(
            reformat(
                RAW.withAttributeOrder(AttributeOrder.SORTED),
                "<r b='' a='' xmlns:z='u' xmlns='v'><c z:k='' j=''/></r>"))
        .isEqualTo("<r xmlns=\"v\" xmlns:z=\"u\" a=\"\" b=\"\"><c j=\"\" z:k=\"\"/></r>");
  }

  @Test
  void oneAttributeToALine() throws Exception {
    assertThat(
            reformat(
                Format.pretty().withAttributePerLine(true),
                "<r xmlns='u' a='1'><c k='1'/><p><b x='1' y='2'/>late</p></r>"))
        .isEqualTo(
            "<r\n  xmlns=\"u\"\n  a=\"1\">\n  <c k=\"1\"/>\n  <p><b x=\"1\" y=\"2\"/>late</p>\n</r>");
  }

  @Test
  void nonAsciiEscaped() throws Exception {
    assertThat(reformat(RAW.withNonAsciiEscaped(true), "<é k='é'>é<!--é--></é>"))
        .isEqualTo("<é k=\"&#233;\">&#233;<!--é--></é>");
  }

  @Test
  void illegalDelimitersAreRepairedOnRequest() throws Exception {
    Script script =
        w -> {
          comment(w, "a---b-");
          w.processingInstruction("p", "a??>>");
        };
    assertThat(xml(RAW.withIllegalContent(IllegalContent.REPLACE), script))
        .isEqualTo("<!--a- - -b- --><?p a?? >>?>");
    assertThat(xml(RAW.withIllegalContent(IllegalContent.DROP), script))
        .isEqualTo("<!--a-b--><?p a???>");
  }

  @Test
  void maxDepth() throws Exception {
    assertThat(reformat(RAW.withMaxDepth(2), "<a><b/></a>")).isEqualTo("<a><b/></a>");
    assertThat(refusal(RAW.withMaxDepth(2), parsing("<a><b><c/></b></a>")))
        .contains("deeper than 2 levels");
  }

  @Test
  void aBadOptionIsRefusedWhenItIsSet() {
    Map<String, UnaryOperator<Format>> options =
        Map.of(
            "An indent must be white space", f -> f.withIndent("-"),
            "Unknown encoding \"UTF-9\"", f -> f.withEncoding("UTF-9"),
            "XML 1.1 needs the declaration",
                f -> f.withVersion(XmlVersion.V1_1).withDeclaration(false),
            "a parser reads XML 1.0", f -> f.withDeclaration(false).withVersion(XmlVersion.V1_1),
            "The quote must be", f -> f.withQuote('`'),
            "at least 1", f -> f.withMaxDepth(0),
            "without a prefix", f -> f.withCdataElements("p:a"));
    options.forEach(
        (cause, option) ->
            assertThatIllegalArgumentException()
                .isThrownBy(() -> assertThat(option.apply(RAW)).isNull())
                .withMessageContaining(cause));
  }
}
