package org.saxwriter.writers;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.saxwriter.InvalidXMLException;
import org.saxwriter.XMLOutputter;
import org.saxwriter.XMLWriter;
import org.saxwriter.format.Format;
import org.saxwriter.format.LineSeparator;
import org.saxwriter.format.Standalone;
import org.saxwriter.format.XmlVersion;
import org.saxwriter.testing.Infoset;
import org.saxwriter.testing.Parse;
import org.saxwriter.testing.Write;
import org.xml.sax.SAXException;

/** What is written in one pass, or into a buffer that an earlier writer had, is still right. */
class BufferReuseTest {
  /** Keeps the whole array of each write, as it is at that moment. */
  private static final class Nosy extends ByteArrayOutputStream {
    final StringBuilder arrays = new StringBuilder();

    @Override
    public synchronized void write(byte[] bytes, int offset, int length) {
      arrays.append(new String(bytes, ISO_8859_1));
      super.write(bytes, offset, length);
    }
  }

  private static void message(OutputStream out, String text) throws SAXException {
    XMLWriter w = new XMLWriter(out);
    w.startDocument();
    w.dataElement("m", text);
    w.endDocument();
  }

  @Test
  void aDestinationSeesNothingOfAnEarlierWriter() throws Exception {
    message(OutputStream.nullOutputStream(), "secret ".repeat(200));
    Nosy next = new Nosy();
    message(next, "x");
    assertThat(next.arrays).contains("<m>x</m>").doesNotContain("secret");
  }

  @Test
  void aWriterThatGoesOnAfterItsEndTouchesNoOtherWritersOutput() throws Exception {
    ByteArrayOutputStream first = new ByteArrayOutputStream();
    XMLWriter ended = new XMLWriter(first);
    Write.document(w -> w.emptyElement("a")).run(ended);
    ByteArrayOutputStream second = new ByteArrayOutputStream();
    XMLWriter open = new XMLWriter(second);
    open.startElement("b");
    Write.comment(ended, "late");
    open.endElement("b");
    assertThat(first.toString(UTF_8)).endsWith("<a/>\n<!--late-->\n");
    assertThat(second.toString(UTF_8)).isEqualTo("<b/>");
  }

  @Test
  void threadsNeverMixTheirMessages() {
    IntStream.range(0, 20_000)
        .parallel()
        .forEach(
            i -> {
              ByteArrayOutputStream out = new ByteArrayOutputStream();
              String text = String.valueOf(i).repeat(50);
              assertDoesNotThrow(() -> message(out, text));
              assertThat(out.toString(UTF_8)).endsWith("?>\n\n<m>" + text + "</m>\n");
            });
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 300, 1500, 2100, 9000, 70_000})
  void aTextThatIsRefusedAtItsEndLeavesTheTagOpen(int length) throws Exception {
    String bad = "é<x".repeat(length) + "\0";
    for (Format format : List.of(Format.raw(), Format.pretty())) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      StringWriter chars = new StringWriter();
      for (XMLOutputter out :
          List.of(new XMLOutputter(bytes, format), new XMLOutputter(chars, format))) {
        out.startTag("r");
        out.startTag("a");
        assertThrows(InvalidXMLException.class, () -> out.pcdata(bad));
        assertThrows(
            InvalidXMLException.class, () -> out.pcdata(bad.toCharArray(), 0, bad.length()));
        out.attribute("k", "v");
        out.endDocument();
      }
      assertThat(bytes.toString(UTF_8)).isEqualTo(chars.toString());
      assertThat(chars.toString()).matches("<r>\\s*<a k=\"v\"/>\\s*</r>\n");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 300, 1500, 9000, 70_000})
  void aTextThatIsRefusedAtItsEndLeavesNoTraceAfterOtherContent(int length) throws Exception {
    String good = "é<\uD83D\uDE00".repeat(length);
    for (Format format : List.of(Format.raw(), Format.pretty())) {
      assertThat(aroundText(format, good, good + "\0")).isEqualTo(aroundText(format, good, null));
    }
  }

  /**
   * Writes a good text between elements, and tries a bad one before each of them, if there is one.
   */
  private static String aroundText(Format format, String good, String bad) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    XMLOutputter out = new XMLOutputter(bytes, format);
    out.startTag("r");
    for (int i = 0; i < 3; i++) {
      if (bad != null) {
        assertThrows(InvalidXMLException.class, () -> out.pcdata(bad));
      }
      out.startTag("a");
      out.pcdata(good);
      if (bad != null) {
        assertThrows(InvalidXMLException.class, () -> out.pcdata(bad));
      }
      out.endTag();
    }
    out.endDocument();
    return bytes.toString(UTF_8);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ISO-8859-1", "UTF-16", "UTF-8"})
  void aCharacterAheadOfALongTextIsNotCutInTwo(String charset) throws Exception {
    String text = "x<".repeat(15_000);
    for (String last : List.of("é", "\uD83D\uDE00")) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      XMLOutputter out = new XMLOutputter(bytes, Format.classic().withEncoding(charset));
      out.startTag("r");
      out.pcdata(last);
      out.pcdata(text);
      out.endDocument();
      assertThat(Infoset.of(Parse.source(bytes.toByteArray()), Infoset.Detail.DATA))
          .contains("text " + last + text);
    }
  }

  @Test
  void latin1IsWholeWhereverTheBufferIsCut() throws Exception {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder();
    random.ints(60_000, 0, 12).forEach(i -> text.append("abcdefg<äÿ€\u00A0".charAt(i)));
    Write.Script script =
        Write.document(Write.inRoot(w -> w.dataElement("größe", text.toString())));
    for (Format format : List.of(Format.raw(), Format.pretty())) {
      byte[] bytes = Write.bytes(format.withEncoding("ISO-8859-1"), script);
      assertThat(Infoset.of(Parse.source(bytes), Infoset.Detail.DATA))
          .contains("start {}größe {}", "text " + text);
    }
  }

  @Test
  void eachWriterGetsItsOwnXmlDeclaration() throws Exception {
    Format first = Format.classic().withEncoding("UTF-8");
    String usual = "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n\n<r/>";
    Map<Format, String> others =
        Map.of(
            first.withVersion(XmlVersion.V1_1), usual.replace("1.0", "1.1"),
            first.withEncoding("US-ASCII"), usual.replace("UTF-8", "US-ASCII"),
            first.withStandalone(Standalone.NO), usual.replace("yes", "no"),
            first.withLineSeparator(LineSeparator.CRLF), usual.replace("\n", "\r\n"),
            first.withBlankLineAfterDeclaration(false), usual.replace("\n\n", "\n"));
    Write.Script script = Write.document(w -> w.emptyElement("r"));
    for (Map.Entry<Format, String> other : others.entrySet()) {
      assertThat(new String(Write.bytes(first, script), UTF_8)).startsWith(usual);
      assertThat(new String(Write.bytes(other.getKey(), script), UTF_8))
          .startsWith(other.getValue());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"urn:plain", "urn:a'b", "urn:a\"b", "urn:a&b<c", "urn:a\tb", "urn:é€"})
  void aNamespaceThatWasWrittenBeforeIsRightInEachQuoteAndCharset(String uri) throws Exception {
    Write.Script script =
        Write.document(
            w -> {
              w.startPrefixMapping("p", uri);
              w.emptyElement(uri, "r");
            });
    for (String charset : List.of("UTF-8", "US-ASCII", "UTF-16", "IBM037", "UTF-8")) {
      for (char quote : new char[] {'"', '\''}) {
        byte[] bytes = Write.bytes(Format.classic().withEncoding(charset).withQuote(quote), script);
        assertThat(Infoset.of(Parse.source(bytes), Infoset.Detail.DATA))
            .contains("start {" + uri + "}r {}");
        assertThat(new String(bytes, charset)).contains("xmlns:p=" + quote);
      }
    }
  }
}
