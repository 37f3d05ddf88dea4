package org.saxwriter.reading;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.fail;
import static org.saxwriter.testing.Parse.source;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.saxwriter.DataWriter;
import org.saxwriter.SafeParser;
import org.saxwriter.XMLWriter;
import org.saxwriter.format.Format;
import org.saxwriter.testing.Corpus;
import org.saxwriter.testing.Infoset;
import org.saxwriter.testing.Infoset.Detail;
import org.saxwriter.testing.Parse;
import org.saxwriter.testing.Subprocess;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXNotSupportedException;
import org.xml.sax.SAXParseException;
import org.xml.sax.XMLReader;

/** What a writer without a parent makes of its input. */
class SafeParserTest {
  private static final String UNREAD = "<!DOCTYPE a SYSTEM 'a.dtd'>";

  @TempDir Path folder;

  private static byte[] copy(InputSource input) throws Exception {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    XMLWriter writer = new XMLWriter(out);
    writer.setFormat(Format.raw());
    writer.parse(input);
    return out.toByteArray();
  }

  private static String copy(String xml) throws Exception {
    return new String(copy(source(xml.getBytes(UTF_8))), UTF_8);
  }

  @Test
  void oneLineIndentsAFileByItsNameOrItsUrl() throws Exception {
    Path file = Files.writeString(folder.resolve("a b%20.xml"), "<a><b/></a>");
    for (String name : List.of(file.toString(), file.toUri().toString())) {
      StringWriter out = new StringWriter();
      new DataWriter(out).parse(name);
      assertThat(out.toString()).endsWith("<a>\n  <b/>\n</a>\n");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
    <!DOCTYPE a [<!ENTITY x SYSTEM 'other'>]><a>&x;</a> | <a>&x;</a>
    <!DOCTYPE a SYSTEM 'other'><a>&x;</a>               | <a>&x;</a>
    <!DOCTYPE a [<!ENTITY % p SYSTEM 'other'>%p;]><a/>  | %p;
    <!DOCTYPE a [<!ENTITY % p SYSTEM 'other'>%p;]><a>&x;</a> | <a>&x;</a>
    <a xmlns:i='http://www.w3.org/2001/XMLSchema-instance' i:noNamespaceSchemaLocation='other'/> | Location="other"/>
    <a><include xmlns='http://www.w3.org/2001/XInclude' href='other' parse='text'/></a> | <include
    """)
  void noOtherFileIsOpened(String xml, String kept) throws Exception {
    Files.writeString(folder.resolve("other"), "<secret, and ill-formed in any role");
    Path file = Files.writeString(folder.resolve("a.xml"), xml);
    assertThat(new String(copy(source(file)), UTF_8)).contains(kept).doesNotContain("secret");
  }

  @Test
  void nothingMakesItOpenFiles() throws Exception {
    XMLReader parser = SafeParser.create();
    String feature = "http://xml.org/sax/features/external-general-entities";
    assertThrows(SAXNotSupportedException.class, () -> parser.setFeature(feature, true));
    XMLWriter writer = new XMLWriter(parser, new StringWriter());
    writer.setEntityResolver((publicId, systemId) -> fail("The resolver was asked"));
    writer.parse(source(UNREAD + "<a/>"));
    assertThat(parser.getFeature(feature)).isFalse();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        UNREAD + "\n<a t='caf&eacute;'/>",
        "<!DOCTYPE a [<!ENTITY % p SYSTEM 'p'>%p;]>\n<a t='&eacute;'/>",
        "<!DOCTYPE a []>\n<a>&eacute;</a>",
        UNREAD + "<a>&nbsp;\n<b t='&eacute;'>&nbsp;</b></a>",
        "<!DOCTYPE a SYSTEM 'a.dtd' [<!ENTITY e 'caf&eacute;'>]>\n<a t='&e;'/>",
        "<?xml version='1.1'?>" + UNREAD + "\n<a t='&eacute;'/>",
        "<!DOCTYPE a SYSTEM 'a.dtd' [\n<!ATTLIST a t CDATA 'caf&eacute;'>]><a/>"
      })
  void aReferenceThatAValueWouldLoseIsRefused(String xml) {
    SAXParseException e = assertThrows(SAXParseException.class, () -> copy(xml));
    assertThat(e).hasMessageContaining("eacute");
    assertThat(e.getLineNumber()).isEqualTo(2);
  }

  @Test
  void whatTheJdksParserDropsIsKeptOrRefused() throws Exception {
    assertThat(
            copy("<?a?><!DOCTYPE a [<!--<?no?>--><?p q?><!ENTITY e '<?no?>]'><?r?>]><?b?><a/>")
                .replaceAll("\\s*\n\\s*", ""))
        .endsWith("<?a?><!DOCTYPE a [<!--<?no?>--><!ENTITY e \"<?no?>]\"><?p q?><?r?>]><?b?><a/>");
    assertThatThrownBy(() -> copy("<!DOCTYPE a [<!ENTITY e '😀'>]><a>&e;</a>"))
        .hasMessageContaining("U+FFFF");
    assertThatThrownBy(
            () -> copy("<!DOCTYPE a [<!ENTITY % p \"<!ENTITY e '&#x20BB7;'>\">%p;]><a>&e;</a>"))
        .hasMessageContaining("U+FFFF");
    assertThatThrownBy(() -> copy("<?xml version='1.1'?><a><![CDATA[x]]]><![CDATA[y]]></a>"))
        .hasMessageContaining("CDATA");
  }

  @Test
  void bytesThatDoNotFitTheEncodingAreRefused() {
    byte[] wrong =
        "<?xml version='1.0' encoding='windows-1252'?>\n<a>\u0081</a>".getBytes(ISO_8859_1);
    SAXParseException e = assertThrows(SAXParseException.class, () -> copy(source(wrong)));
    assertThat(e).hasMessageContaining("not valid windows-1252");
    assertThat(e.getLineNumber()).isEqualTo(2);
    assertThatThrownBy(() -> copy("\uFEFF<?xml version='1.0' encoding='ISO-8859-1'?><a/>"))
        .isInstanceOf(SAXParseException.class)
        .hasMessageContaining("byte order mark");
  }

  @ParameterizedTest
  @ValueSource(strings = {"e9", "80", "c0af", "e080af", "eda080", "f08080af", "f6", "f09f98", "ff"})
  void bytesThatAreNotUtf8AreRefusedAtTheirLine(String hex) {
    String wrong = new String(HexFormat.of().parseHex(hex), ISO_8859_1);
    for (String xml :
        List.of(
            "\n<!--%s--><a/>",
            "<a>\ncaf%s</a>",
            "<a\nk='%s'/>",
            "<a/>\n%s",
            "<a>" + "x".repeat(50_000) + "\nx%s</a>")) {
      byte[] bytes = xml.replace("%s", wrong).getBytes(ISO_8859_1);
      SAXParseException e = assertThrows(SAXParseException.class, () -> copy(source(bytes)));
      assertThat(e).hasMessageContaining("not valid UTF-8");
      assertThat(e.getLineNumber()).isEqualTo(2);
    }
  }

  @Test
  void noCharacterIsDamagedWhereABufferEnds() throws Exception {
    for (int shift = 0; shift < 12; shift++) {
      String text = "x".repeat(shift) + "é€😀😀".repeat(4000);
      String root = "<a k=\"%1$s\">%1$s<!--%1$s--><?p %1$s?><![CDATA[%1$s]]></a>".formatted(text);
      assertThat(copy("<!DOCTYPE a [<?p " + text + "?>]>" + root))
          .contains("[<?p " + text + "?>]", root);
    }
  }

  @Test
  void theCallersEncodingWins() throws Exception {
    InputSource input =
        source("<?xml version='1.0' encoding='UTF-8'?><a>é</a>".getBytes(ISO_8859_1));
    input.setEncoding("ISO-8859-1");
    assertThat(new String(copy(input), UTF_8)).contains("<a>é</a>");
  }

  /** Copies each file to nowhere, and prints how that ended. */
  public static final class Copy {
    public static void main(String[] files) throws IOException {
      Locale.setDefault(Locale.GERMANY);
      for (String file : files) {
        try {
          XMLWriter writer = new XMLWriter(OutputStream.nullOutputStream());
          if (Files.size(Path.of(file)) < 10_000) {
            writer.startElement("all");
            writer.allOrNothing(() -> writer.parse(file));
          } else {
            writer.parse(file);
          }
          System.out.println("copied");
        } catch (SAXException e) {
          System.out.println("refused");
        }
      }
    }
  }

  private static String chain(int length, int width) {
    return IntStream.range(0, length)
        .mapToObj(i -> "<!ENTITY e" + i + " '" + ("&e" + (i + 1) + ";").repeat(width) + "'>")
        .collect(Collectors.joining("", "<!DOCTYPE a [", "<!ENTITY e" + length + " 'x'>]>"));
  }

  @Test
  void aSmallHeapTakesAnyNumberOfAmpersandsAndNoBomb() throws Exception {
    String large = "<!DOCTYPE a [<!ENTITY e0 '" + "€".repeat(100_000) + "'>]>";
    String many = "&amp;&#65;".repeat(3_100_000);
    List<String> documents =
        List.of(
            "<a>" + many + "</a>",
            chain(1, 1) + "<a>&e0;" + many + "</a>",
            chain(1990, 1) + "<a t='&e0;'>&e0;</a>",
            chain(12, 10) + "<a>&e0;</a>",
            chain(12, 10) + "<a t='&e0;'/>",
            chain(8, 10).replace("'x'", "'" + "<b/>".repeat(100) + "'") + "<a>&e0;</a>",
            chain(50_000, 1) + "<a t='&e0;'/>",
            large + "<a>" + "&e0;".repeat(100_000) + "</a>",
            large + "<a t='" + "&e0;".repeat(100_000) + "'/>",
            large.replace("]>", "<!ATTLIST b t CDATA '&e0;'>]><a>") + "<b/>".repeat(1000) + "</a>",
            UNREAD + "<a t='&eacute;'/>",
            "<a>");
    List<String> command = Subprocess.command(Copy.class.getName());
    for (String document : documents) {
      command.add(Files.writeString(folder.resolve(command.size() + ".xml"), document).toString());
    }
    assertThat(Subprocess.run(new ProcessBuilder(command)))
        .isEqualToNormalizingNewlines("copied\n".repeat(3) + "refused\n".repeat(9) + "exit 0");
  }

  @TestFactory
  Stream<DynamicTest> aRealDocumentComesBackWhole() throws IOException {
    return Corpus.each(
        file ->
            assertThat(Infoset.of(source(copy(source(file))), Detail.WHOLE))
                .isEqualTo(Infoset.of(source(file), Detail.WHOLE)),
        "real");
  }

  @Test
  void eachConformanceDocumentLosesNothingOrIsRefused() throws Exception {
    List<String> damaged = new ArrayList<>();
    List<String> refused = new ArrayList<>();
    for (Map.Entry<String, List<String>> document : ConformanceSuiteTest.documents().entrySet()) {
      try {
        InputSource again = source(copy(new InputSource(document.getKey())));
        again.setSystemId(document.getKey());
        List<String> items = Infoset.of(Parse.XERCES.reader(true, true), again, Detail.WHOLE);
        if (!withInstructionsLast(items).equals(withInstructionsLast(document.getValue()))) {
          damaged.add(document.getKey());
        }
      } catch (SAXException e) {
        refused.add(document.getKey() + ": " + e.getMessage());
      }
    }
    assertThat(damaged).isEmpty();
    assertThat(refused)
        .hasSizeLessThanOrEqualTo(15)
        .allMatch(message -> message.contains("entity"));
  }

  /** The DTD's instructions come back at its end. */
  private static List<String> withInstructionsLast(List<String> items) {
    return items.stream().sorted(Comparator.comparing(item -> item.startsWith("pi "))).toList();
  }
}
