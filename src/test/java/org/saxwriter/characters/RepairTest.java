package org.saxwriter.characters;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.saxwriter.testing.Write.empty;
import static org.saxwriter.testing.Write.inRoot;
import static org.saxwriter.testing.Write.refusal;
import static org.saxwriter.testing.Write.xml;

import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jsoup.Jsoup;
import org.jsoup.helper.W3CDom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.saxwriter.DOMOutputter;
import org.saxwriter.InvalidXMLException;
import org.saxwriter.XMLOutputter;
import org.saxwriter.XMLWriter;
import org.saxwriter.format.Format;
import org.saxwriter.format.IllegalContent;
import org.saxwriter.format.TextMode;
import org.saxwriter.testing.Infoset;
import org.saxwriter.testing.RandomTrees;
import org.saxwriter.testing.Tree;
import org.saxwriter.testing.WriterApi;
import org.w3c.dom.Document;

/** Illegal content under the policies that replace or drop it, and text that comes in pieces. */
class RepairTest {
  private static final Format FRAGMENT = Format.raw().withDeclaration(false);
  private static final Format DROP = FRAGMENT.withIllegalContent(IllegalContent.DROP);

  private static String direct(Format format, String... pieces) throws Exception {
    StringWriter written = new StringWriter();
    XMLOutputter out = new XMLOutputter(written, format);
    out.startTag("r");
    for (String piece : pieces) {
      out.pcdata(piece);
    }
    out.endDocument();
    return written.toString().strip();
  }

  @ParameterizedTest
  @EnumSource
  void stringsMayPartASurrogatePair(IllegalContent policy) throws Exception {
    assertThat(direct(FRAGMENT.withIllegalContent(policy), "\uD83D", "", "\uDE00"))
        .isEqualTo("<r>😀</r>");
  }

  @Test
  void aHalfThatNothingCompletesIsRefusedByTheNextCall() {
    assertThatThrownBy(() -> direct(FRAGMENT, "a\uD800"))
        .isInstanceOf(InvalidXMLException.class)
        .hasMessageContaining("U+D800");
  }

  @Test
  void whatIsDroppedIsNotTakenForText() throws Exception {
    assertThat(direct(DROP.withTextMode(TextMode.TRIM), "x\uD800", " ")).isEqualTo("<r>x</r>");
    assertThat(xml(DROP.withTextMode(TextMode.NORMALIZE), inRoot(w -> w.characters("x \uD800 y"))))
        .isEqualTo("<r>x y</r>");
    assertThat(
            xml(
                DROP.withIndent(" "),
                inRoot(
                    w -> {
                      w.characters("\0");
                      empty(w, "a");
                    })))
        .isEqualTo("<r>\n <a/>\n</r>");
  }

  @Property(seed = "4")
  void noCutChangesWhatIsRepaired(@ForAll Random random) throws Exception {
    RandomTrees trees = new RandomTrees(random);
    Format format =
        FRAGMENT
            .withIllegalContent(trees.pick(List.of(IllegalContent.DROP, IllegalContent.REPLACE)))
            .withTextMode(trees.pick(List.of(TextMode.values())))
            .withCdataElements(trees.pick(List.of("r", "none")));
    String[] pieces = new String[1 + random.nextInt(6)];
    Arrays.setAll(
        pieces, i -> trees.pick(List.of("x", " ", "\n", "\uD83D", "\uDE00", "\0", "]", ">", "")));
    String whole = String.join("", pieces);
    assertThat(direct(format, pieces))
        .isEqualTo(direct(format, whole))
        .isEqualTo(xml(format, inRoot(w -> w.characters(whole))));
  }

  @ParameterizedTest
  @CsvSource({
    "xmlns:xml,undefined",
    "xmlns:xmlns,u",
    "xmlns:p,''",
    "xmlns,http://www.w3.org/2000/xmlns/",
    "xmlns:p,u\1u"
  })
  void anIllegalDeclarationIsDroppedOnRequest(String name, String uri) throws Exception {
    assertThat(refusal(w -> empty(w, "r", name, uri))).contains("withIllegalContent can drop");
    for (IllegalContent policy : List.of(IllegalContent.REPLACE, IllegalContent.DROP)) {
      for (WriterApi api : List.of(WriterApi.SAX, WriterApi.DIRECT, WriterApi.DOM)) {
        byte[] written =
            api.write(
                List.of(Tree.element("r").with(name, uri, "k", "v")),
                FRAGMENT.withIllegalContent(policy));
        assertThat(new String(written, UTF_8).strip()).isEqualTo("<r k=\"v\"/>");
      }
    }
  }

  @Test
  void aPageWithXmlLangIsWrittenUnderRepair() throws Exception {
    Document page = W3CDom.convert(Jsoup.parse("<html xml:lang='fi'><p>x"));
    // As some versions of jsoup do.
    page.setStrictErrorChecking(false);
    page.getDocumentElement().setAttribute("xmlns:xml", "undefined");
    assertThat(Infoset.data(new DOMOutputter(DROP).outputString(page)).get(0))
        .endsWith("{{http://www.w3.org/XML/1998/namespace}lang=fi}");
  }

  @Test
  void aFragmentDoesNotStartWithAByteOrderMark() throws Exception {
    assertThat(xml(w -> w.characters("\uFEFFa\uFEFF"))).isEqualTo("&#65279;a\uFEFF");
    assertThat(xml(DROP.withTextMode(TextMode.TRIM), w -> w.characters("\0\uFEFF")))
        .isEqualTo("&#65279;");
  }

  @Test
  void aHandlerGetsTrimmedText() throws Exception {
    StringWriter out = new StringWriter();
    XMLWriter writer =
        new XMLWriter(
            out, "UTF-8", (ch, start, length, inAttribute, to) -> to.write(ch, start, length));
    writer.setFormat(FRAGMENT.withTextMode(TextMode.TRIM));
    writer.dataElement("r", " a & b ");
    assertThat(out).hasToString("<r>a & b</r>");
  }
}
