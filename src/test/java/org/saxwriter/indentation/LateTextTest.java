package org.saxwriter.indentation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.saxwriter.testing.Parse.source;
import static org.saxwriter.testing.Write.end;
import static org.saxwriter.testing.Write.inRoot;
import static org.saxwriter.testing.Write.parsing;
import static org.saxwriter.testing.Write.reformat;
import static org.saxwriter.testing.Write.refusal;
import static org.saxwriter.testing.Write.xml;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.saxwriter.DOMOutputter;
import org.saxwriter.XMLWriter;
import org.saxwriter.cli.Run;
import org.saxwriter.format.Format;
import org.saxwriter.testing.Parse;
import org.saxwriter.testing.Signatures;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.xml.sax.SAXException;

/** What only shows after the writer has had to indent: text, or a signature. */
class LateTextTest {
  private static final String LONG = "<p>" + "<b>x</b>".repeat(30_000);

  @Test
  void textPastTheLookAheadIsRefused() {
    assertThat(refusal(Format.pretty(), parsing(LONG + "tail</p>")))
        .contains("\"p\"", "withVerbatimElements", "withAllData");
    assertThat(Run.run(LONG + "tail</p>", "--indent", "2").error(1))
        .contains("--verbatim", "--data");
  }

  @Test
  void aTreeNeedsNoRefusal() throws Exception {
    Element tree = Parse.XERCES.dom(source(LONG + "tail</p>"), true).getDocumentElement();
    assertThat(new DOMOutputter(Format.pretty()).outputString(tree)).isEqualTo(LONG + "tail</p>");
  }

  private static void textAfterAFlush(XMLWriter w) throws Exception {
    w.startElement("p");
    w.dataElement("b", "un");
    w.flush();
    w.characters("tied");
    end(w);
  }

  @Test
  void textAfterAFlushIsRefused() {
    assertThat(refusal(Format.pretty(), LateTextTest::textAfterAFlush)).contains("\"p\"");
  }

  @Test
  void aPartWithSuchTextLeavesNothing() throws Exception {
    String written =
        xml(
            Format.pretty(),
            inRoot(
                w -> {
                  assertThrows(SAXException.class, () -> w.allOrNothing(() -> textAfterAFlush(w)));
                  assertThrows(
                      SAXException.class,
                      () -> w.allOrNothing(() -> w.allOrNothing(() -> textAfterAFlush(w))));
                  assertThrows(
                      SAXException.class,
                      () -> w.allOrNothing(() -> parsing(LONG + "tail</p>").run(w)));
                  w.emptyElement("next");
                }));
    assertThat(written).isEqualTo("<r>\n  <next/>\n</r>");
  }

  @Test
  void textAfterTwoRootsOfAFragmentIsRefused() {
    assertThat(
            refusal(
                Format.pretty(),
                w -> {
                  w.emptyElement("a");
                  w.emptyElement("b");
                  w.characters("tail");
                }))
        .contains("top level");
  }

  private static Document signed(int children) throws Exception {
    Document document =
        Parse.JDK.dom(source("<r>\n<a><b/></a>" + "<c>x</c>".repeat(children) + "</r>"), true);
    Signatures.sign(document);
    return document;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 30_000})
  void aSignedTreeStillVerifies(int children) throws Exception {
    for (Format format : List.of(Format.pretty(), Format.compact())) {
      assertThat(Signatures.verifies(new DOMOutputter(format).outputString(signed(children))))
          .isTrue();
    }
  }

  @Test
  void aSignedStreamStillVerifiesOrIsRefused() throws Exception {
    String small = new DOMOutputter().outputString(signed(1));
    assertThat(Signatures.verifies(reformat(Format.pretty(), small))).isTrue();
    assertThat(refusal(Format.pretty(), parsing(new DOMOutputter().outputString(signed(30_000)))))
        .contains("XML Signature");
    for (Run run :
        List.of(Run.run(small, "--indent", "4"), Run.run(small, "--keep", "--indent", "4"))) {
      assertThat(run.error(0)).contains("XML Signature");
      assertThat(Signatures.verifies(new String(run.bytes(), UTF_8))).isTrue();
    }
  }
}
