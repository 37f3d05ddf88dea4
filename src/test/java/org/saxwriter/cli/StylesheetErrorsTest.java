package org.saxwriter.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.saxwriter.cli.Run.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StylesheetErrorsTest {

  @TempDir Path folder;

  private String sheet(String name, String content) throws IOException {
    return Files.writeString(
            folder.resolve(name),
            "<xsl:stylesheet version='1.0' xmlns:xsl='http://www.w3.org/1999/XSL/Transform'>\n"
                + content
                + "\n</xsl:stylesheet>")
        .toString();
  }

  /** A template that has the instruction on line 4, between others that are right. */
  private String sheetWith(String name, String instruction) throws IOException {
    return sheet(
        name,
        "<xsl:param name='p' select='1'/><xsl:variable name='tree'><a/></xsl:variable>\n"
            + "<xsl:template match='/'><r k='{1 + 1}'><xsl:value-of select='count(*)'/>\n"
            + instruction
            + "\n<xsl:if test='a'><xsl:copy-of select='b'/></xsl:if></r></xsl:template>");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          <xsl:copy-of select='$p/a'/>            | to 'node-set'
          <xsl:element name='{1}'/>               | QName
          <xsl:copy-of select='document("no")'/>  | no: No such file
          <é/>                                    | U+00E9
          <xsl:comment>é</xsl:comment>            | U+00E9
          <a b='' é=''/>                          | U+00E9
          """)
  void anErrorInARunHasItsCause(String instruction, String cause) throws IOException {
    assertThat(
            run("<r/>", "--encoding", "ascii", "--xslt", sheetWith("s.xsl", instruction)).error(1))
        .contains(cause);
  }

  @Test
  void aFileMayBeImportedTwiceButNotInACircle() throws IOException {
    sheet("shared.xsl", "<xsl:template match='/'><done/></xsl:template>");
    String part = sheet("part.xsl", "<xsl:import href='shared.xsl'/>");
    String main = sheet("main.xsl", "<xsl:import href='shared.xsl'/><xsl:import href='part.xsl'/>");
    assertThat(run("<r/>", "--xslt", main).body()).isEqualTo("<done/>");
    sheet("shared.xsl", "<xsl:import href='part.xsl'/>");
    assertThat(run("<r/>", "--xslt", part).error(1)).startsWith(part);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"Math.abs(1)", "Math.abs(1, 2)", "Math.nope()", "Nope.nope()", "Math.new()"})
  void aCallToJavaIsRefused(String call) throws IOException {
    String instruction =
        "<a xmlns:j='http://xml.apache.org/xalan/java' b='{j:java.lang." + call + "}'/>";
    assertThat(run("<r/>", "--xslt", sheetWith("s.xsl", instruction)).error(1)).contains("s.xsl: ");
  }

  @Test
  void aDocumentsOwnNamesAreQuotedAsTheyAre() throws IOException {
    String copy =
        sheet("s.xsl", "<xsl:template match='/'><xsl:copy-of select='.'/></xsl:template>");
    assertThat(
            run("<java.lang.String><é/></java.lang.String>", "--encoding", "ascii", "--xslt", copy)
                .error(1))
        .contains("U+00E9", "/java.lang.String");
    assertThat(run("<!DOCTYPE r [<?in dtd?><!--in dtd-->]><r/>", "--xslt", copy).body())
        .isEqualTo("<r/>");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
    <xsl:value-of select='a['/>      | Syntax error in 'a['
    <xsl:value-of select='nope(1)'/> | nope
    <xsl:call-template name='gone'/> | line 4: Template 'gone' not defined
    """)
  void aCompileErrorHasTheEnginesMessage(String instruction, String cause) throws IOException {
    String sheet = sheetWith("wrong.xsl", instruction);
    assertThat(run("<r/>", "--xslt", sheet).error(1)).startsWith(sheet).contains(cause);
  }
}
