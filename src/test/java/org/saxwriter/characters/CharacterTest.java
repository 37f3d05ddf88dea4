package org.saxwriter.characters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.saxwriter.testing.Write.attributes;
import static org.saxwriter.testing.Write.cdata;
import static org.saxwriter.testing.Write.comment;
import static org.saxwriter.testing.Write.document;
import static org.saxwriter.testing.Write.empty;
import static org.saxwriter.testing.Write.end;
import static org.saxwriter.testing.Write.ignorable;
import static org.saxwriter.testing.Write.inRoot;
import static org.saxwriter.testing.Write.refusal;
import static org.saxwriter.testing.Write.start;
import static org.saxwriter.testing.Write.xml;

import java.util.List;
import javax.xml.transform.Result;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.saxwriter.format.Format;
import org.saxwriter.format.IllegalContent;
import org.saxwriter.format.XmlVersion;
import org.saxwriter.testing.Infoset;
import org.saxwriter.testing.Write.Script;

class CharacterTest {
  private static final Format ASCII = Format.raw().withEncoding("US-ASCII");
  private static final Format XML11 = Format.raw().withVersion(XmlVersion.V1_1);

  /** A value in each construct that can hold characters. */
  private static List<Script> everywhere(String value) {
    return List.of(
        inRoot(w -> w.characters(value)),
        inRoot(w -> ignorable(w, value)),
        inRoot(w -> cdata(w, value)),
        w -> empty(w, "r", "k", value),
        inRoot(w -> empty(w, "c", "k", value)),
        inRoot(w -> comment(w, value)),
        inRoot(w -> w.processingInstruction("p", value)),
        inDtd(w -> w.internalEntityDecl("e", value)),
        inDtd(w -> w.attributeDecl("r", "k", "CDATA", null, value)),
        inDtd(w -> comment(w, value)));
  }

  private static Script inDtd(Script declarations) {
    return w -> {
      w.startDTD("r", null, null);
      declarations.run(w);
      w.endDTD();
      w.emptyElement("r");
    };
  }

  @Test
  void markupIsEscapedWhereItHasToBe() throws Exception {
    String value = "<>&\"'\t\n\r";
    assertThat(xml(w -> w.dataElement("", "r", "", attributes("k", value), value)))
        .isEqualTo("<r k=\"&lt;&gt;&amp;&quot;'&#9;&#10;&#13;\">&lt;&gt;&amp;\"'\t\n&#13;</r>");
  }

  @Test
  void aSurrogatePairMaySpanCalls() throws Exception {
    Script split =
        w -> {
          w.characters("a\uD83D");
          w.characters("");
          w.flush();
          w.characters("\uDE80b");
        };
    assertThat(xml(inRoot(split))).isEqualTo("<r>a🚀b</r>");
    assertThat(xml(ASCII, inRoot(split))).isEqualTo("<r>a&#128640;b</r>");
    assertThat(xml(inRoot(w -> cdata(w, "a\uD83D", "", "\uDE80b"))))
        .isEqualTo("<r><![CDATA[a🚀b]]></r>");
  }

  @Test
  void aSupplementaryCharacterIsOneReference() throws Exception {
    assertThat(xml(ASCII, w -> w.dataElement("", "r", "", attributes("a", "𠀀"), "𠀀")))
        .isEqualTo("<r a=\"&#131072;\">&#131072;</r>");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 0x1B, 0xD800, 0xDC00, 0xFFFE, 0xFFFF})
  void aForbiddenCharacterIsRefusedReplacedOrDroppedEverywhere(int c) throws Exception {
    for (String value : List.of("a%", "%b", "a".repeat(99) + "%" + "b".repeat(99))) {
      List<Script> bad = everywhere(value.replace('%', (char) c));
      for (int i = 0; i < bad.size(); i++) {
        assertThat(refusal(bad.get(i))).contains(String.format("U+%04X in ", c));
        assertThat(xml(Format.raw().withIllegalContent(IllegalContent.REPLACE), bad.get(i)))
            .isEqualTo(xml(everywhere(value.replace('%', '\uFFFD')).get(i)));
        assertThat(xml(Format.raw().withIllegalContent(IllegalContent.DROP), bad.get(i)))
            .isEqualTo(xml(everywhere(value.replace("%", "")).get(i)));
      }
    }
  }

  @Test
  void halfAPairIsReportedAtWhateverComesNext() {
    List<Script> next =
        List.of(
            w -> {},
            w -> w.emptyElement("c"),
            w -> comment(w, ""),
            w -> w.processingInstruction("p", ""),
            w -> cdata(w, "\uDE80"),
            w -> w.skippedEntity("e"));
    for (Script event : next) {
      assertThat(
              refusal(
                  inRoot(
                      w -> {
                        w.characters("\uD83D");
                        event.run(w);
                      })))
          .contains("U+D83D in text: a lone surrogate");
    }
  }

  @Test
  void xml11WritesControlsAndItsLineEndsAsReferences() throws Exception {
    String value = "\u0001\u007F\u0085\u009F\u2028";
    String references = "&#1;&#127;&#133;&#159;&#8232;";
    assertThat(
            xml(
                XML11,
                document(
                    w -> {
                      start(w, "r", "k", value);
                      w.characters(value);
                      cdata(w, "a" + value);
                      end(w);
                    })))
        .isEqualTo(
            "<?xml version=\"1.1\" encoding=\"UTF-8\"?>\n<r k=\""
                + references
                + "\">"
                + references
                + "<![CDATA[a]]>"
                + references
                + "</r>\n");
    assertThat(refusal(XML11, w -> w.characters("\0"))).contains("U+0000");
    assertThat(refusal(XML11, w -> comment(w, "\u0085")))
        .contains("U+0085", "only a character reference");
    assertThat(refusal(XML11, w -> w.processingInstruction("p", "\u0001"))).contains("U+0001");
  }

  @Test
  void cdataIsSplitAroundWhatItCannotHold() throws Exception {
    assertThat(xml(inRoot(w -> cdata(w, "a]", "]", ">b"))))
        .isEqualTo("<r><![CDATA[a]]]]><![CDATA[>b]]></r>");
    assertThat(xml(inRoot(w -> cdata(w, "a]]b]")))).isEqualTo("<r><![CDATA[a]]b]]]></r>");
    assertThat(xml(ASCII, inRoot(w -> cdata(w, "é\ra"))))
        .isEqualTo("<r>&#233;&#13;<![CDATA[a]]></r>");
    assertThat(xml(inRoot(w -> cdata(w)))).isEqualTo("<r><![CDATA[]]></r>");
    assertThat(
            xml(
                inRoot(
                    w -> {
                      w.characters("]]");
                      w.characters(">");
                    })))
        .isEqualTo("<r>]]&gt;</r>");
  }

  @Test
  void markupEndsACdataSectionWhoseEndComesLate() throws Exception {
    assertThat(
            xml(
                inRoot(
                    w -> {
                      w.startCDATA();
                      w.characters("a");
                      w.dataElement("b", "<");
                      w.endCDATA();
                    })))
        .isEqualTo("<r><![CDATA[a]]><b>&lt;</b></r>");
  }

  /** The buffer's sizes are powers of two, and the slices and scratch arrays divide them. */
  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "US-ASCII"})
  @Tag("load")
  void troubleSlidesAcrossEveryEdge(String encoding) throws Exception {
    String trouble = "]]>😀\r\n日&";
    Format format = Format.raw().withEncoding(encoding);
    for (int edge = 64; edge <= 32_768; edge *= 2) {
      for (int padding = Math.max(0, edge - 100); padding < edge + 4; padding++) {
        String value = "x".repeat(padding) + trouble;
        int cut = padding + padding % trouble.length();
        for (Script script :
            List.<Script>of(
                w -> {
                  w.characters(value.substring(0, cut));
                  w.characters(value.substring(cut));
                },
                w -> cdata(w, value.substring(0, cut), value.substring(cut)))) {
          assertThat(Infoset.data(xml(format, inRoot(script)))).contains("text " + value);
        }
        assertThat(Infoset.data(xml(format, inRoot(w -> empty(w, "c", "k", value)))))
            .contains("start {}c {{}k=" + value + "}");
      }
    }
  }

  @Test
  void fifthEditionNamesAreWritten() throws Exception {
    for (String name :
        List.of("\u2C00", "\u0132", "a\u203F", "\u200C", "😀", "\uFDF0", "\uDB7F\uDFFF")) {
      assertThat(xml(w -> empty(w, name, name, ""))).isEqualTo("<" + name + " " + name + "=\"\"/>");
      // XML 1.1 has the same names, and there Xerces can read them.
      assertThat(Infoset.data(xml(XML11, document(w -> empty(w, name)))))
          .contains("start {}" + name + " {}");
    }
    for (String name :
        List.of(
            "\u00D7",
            "\u037E",
            "\u203F",
            "a\u2000",
            "a\uFDD0",
            "\uDB80\uDC00",
            "a\uD800",
            "p:1",
            "p:",
            ":p")) {
      assertThat(refusal(w -> w.startElement(name))).contains("the element name");
    }
  }

  @Test
  void outputEscapingInstructionsAreRefusedUnlessHonoured() throws Exception {
    Script script =
        inRoot(
            w -> {
              w.processingInstruction(Result.PI_DISABLE_OUTPUT_ESCAPING, "");
              w.characters("<b/>");
              w.processingInstruction(Result.PI_ENABLE_OUTPUT_ESCAPING, "");
              w.characters("<");
            });
    assertThat(refusal(script)).contains("withOutputEscapingPIs");
    assertThat(xml(Format.raw().withOutputEscapingPIs(true), script)).isEqualTo("<r><b/>&lt;</r>");
  }

  @Test
  void whatLooksLikeIndentationIsWrittenAsItIs() throws Exception {
    for (String step : List.of(" ", "\t", "\n", "\r", "<", "x", "é")) {
      for (int count = 0; count < 40; count++) {
        String value = "\n" + step.repeat(count) + (count % 3 == 0 ? " " : "");
        assertThat(
                Infoset.data(
                    xml(
                        inRoot(
                            w ->
                                w.dataElement("", "c", "", attributes("k", "😀" + value), value)))))
            .contains("start {}c {{}k=😀" + value + "}", "text " + value);
      }
    }
  }

  @Test
  void aCommentIsCheckedWhereverItStands() {
    for (String bad : List.of("--", "a-", "-", "\r", "a--b")) {
      assertThat(refusal(inRoot(w -> comment(w, bad)))).contains("the comment");
    }
    assertThat(refusal(ASCII, inRoot(w -> comment(w, "é")))).contains("US-ASCII cannot encode it");
  }

  @Test
  void aRangeOutsideItsArrayIsNeverWrittenAsEmpty() {
    char[] chars = "   ".toCharArray();
    for (int length : new int[] {-1, 9, Integer.MAX_VALUE}) {
      for (Script call :
          List.<Script>of(
              w -> w.comment(chars, 1, length),
              w -> w.characters(chars, 1, length),
              w -> w.ignorableWhitespace(chars, 1, length))) {
        assertThatThrownBy(() -> xml(inRoot(call))).isInstanceOf(IndexOutOfBoundsException.class);
      }
    }
  }
}
