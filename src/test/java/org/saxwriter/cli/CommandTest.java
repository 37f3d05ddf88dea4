package org.saxwriter.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.saxwriter.cli.Run.DECLARATION;
import static org.saxwriter.cli.Run.run;
import static org.saxwriter.testing.Parse.source;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.saxwriter.testing.Corpus;
import org.saxwriter.testing.Infoset;
import org.saxwriter.testing.Infoset.Detail;
import org.saxwriter.testing.Subprocess;

class CommandTest {
  private static final String SHEET_START =
      "<xsl:stylesheet version='1.0' xmlns:xsl='http://www.w3.org/1999/XSL/Transform'>";

  @TempDir Path folder;

  private String file(String name, String content) throws IOException {
    return Files.writeString(folder.resolve(name), content).toString();
  }

  private String sheet(String templates) throws IOException {
    return file("sheet.xsl", SHEET_START + templates + "</xsl:stylesheet>");
  }

  @TestFactory
  Stream<DynamicTest> realDocumentsComeBackWhole() throws IOException {
    return Corpus.each(
        file ->
            assertThat(Infoset.of(source(run("", file.toString()).output()), Detail.WHOLE))
                .isEqualTo(Infoset.of(source(file), Detail.WHOLE)),
        "real");
  }

  @Test
  void options() {
    String input = "<r xmlns:q='u'>\n<q:a>é  €</q:a></r>";
    assertThat(run(input).output()).isEqualTo(DECLARATION + input.replace('\'', '"') + "\n");
    assertThat(run(input, "--indent", "1", "-").body())
        .isEqualTo("<r xmlns:q=\"u\">\n <q:a>é  €</q:a>\n</r>");
    assertThat(run(input, "--compact", "--no-declaration").output())
        .isEqualTo("<r xmlns:q=\"u\"><q:a>é €</q:a></r>\n");
    assertThat(new String(run(input, "--encoding", "latin1").bytes(), ISO_8859_1))
        .contains("ISO-8859-1", "é  &#8364;");
    assertThat(run(input, "--encoding", "latin1", "--no-declaration").output())
        .contains("&#233;  &#8364;");
    assertThat(run(input, "--prefix", "p=u").body()).contains("xmlns:p=\"u\">\n<p:a>");
    assertThat(run("", "--help").output()).contains("--xslt", "Examples:");
    assertThat(run("", "--version").output()).startsWith("saxwriter ");
  }

  @ParameterizedTest
  @CsvSource({
    "--nope,Unknown option",
    "--indent x,not an int",
    "--indent -1,0 to 64",
    "--indent 2 --compact,exclude",
    "--encoding UTF-9,Unknown encoding",
    "--prefix p,p=URI",
    "--prefix 1=u,cannot start",
    "a b,Unmatched",
    "--no-declaration --encoding IBM037,without its declaration"
  })
  void aWrongCallHasStatusTwo(String args, String cause) {
    assertThat(run("<r/>", args.split(" ", -1)).error(2)).startsWith("saxwriter: ").contains(cause);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,UTF-8,\uFEFF",
    "UTF-16,UTF-16LE,\uFEFF",
    "UTF-16,UTF-16BE,\uFEFF",
    "UTF-16LE,UTF-16LE,''",
    "UTF-32,UTF-32LE,\uFEFF",
    "windows-1252,windows-1252,''",
    "IBM01140,IBM01140,''",
    "GB18030,GB18030,''"
  })
  void aFileAsSavedGivesWhatACleanOneDoes(String declared, String actual, String mark) {
    String saved =
        mark + "<?xml version='1.0' encoding='" + declared + "'?>\r\n<r>\r\n<a>é\r\n€</a></r>\r\n";
    assertThat(run(saved.getBytes(Charset.forName(actual))).output())
        .isEqualTo(run("<r>\n<a>é\n€</a></r>").output());
  }

  @Test
  void anInvisibleCharacterOutsideTheRootIsNamed() {
    assertThat(run("\uFEFF\uFEFF<r/>").error(1))
        .isEqualTo(
            "<stdin>:1:1: The character U+FEFF (byte order mark) stands outside the root element, where no text is allowed");
    assertThat(run("<!--c-->\n\u00A0<r/>").error(1))
        .startsWith("<stdin>:2:1: The character U+00A0 (no-break space)");
    assertThat(run("<r/>\r\n\u001A", "--keep").error(1))
        .startsWith("<stdin>:2:1: The character U+001A");
    assertThat(run("<r/>\0\0").error(1)).startsWith("<stdin>:1:5: The character U+0000 (null)");
    assertThat(run("<r/>x").error(1)).endsWith("Content is not allowed in trailing section.");
  }

  @Test
  void aFileThatIsNotXmlAsSavedIsToldWhy() {
    String latin1 = "<?xml version='1.0' encoding='ISO-8859-1'?><r/>";
    assertThat(run("\n" + latin1).error(1))
        .isEqualTo(
            "<stdin>:2:1: A blank line or white space stands before the XML declaration, which must come first");
    assertThat(run("\uFEFF" + latin1).error(1))
        .isEqualTo(
            "<stdin>:1:31: The file declares the encoding ISO-8859-1, but its byte order mark says UTF-8");
    assertThat(run(latin1.replace("ISO-8859-1", "UTF-16")).error(1))
        .endsWith("UTF-16, but its bytes are not in that encoding");
    assertThat(run("<r>\r\n é</r>".getBytes(ISO_8859_1)).error(1))
        .isEqualTo(
            "<stdin>:2:2: The file has bytes that are not valid UTF-8, the encoding of a file that declares none");
    assertThat(
            run("<?xml version='1.0' encoding='windows-1252'?><r>\u0081</r>".getBytes(ISO_8859_1))
                .error(1))
        .contains("are not valid windows-1252, the encoding that the file declares");
    assertThat(run("").error(1)).isEqualTo("<stdin>:1:1: The file is empty");
  }

  @Test
  void anErrorIsOneLineWithItsPlace() throws IOException {
    String bad = file("bad.xml", "<r>\n<a></r>");
    assertThat(run("", bad).error(1)).startsWith(bad + ":2:6: ");
    assertThat(run("<r>\n<é/></r>", "--encoding", "ascii").error(1))
        .startsWith("<stdin>:2:5: Cannot write U+00E9 in the element name");
    assertThat(run("", "missing.xml").error(1)).isEqualTo("missing.xml: No such file or directory");
    assertThat(run("", folder.toString()).error(1)).startsWith(folder + ": ");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void theOutputFileIsReplacedOnlyAfterSuccessAndKeepsItsPermissions() throws IOException {
    Path path = Path.of(file("a b.xml", "<r><é/></r>"));
    Files.setPosixFilePermissions(path, PosixFilePermissions.fromString("rw-r-----"));
    Path link = Files.createSymbolicLink(folder.resolve("link.xml"), path.getFileName());
    assertThat(run("", "--encoding", "ascii", "-o", path.toString(), path.toString()).status())
        .isOne();
    assertThat(Files.readString(path)).isEqualTo("<r><é/></r>");
    assertThat(run("", "--indent", "2", "-o", link.toString(), link.toString()).output()).isEmpty();
    assertThat(Files.readString(path)).isEqualTo(DECLARATION + "<r>\n  <é/>\n</r>\n");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(path)))
        .isEqualTo("rw-r-----");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("a b.xml", "link.xml");
  }

  @Test
  void externalEntitiesAreReadOnlyOnRequest() throws IOException {
    file("my dtd.dtd", "<!ENTITY d 'declared'>");
    file("part.xml", "<p>é</p>");
    String main =
        file(
            "main.xml",
            "<!DOCTYPE r SYSTEM 'my dtd.dtd' [<!ENTITY x SYSTEM 'part.xml'>]><r>&d;&x;</r>");
    assertThat(run("", main).body()).endsWith("<r>&d;&x;</r>");
    assertThat(run("", "--local-entities", main).body())
        .isEqualTo(
            "<!DOCTYPE r SYSTEM \"my dtd.dtd\" [<!ENTITY x SYSTEM \"part.xml\">]>\n<r>declared<p>é</p></r>");
  }

  @Test
  void noConnectionIsOpened() throws Exception {
    try (java.nio.channels.ServerSocketChannel server =
        java.nio.channels.ServerSocketChannel.open()) {
      server
          .bind(new java.net.InetSocketAddress(java.net.InetAddress.getLoopbackAddress(), 0))
          .configureBlocking(false);
      String url = "http://localhost:" + server.socket().getLocalPort() + "/x";
      String document = "<!DOCTYPE r SYSTEM '" + url + "'><r/>";
      assertThat(run(document).body()).contains(url);
      assertThat(run(document, "--local-entities").error(1))
          .contains("opens no network connection");
      for (String template :
          List.of(
              "<xsl:import href='%'/>",
              "<xsl:template match='/'><r><xsl:copy-of select=\"document('%')\"/></r></xsl:template>")) {
        assertThat(run("<r/>", "--xslt", sheet(template.replace("%", url))).error(1))
            .contains("opens no network connection");
      }
      assertThat(server.accept()).isNull();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "]><r k='a&gone;'/>",
        "<!ENTITY e 'a&gone;'>]><r k='&e;'/>",
        "<!ENTITY e '<c k=\"&gone;\"/>'>]><r>&e;</r>",
        "<!ATTLIST r k CDATA '&gone;'>]><r/>"
      })
  void aReferenceInAnAttributeIsNeverDropped(String rest) {
    assertThat(run("<!DOCTYPE r SYSTEM 'unread.dtd' [" + rest).error(1))
        .matches("<stdin>:1:\\d+: .*(&gone;|\"gone\").*");
  }

  @Test
  void whatOnlyLooksLikeSuchAReferencePasses() throws Exception {
    String fake = "<a k='&gone;'>";
    String document =
        "<!DOCTYPE r SYSTEM '&gone;' [<!--"
            + fake
            + "--><!ENTITY e 'x'><!ENTITY unused '&gone;'>]><r k='>&e;&#38;&amp;'>'&gone;'<?p "
            + fake
            + "?><![CDATA[]>"
            + fake
            + "]]></r>";
    assertThat(Infoset.data(run(document).output())).isEqualTo(Infoset.data(document));
  }

  @Test
  void supplementaryCharactersSurviveInEntityValuesAndLongCdata() {
    assertThat(run("<!DOCTYPE r [<!ENTITY e 'a😀'>]><r>&e;</r>").body()).endsWith("<r>a😀</r>");
    String cdata = "<r><![CDATA[" + "a😀]]\n".repeat(20_000) + "]]></r>";
    assertThat(run(cdata).body()).isEqualTo(cdata);
  }

  @Test
  void instructionsInTheInternalSubsetSurvive() {
    String document =
        "<!DOCTYPE r [<?a?><!--]--><!ENTITY e \"<?not?>\"><?b c?d ?>]>\n<?after?>\n<r><?in?></r>";
    assertThat(run(document).body()).isEqualTo(document);
  }

  @Test
  void entityExpansionIsBounded() {
    StringBuilder laughs = new StringBuilder("<!DOCTYPE r [<!ENTITY e0 'ha'>");
    IntStream.range(1, 12)
        .forEach(
            i -> laughs.append("<!ENTITY e" + i + " '" + ("&e" + (i - 1) + ";").repeat(10) + "'>"));
    assertThat(run(laughs + "]><r>&e11;</r>").error(1))
        .contains("more than 500,000 entity references");
    assertThat(
            run("<!DOCTYPE r [<!ENTITY e '"
                    + "x".repeat(50_000)
                    + "'>]><r>"
                    + "&e;".repeat(50_000)
                    + "</r>")
                .error(1))
        .contains("more than 10,000,000 characters");
  }

  @Test
  void theLimitsAreOursOnEveryJdk() {
    String attributes =
        IntStream.range(0, 5000).mapToObj(i -> " a" + i + "=\"\"").collect(Collectors.joining());
    String deep =
        "<a>".repeat(9999) + "<" + "n".repeat(5000) + attributes + "/>" + "</a>".repeat(9999);
    assertThat(run(deep).body()).isEqualTo(deep);
    assertThat(run("<a>" + deep + "</a>").error(1))
        .contains("deeper than 10000 levels")
        .doesNotContain("Format");
    assertThat(run("<!DOCTYPE r [<!ENTITY e 'xy'>]><r>" + "&e;".repeat(100_000) + "</r>").body())
        .endsWith("xy".repeat(100_000) + "</r>");
    assertThat(run("<r>" + "&lt;".repeat(10_000_001) + "</r>").status()).isZero();
  }

  @Test
  void aStylesheetsResultIsWritten() throws IOException {
    file("more.xml", "<more/>");
    file(
        "base.xsl",
        SHEET_START
            + "<xsl:template match='i'><item><xsl:copy-of select='node()'/></item></xsl:template></xsl:stylesheet>");
    String sheet =
        sheet(
            "<xsl:import href='base.xsl'/><xsl:template match='/'><html><xsl:apply-templates/><xsl:copy-of select=\"document('more.xml')\"/>"
                + "<b><xsl:text disable-output-escaping='yes'>&amp;#65;</xsl:text></b></html></xsl:template>");
    assertThat(
            run(
                    "<r><i><?javax.xml.transform.disable-output-escaping?>&lt;😀</i></r>",
                    "--xslt",
                    sheet,
                    "--method",
                    "xml",
                    "--indent",
                    "1")
                .body())
        .isEqualTo("<html>\n <item>&lt;😀</item>\n <more/>\n <b>&#65;</b>\n</html>");
  }

  @Test
  void aStylesheetsErrorsAreOneLineToo() throws IOException {
    String copy = sheet("<xsl:template match='/'><xsl:copy-of select='r/node()'/></xsl:template>");
    assertThat(run("<r><a></r>", "--xslt", copy).error(1)).startsWith("<stdin>:1:9: ");
    assertThat(run("<r><a/><b/></r>", "--xslt", copy).body()).isEqualTo("<a/><b/>");
    assertThat(run("<!DOCTYPE r SYSTEM 's'><r>&e;</r>", "--xslt", copy).error(1))
        .contains("&e; in a transformation");
    assertThat(
            run(
                    "<r/>",
                    "--xslt",
                    sheet(
                        "\n<xsl:template match='/'><xsl:value-of select='$gone'/></xsl:template>"))
                .error(1))
        .contains("sheet.xsl: line 2:", "gone");
    assertThat(run("<r/>", "--xslt", sheet("\n<broken>")).error(1)).contains("sheet.xsl:2:");
    assertThat(run("<r/>", "--xslt", "missing.xsl").error(1))
        .isEqualTo("missing.xsl: No such file or directory");
    assertThat(
            run(
                    "<r/>",
                    "--xslt",
                    sheet(
                        "<xsl:template match='/' name='t'><xsl:call-template name='t'/></xsl:template>"))
                .error(1))
        .contains("recurses too deeply");
  }

  /** Runs a shell script in which {@code "$@"} is the command, in a JVM of its own. */
  private String shell(String script) throws Exception {
    List<String> command = new ArrayList<>(List.of("sh", "-c", script, "sh"));
    command.addAll(Subprocess.command(Main.class.getName()));
    return Subprocess.run(new ProcessBuilder(command).directory(folder.toFile()));
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void anArgumentThatTheLocaleCannotDecodeIsNamed() throws Exception {
    assertThat(shell("echo '<r/>' | LC_ALL=C \"$@\" -o out$(printf '\\303\\251')"))
        .contains("the locale's charset cannot decode")
        .endsWith("exit 2");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aFullDiskIsAnErrorAndAClosedPipeIsNot() throws Exception {
    file("large.xml", "<r>" + "<a/>\n".repeat(500_000) + "</r>");
    assertThat(shell("LC_ALL=C \"$@\" large.xml > /dev/full"))
        .isEqualTo("<stdout>: No space left on device\nexit 1");
    assertThat(shell("{ \"$@\" large.xml; echo \"status $?\" >&2; } | head -c 1 > /dev/null"))
        .isEqualTo("status 0\nexit 0");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  @Tag("load")
  void aFileLargerThanTheHeapStreams() throws Exception {
    assertThat(
            shell(
                "{ echo '<r>'; yes '<a k=\"v\"><b>text &amp; more</b></a>' | head -n 2500000; echo '</r>'; } | \"$@\" --indent 2 | wc -l"))
        .isEqualTo("7500003\nexit 0");
  }
}
