package org.saxwriter.characters;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;
import static org.saxwriter.testing.Parse.source;
import static org.saxwriter.testing.Write.bytes;
import static org.saxwriter.testing.Write.cdata;
import static org.saxwriter.testing.Write.comment;
import static org.saxwriter.testing.Write.document;
import static org.saxwriter.testing.Write.empty;
import static org.saxwriter.testing.Write.end;
import static org.saxwriter.testing.Write.inRoot;
import static org.saxwriter.testing.Write.refusal;
import static org.saxwriter.testing.Write.start;
import static org.saxwriter.testing.Write.xml;

import java.io.ByteArrayOutputStream;
import java.io.OutputStreamWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.saxwriter.DOMOutputter;
import org.saxwriter.DataWriter;
import org.saxwriter.InvalidXMLException;
import org.saxwriter.LineBreak;
import org.saxwriter.XMLOutputter;
import org.saxwriter.XMLWriter;
import org.saxwriter.format.Format;
import org.saxwriter.format.IllegalContent;
import org.saxwriter.format.Method;
import org.saxwriter.testing.Infoset;
import org.saxwriter.testing.Infoset.Detail;
import org.saxwriter.testing.Parse;
import org.saxwriter.testing.Write.Script;

class CharsetTest {
  private static final String EVERY_CHARACTER =
      IntStream.rangeClosed(0, Character.MAX_CODE_POINT)
          .filter(
              c ->
                  c == 9
                      || c == 10
                      || c == 13
                      || (c >= 0x20 && c < 0xD800)
                      || (c >= 0xE000 && c < 0xFFFE)
                      || c > 0xFFFF)
          .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
          .toString();

  private static Script inEachConstruct(String value) {
    return document(
        w -> {
          start(w, "r", "k", value);
          w.dataElement("t", value);
          cdata(w, value);
          end(w);
        });
  }

  private static List<String> dataOf(String value) {
    return List.of(
        "start {}r {{}k=" + value + "}",
        "start {}t {}",
        "text " + value,
        "end",
        "text " + value,
        "end");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "UTF-8",
        "UTF-16",
        "ISO-8859-1",
        "US-ASCII",
        "windows-1252",
        "Shift_JIS",
        "GB18030"
      })
  @Tag("load")
  void everyCodePointComesBack(String encoding) throws Exception {
    byte[] written = bytes(Format.raw().withEncoding(encoding), inEachConstruct(EVERY_CHARACTER));
    assertThat(Infoset.of(source(written), Detail.DATA).equals(dataOf(EVERY_CHARACTER))).isTrue();
  }

  @TestFactory
  Stream<DynamicTest> everyCharsetCarriesWhatItIsGiven() {
    return Charset.availableCharsets().values().stream()
        .map(charset -> dynamicTest(charset.name(), () -> checkCharset(charset)));
  }

  private static void checkCharset(Charset charset) throws Exception {
    if (!charset.canEncode()
        || !charset.newEncoder().canEncode("<a>&#1;")
        || charset.name().equals("x-MacSymbol")) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> Format.raw().withEncoding(charset.name()))
          .withMessageContaining("cannot encode XML's markup");
      return;
    }
    // Neighbours matter: shift states, combining marks, and characters that encode as a pair.
    Random random = new Random(7);
    int[] blocks = {
      0x20, 0x80, 0x100, 0x250, 0x2C0, 0x300, 0x400, 0x5D0, 0x900, 0xE00, 0x2000, 0x3040, 0x3090,
      0x4E00, 0x5E00, 0xAC00, 0xFEC0, 0xFF60, 0x1F600, 0x20000
    };
    StringBuilder sample = new StringBuilder("¥\\‾~か゚");
    for (int i = 0; i < 1500; i++) {
      int block = blocks[random.nextInt(blocks.length)];
      random.ints(3, block, block + 0x60).forEach(sample::appendCodePoint);
    }
    byte[] written =
        bytes(Format.raw().withEncoding(charset.name()), inEachConstruct(sample.toString()));
    assertThat(Infoset.data(new String(written, charset))).isEqualTo(dataOf(sample.toString()));
    String part = sample.substring(0, 600);
    byte[] flushed =
        bytes(
            Format.raw().withEncoding(charset.name()),
            inRoot(
                w -> {
                  for (int c : part.codePoints().toArray()) {
                    w.characters(Character.toString(c));
                    w.flush();
                  }
                  w.characters(
                      Character.isHighSurrogate(part.charAt(599))
                          ? sample.substring(600, 601)
                          : "");
                }));
    assertThat(Infoset.data(new String(flushed, charset)).get(1)).startsWith("text " + part);
  }

  @ParameterizedTest
  @ValueSource(strings = {"IBM037", "ISO-2022-JP", "EUC-KR", "UTF-16LE", "UTF-16BE", "KOI8-R"})
  void aParserFindsTheEncodingByItself(String encoding) throws Exception {
    String value = "[é] 日本語 Ж 😀";
    assertThat(
            Infoset.of(
                source(bytes(Format.classic().withEncoding(encoding), inEachConstruct(value))),
                Detail.DATA))
        .isEqualTo(dataOf(value));
  }

  @Test
  void aOneWayMappingBecomesAReference() throws Exception {
    assertThat(
            xml(Format.raw().withEncoding("Shift_JIS"), document(w -> w.dataElement("r", "¥\\日"))))
        .endsWith("<r>&#165;\\日</r>\n");
  }

  @Test
  void aStatefulCharsetShiftsBackAtTheEnd() throws Exception {
    Format format = Format.raw().withEncoding("ISO-2022-JP").withMethod(Method.TEXT);
    assertThat(bytes(format, w -> w.characters("日"))).isEqualTo("日".getBytes("ISO-2022-JP"));
  }

  @Test
  void utf16HasOneByteOrderMark() throws Exception {
    Script script =
        inRoot(
            w -> {
              w.dataElement("a", "é");
              w.flush();
              w.startElement("b");
              w.characters("é");
              w.flush();
              end(w);
            });
    String expected = "<r>\n  <a>é</a>\n  <b>é</b>\n</r>";
    assertThat(bytes(Format.pretty().withEncoding("UTF-16"), script))
        .isEqualTo(("\uFEFF" + expected).getBytes(UTF_16BE));
    assertThat(bytes(Format.pretty().withEncoding("UTF-16LE"), script))
        .isEqualTo(expected.getBytes(UTF_16LE));
  }

  @Test
  void anOutputStreamWritersCharsetIsDeclared() throws Exception {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Writer latin1 = new OutputStreamWriter(out, ISO_8859_1);
    document(w -> w.dataElement("r", "é€")).run(new XMLWriter(latin1));
    assertThat(out.toString(ISO_8859_1))
        .isEqualTo(
            "<?xml version=\"1.0\" encoding=\"ISO-8859-1\" standalone=\"yes\"?>\n\n<r>é&#8364;</r>\n");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new XMLWriter(latin1, "UTF-16"))
        .withMessageContaining("conflicts");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new XMLWriter(latin1).setEncoding("IBM037"))
        .withMessageContaining("conflicts");
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,windows-1252",
    "UTF-8,US-ASCII",
    "ISO-8859-1,UTF-8",
    "Shift_JIS,ISO-2022-JP",
    "US-ASCII,KOI8-R"
  })
  void aNameThatIsNotTheWritersOwnKeepsTheOutputToAscii(String name, Charset own) throws Exception {
    String declaration = "<?xml version=\"1.0\" encoding=\"" + name + '"';
    String root = "<r>&#233;&#26085;</r>";
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Writer writer = new OutputStreamWriter(out, own);
    document(w -> w.dataElement("r", "é日")).run(new DataWriter(writer, name));
    assertThat(out.toString(ISO_8859_1)).startsWith(declaration).contains(root);

    out.reset();
    XMLOutputter calls = new XMLOutputter(writer, name);
    calls.declaration();
    calls.stylesheet("é");
    assertThrows(InvalidXMLException.class, () -> calls.comment("é"));
    calls.leaf("r", "é日");
    calls.endDocument();
    assertThat(out.toString(ISO_8859_1)).startsWith(declaration).endsWith("\"&#233;\"?>" + root);
    assertThat(calls.getEncoding()).isEqualTo(name);

    out.reset();
    new DOMOutputter(Format.raw().withEncoding(name))
        .output(Parse.JDK.dom(source(root), true), writer);
    assertThat(out.toString(ISO_8859_1)).isEqualTo(declaration + "?>\n" + root + "\n");
  }

  @Test
  void everyIso8859NameIsWrittenAsXmlencDoes() throws Exception {
    for (int part = 1; part <= 16; part++) {
      for (String name : List.of("ISO-8859-" + part, "iso-8859-" + part)) {
        StringWriter expected = new StringWriter();
        var xmlenc = new org.znerd.xmlenc.XMLOutputter(expected, name);
        xmlenc.declaration();
        xmlenc.startTag("r");
        xmlenc.attribute("k", "é€Жก");
        xmlenc.pcdata("é€Жก");
        xmlenc.endDocument();
        StringWriter written = new StringWriter();
        XMLOutputter ours = new XMLOutputter(written, name);
        ours.declaration();
        ours.startTag("r");
        ours.attribute("k", "é€Жก");
        ours.pcdata("é€Жก");
        ours.endDocument();
        assertThat(written).hasToString(expected.toString());
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "windows-874,windows-874",
    "MS874,windows-874",
    "x-windows-874,windows-874",
    "ISO-8859-11,ISO-8859-11",
    "Cp1252,windows-1252",
    "EUC-TW,EUC-TW",
    "windows-949,windows-949",
    "MacRoman,MacRoman"
  })
  void theDeclarationHasANameThatOthersKnow(String given, String declared) throws Exception {
    Script script = document(w -> w.emptyElement("r"));
    StringWriter out = new StringWriter();
    script.run(new XMLWriter(out, given));
    assertThat(List.of(out.toString(), xml(Format.raw().withEncoding(given), script)))
        .allMatch(xml -> xml.contains("encoding=\"" + declared + '"'));
  }

  @ParameterizedTest
  @CsvSource({"Cp943,Cp943", "x-MacRoman,MacRoman", "943,IBM943"})
  void aCharsetThatIsNotRegisteredKeepsTheNameGivenIfXmlAllowsIt(String given, String declared)
      throws Exception {
    StringWriter out = new StringWriter();
    document(w -> w.emptyElement("r")).run(new XMLWriter(out, given));
    assertThat(out.toString()).containsIgnoringCase("encoding=\"" + declared + '"');
  }

  @ParameterizedTest
  @CsvSource({"IBM037,0x25", "IBM500,0x25", "IBM01140,0x25", "x-IBM939,0x25", "IBM1047,0x15"})
  void aLineFeedInEbcdic(Charset charset, byte lineFeed) throws Exception {
    byte[] written = bytes(Format.raw().withEncoding(charset.name()), w -> w.characters("a\nb"));
    assertThat(written).containsExactly(0x81, lineFeed, 0x82);
    assertThat(new String(written, charset)).isEqualTo("a\nb");
  }

  @ParameterizedTest
  @CsvSource({
    "GBK,0x20AC,中",
    "GBK,0xE000,中",
    "GB18030,0xE78D,€",
    "windows-949,0xE000,한",
    "ISO-2022-JP,0xFF71,ア",
    "TIS-620,0xA0,ก"
  })
  void bytesThatOtherReadersRefuseBecomeAReference(String encoding, int refused, String kept)
      throws Exception {
    Format format = Format.raw().withEncoding(encoding);
    assertThat(xml(format, document(w -> w.dataElement("r", kept + Character.toString(refused)))))
        .contains(kept + "&#" + refused + ";");
  }

  @Test
  void aLineBreakPrintsAsItsCharacters() {
    assertThat(Stream.of(LineBreak.values()).map(LineBreak::toString))
        .containsExactly("", "\n", "\r\n", "\r");
  }

  @Test
  void aUtf8OutputStreamWriterNeedsNoLabel() throws Exception {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    document(w -> w.dataElement("r", "é")).run(new XMLWriter(new OutputStreamWriter(out, UTF_8)));
    assertThat(out.toString(UTF_8))
        .isEqualTo("<?xml version=\"1.0\" standalone=\"yes\"?>\n\n<r>é</r>\n");
  }

  @Test
  void whereXmlHasNoReferencesAnUnencodableCharacterIsRefused() {
    List<Script> scripts =
        List.of(
            w -> empty(w, "€"),
            inRoot(w -> empty(w, "c", "€", "")),
            inRoot(w -> empty(w, "{u}€:c")),
            w -> empty(w, "r", "xmlns:€", "u"),
            w -> comment(w, "€"),
            w -> w.processingInstruction("€", ""),
            w -> w.processingInstruction("p", "€"),
            w -> w.startDTD("€", null, null),
            w -> w.startDTD("r", null, "€"),
            w -> w.skippedEntity("€"));
    for (Script script : scripts) {
      assertThat(
              refusal(
                  Format.raw()
                      .withEncoding("ISO-8859-1")
                      .withIllegalContent(IllegalContent.REPLACE),
                  script))
          .contains("U+20AC", "ISO-8859-1 cannot encode it");
    }
  }

  @Test
  void eachDocumentOnAStreamHasItsOwnByteOrderMark() throws Exception {
    Script one = document(w -> w.emptyElement("r"));
    Format format = Format.raw().withEncoding("UTF-16");
    assertThat(
            new String(
                bytes(
                    format,
                    w -> {
                      one.run(w);
                      one.run(w);
                    }),
                UTF_16BE))
        .isEqualTo(new String(bytes(format, one), UTF_16BE).repeat(2))
        .startsWith("\uFEFF");
  }
}
