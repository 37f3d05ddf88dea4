package org.saxwriter.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.saxwriter.cli.Run.run;

import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.saxwriter.format.LineSeparator;
import org.saxwriter.testing.Corpus;
import org.saxwriter.testing.Infoset;
import org.saxwriter.testing.Infoset.Detail;
import org.saxwriter.testing.Parse;

/** The options for files that are kept by hand. */
class KeepTest {
  private static final String TIDY =
"""
<?xml version='1.0' encoding='%s'?>
<!-- A licence,
     in two lines. -->

<!DOCTYPE project [
    <!ENTITY version "1.2 &#169;">   <!-- stays -->
    <!ENTITY notice '<b>&version;</b>, &amp; more'>
    <!ATTLIST item kind CDATA "plain"
                   xmlns:x CDATA "urn:x">
]>
<project name="é" xmlns="urn:p">
\t<version>&version;</version> <!-- bump me -->

\t<!-- two
\t     lines -->
\t<item/>
\t<item kind="plain" />
\t<p><b>un</b><i>tied</i></p>
\t<p>a -> b &gt; &#xA9;&#169;&#x1F600; &quot;é&apos; &notice;<br/>
second line ]]&gt;</p>
\t<script></script>
\t<code><![CDATA[a > b
c]]></code>
\t<?pi one
two?>
</project> <!-- end -->

""";

  @ParameterizedTest
  @CsvSource({
    "utf-8,UTF-8,false,LF",
    "UTF-8,UTF-8,true,CRLF",
    "windows-1252,windows-1252,false,CRLF",
    "UTF-16,UTF-16LE,true,CRLF",
    "UTF-16,UTF-16BE,true,LF",
    "ISO-8859-1,ISO-8859-1,false,CR"
  })
  void aTidyFileComesBackByteForByte(
      String label, Charset charset, boolean mark, LineSeparator separator) {
    String text = (mark ? "\uFEFF" : "") + TIDY.formatted(label).replace("\n", separator.text());
    byte[] file = text.getBytes(charset);
    assertThat(new String(run(file, "--keep").bytes(), charset)).isEqualTo(text);
    assertThat(run(file, "--keep", "--indent", "tab").bytes()).isEqualTo(file);
    byte[] askew = text.replace("\t<item", "   <item").replace("\t<p>", "<p>").getBytes(charset);
    assertThat(run(askew, "--keep", "--indent", "tab").bytes()).isEqualTo(file);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<r/>",
        "\n<r />\n\n",
        "\uFEFF<!--c--><r></r><?p?>",
        "<?xml version=\"1.1\" standalone='no' ?><r>&#1;</r>",
        "<!DOCTYPE r SYSTEM 'unread'><r>&x;</r>"
      })
  void whatStandsOutsideTheRootStays(String file) {
    assertThat(run(file, "--keep", "--indent", "2").output()).isEqualTo(file);
  }

  @Test
  void aLongFileKeepsEachTagsFormAcrossTheParsersBuffers() {
    StringBuilder file = new StringBuilder("<!--" + "c\n".repeat(50_000) + "-->\n<r>\n");
    Random random = new Random(1);
    for (int i = 0; i < 20_000; i++) {
      file.append(List.of(" <a/>\n", " <bb />\n", " <c k=\"/\"></c>\n").get(random.nextInt(3)));
    }
    String text =
        file.append("</r>").append("\n<!--e-->".repeat(10_000)).toString().replace("\n", "\r\n");
    assertThat(run(text, "--keep", "--indent", "1").output().equals(text)).isTrue();
  }

  @Test
  void anExternalEntityStaysAReference(@TempDir Path folder) throws Exception {
    Files.writeString(folder.resolve("one.xml"), "<chapter>&#65;<!--c--></chapter>\n");
    Files.writeString(
        folder.resolve("book.dtd"),
        "<!--d--><!ENTITY dash '&#x2014;'><!ATTLIST book lang CDATA 'en'>");
    String book =
        "<!DOCTYPE book SYSTEM 'book.dtd' [<!ENTITY one SYSTEM 'one.xml'>]>\n<book>&one;&dash;</book>\n";
    Path file = Files.writeString(folder.resolve("book.xml"), book);
    assertThat(run("", "--keep", "--local-entities", file.toString()).output()).isEqualTo(book);
  }

  @Test
  void anOptionWinsOverWhatIsKept() {
    String file = "<!--c-->\r\n\r\n<r>\r\n<a></a>é</r>\r\n";
    assertThat(run(file, "--keep", "--line-separator", "lf", "--empty-elements", "spaced").output())
        .isEqualTo("<!--c-->\n\n<r>\n<a />é</r>\n");
    assertThat(run(file, "--keep", "--encoding", "US-ASCII").output())
        .isEqualTo(
            "<?xml version=\"1.0\" encoding=\"US-ASCII\"?>\r\n" + file.replace("é", "&#233;"));
    assertThat(run("<?xml version='1.0'?>\r\n" + file, "--keep", "--no-declaration").output())
        .isEqualTo(file);
    assertThat(run(file, "--keep", "--compact").error(2)).contains("--keep and --compact");
  }

  @Test
  void spacesBetweenElementsAreLayoutOnRequest() {
    String file = "<r> <a/> <b/> </r>";
    assertThat(run(file, "--data", "--indent", "1").body()).isEqualTo("<r>\n <a/>\n <b/>\n</r>");
    assertThat(run(file, "--data", "--compact").body()).isEqualTo("<r><a/><b/></r>");
    Run without = run(file, "--indent", "1");
    assertThat(without.error(0)).startsWith("<stdin>: ").contains("--data");
    assertThat(new String(without.bytes(), UTF_8)).contains(file);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<r>text <a/> <b/></r>",
        "<r><p><a/> <b/></p></r>",
        "<r xml:space='preserve'><a/> <b/></r>",
        "<r><a/> <!--c-->\n<b/></r>"
      })
  void nothingIsSaidWhereDataWouldNotHelpTheRoot(String file) {
    assertThat(run(file, "--indent", "1").errors()).isEmpty();
  }

  @TestFactory
  Stream<DynamicTest> aRealFileKeepsItsBytesAndASecondRunChangesNothing() throws Exception {
    return Corpus.eachSmall(
        file -> {
          byte[] kept = run("", "--keep", file.toString()).bytes();
          assertThat(kept).isEqualTo(Files.readAllBytes(file));
          byte[] once = run(kept, "--keep", "--indent", "2").bytes();
          assertThat(once).isNotEmpty().isEqualTo(run(once, "--keep", "--indent", "2").bytes());
          assertThat(withoutIndentation(once)).isEqualTo(withoutIndentation(kept));
          String[] all = {
            "--keep",
            "--indent",
            "tab",
            "--width",
            "60",
            "--sort-attributes",
            "--empty-elements",
            "spaced",
            "--encoding",
            "UTF-8",
            "--prefix",
            "h=http://www.w3.org/1999/xhtml"
          };
          byte[] restyled = run(kept, all).bytes();
          assertThat(run(restyled, all).bytes()).isEqualTo(restyled);
          assertThat(data(restyled)).isEqualTo(data(kept));
        },
        "real");
  }

  private static String withoutIndentation(byte[] file) {
    return new String(file, ISO_8859_1).replace("\0", "").replaceAll("(?m)^[ \t]+", "");
  }

  private static List<String> data(byte[] file) throws Exception {
    return Infoset.of(Parse.source(file), Detail.DATA).stream()
        .filter(item -> !item.matches("text \\s*"))
        .toList();
  }

  @Test
  void thisProjectsPomIsTidy() {
    assertThat(run("", "--keep", "--indent", "2", "--check", "pom.xml").output()).isEmpty();
  }

  @Test
  void aTagsLaterLinesMoveWithItsFirst() {
    assertThat(
            run(
                    "<r>\n    <a x = '1'\n       y='2\n     3'\n    />\n</r>",
                    "--keep",
                    "--indent",
                    "1")
                .output())
        .isEqualTo("<r>\n <a x = '1'\n    y='2\n     3'\n />\n</r>");
  }

  @Test
  void markersSwitchTheFormatterOff() {
    String off = "<!-- @formatter:off -->\n     <a z='' b=''/>\n   <!-- @formatter:on -->\n";
    assertThat(
            run(
                    "<r>\n" + off + "<a z='' b=''/>\n</r>",
                    "--keep",
                    "--indent",
                    "1",
                    "--sort-attributes")
                .output())
        .isEqualTo("<r>\n " + off + " <a b='' z=''/>\n</r>");
  }

  @Test
  void textThatComesLateAndTheDtdKeepAnElementAsItIs() {
    for (String file :
        List.of(
            "<r>" + "\n   <a/>".repeat(15_000) + "text</r>",
            "<!DOCTYPE r [<!ATTLIST r xml:space CDATA 'preserve'>]><r>\n   <a/></r>")) {
      assertThat(run(file, "--keep", "--indent", "1").output().equals(file)).isTrue();
    }
  }

  @Test
  void longTextIsRecodedAcrossItsParts() throws Exception {
    String file =
        "<r>"
            + "é&amp;😀\r\n".repeat(40_000)
            + "<![CDATA["
            + "]]😀\r\n&<".repeat(40_000)
            + "]]></r>";
    byte[] ascii = run(file, "--keep", "--encoding", "US-ASCII", "--line-separator", "lf").bytes();
    assertThat(data(ascii).equals(Infoset.data(file))).isTrue();
    assertThat(run("<r>\n<!--é--></r>", "--keep", "--encoding", "US-ASCII").error(1))
        .contains(":2:", "U+00E9");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--no-declaration",
        "--prefix z=urn:a --sort-attributes",
        "--prefix =urn:a",
        "--encoding UTF-16",
        "--indent 2 --attribute-per-line"
      })
  void aSecondRunChangesNothing(String options) throws Exception {
    byte[] file =
        "<?xml version='1.0' encoding='ISO-8859-1'?>\n<a:r xmlns:a='urn:a' m='é' a:b=''>\n<c/>\n</a:r>\n"
            .getBytes(ISO_8859_1);
    String[] args = ("--keep " + options).split(" ", -1);
    byte[] once = run(file, args).bytes();
    assertThat(once).isNotEqualTo(file).isEqualTo(run(once, args).bytes());
    assertThat(data(once)).isEqualTo(data(file));
  }

  @Test
  void aFaultyFileNeverComesOutWhole() {
    Run run = run("<r>&nobody;</r>", "--keep");
    assertThat(run.error(1)).contains("nobody");
    assertThat(run.bytes()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aTagThatWouldPassTheWidthGetsALineForEachAttribute(boolean keeps) {
    String file =
        "<r>\n <a x=\"é\" y=\"1\"/>\n <a x=\"é\" y=\"12\"/>\n <b x=\"é\" y=\"12\">some long text here</b>\n</r>";
    assertThat(
            run(file, ((keeps ? "--keep " : "") + "--indent 1 --width 17").split(" ", -1)).body())
        .isEqualTo(file.replace("<a x=\"é\" y=\"12\"/>", "<a\n  x=\"é\"\n  y=\"12\"/>"));
  }

  @Test
  void setChangesWhatMatchesAndNothingElse() {
    String file =
        "<p xmlns='urn:p' xmlns:x='urn:x'\n   x:k = '1'>\n\t<div><v>1<!--c--></v><v/></div><v xmlns=''>1</v>\n</p>";
    assertThat(
            run(
                    file,
                    "--set",
                    "/p/div/v[1] | /p/v[. = 1 and 4 div 2]",
                    "<2",
                    "--set",
                    "/*/@x:k",
                    "--it's")
                .output())
        .isEqualTo(file.replace(">1<", ">&lt;2<").replace("'1'", "'--it&apos;s'"));
    assertThat(run(file, "--set", "/p/w", "2").error(1)).contains("Nothing matches /p/w");
    assertThat(run(file, "--set", "/p/div", "2").error(1)).contains("no leaf");
    assertThat(run(file, "--set", "//y:v", "2").error(1)).contains("prefix y");
    assertThat(run(file, "--set", "/p[", "2").error(1)).contains("/p[");
    assertThat(run(file, "--set", "//v", "\1").error(1)).contains("U+0001");
    assertThat(
            run(
                    "<a xmlns='u'>" + "<a>".repeat(11) + "</a>".repeat(12),
                    "--set",
                    "/a".repeat(12),
                    "x")
                .output())
        .contains("<a>x</a>");
  }

  @Test
  void aPrefixDoesNotMoveAnUnprefixedType() {
    String xsi = " xmlns:c='urn:c' xmlns:i='http://www.w3.org/2001/XMLSchema-instance'";
    assertThat(
            run(
                    "<c:a" + xsi + " i:type='T'><c:b><c:d i:type='T'/></c:b></c:a>",
                    "--keep",
                    "--prefix",
                    "=urn:c")
                .output())
        .isEqualTo(
            "<c:a" + xsi + " i:type='T'><b xmlns=\"urn:c\"><c:d i:type='T' xmlns=''/></b></c:a>");
  }
}
