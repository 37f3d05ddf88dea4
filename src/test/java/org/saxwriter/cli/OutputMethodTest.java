package org.saxwriter.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.saxwriter.cli.Run.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The option --method, and xsl:output. */
class OutputMethodTest {
  private static final String INPUT = "<div><p>R&amp;é<br/></p><script/></div>";

  @TempDir Path folder;

  /** A stylesheet that copies its input. */
  private String sheet(String name, String imports, String output) throws IOException {
    String text =
        "<xsl:stylesheet version='1.0' xmlns:xsl='http://www.w3.org/1999/XSL/Transform'>"
            + imports
            + ("<xsl:output " + output + "/>")
            + "<xsl:template match='/'><xsl:copy-of select='.'/></xsl:template></xsl:stylesheet>";
    return Files.writeString(folder.resolve(name), text).toString();
  }

  private String sheet(String output) throws IOException {
    return sheet("s.xsl", "", output);
  }

  @Test
  void aMethodNeedsNoStylesheet() {
    assertThat(run(INPUT, "--method", "html").output())
        .isEqualTo("<div><p>R&amp;é<br></p><script></script></div>");
    assertThat(run(INPUT, "--method", "xhtml").body())
        .isEqualTo("<div><p>R&amp;é<br /></p><script></script></div>");
    assertThat(run(INPUT, "--method", "text", "--encoding", "latin1", "--no-declaration").bytes())
        .isEqualTo("R&é".getBytes(ISO_8859_1));
    assertThat(run(INPUT, "--method", "pdf").error(2)).contains("xml|xhtml|html|text");
    assertThat(run("<br>x</br>", "--method", "html").error(1)).contains("void");
  }

  @Test
  void aStylesheetsOutputIsFollowed() throws IOException {
    assertThat(run(INPUT, "--xslt", sheet("method='text'")).output()).isEqualTo("R&é");
    assertThat(run("<html><br/></html>", "--xslt", sheet("")).output())
        .isEqualTo("<!DOCTYPE html>\n<html><br></html>");
    String xml = "indent='yes' doctype-system='s' cdata-section-elements='b'";
    assertThat(run("<a><b>x</b></a>", "--xslt", sheet(xml)).body())
        .isEqualTo("<!DOCTYPE a SYSTEM \"s\">\n<a>\n  <b><![CDATA[x]]></b>\n</a>");
  }

  @Test
  void whatTheProcessorLacksIsFollowedTooAndAnImportYields() throws IOException {
    sheet("base.xsl", "", "method='text' indent='no'");
    String output = "method='xhtml' html-version='5' include-content-type='no'";
    String main = sheet("s.xsl", "<xsl:import href='base.xsl'/>", output);
    assertThat(run("<html><head/><br/></html>", "--xslt", main).body())
        .isEqualTo("<!DOCTYPE html>\n<html><head></head><br /></html>");
  }

  @Test
  void aLaterImportWinsAndTheListsOfAllAddUp() throws IOException {
    sheet("a.xsl", "", "method='text' suppress-indentation='p:a' xmlns:p='urn:p'");
    sheet("c.xsl", "", "method='html'");
    sheet("b.xsl", "<xsl:import href='c.xsl'/>", "method='xml'");
    String imports = "<xsl:import href='a.xsl'/><xsl:import href='b.xsl'/>";
    String main = sheet("s.xsl", imports, "indent='yes' suppress-indentation='b' xmlns='urn:p'");
    assertThat(run("<r xmlns='urn:p'><a><x/></a><b><x/></b></r>", "--xslt", main).body())
        .isEqualTo("<r xmlns=\"urn:p\">\n  <a><x/></a>\n  <b><x/></b>\n</r>");
  }

  @Test
  void anOptionWins() throws IOException {
    String html = sheet("method='html' version='4.0' encoding='US-ASCII'");
    assertThat(run(INPUT, "--xslt", html, "--method", "xml", "--encoding", "UTF-8").body())
        .isEqualTo(INPUT);
    assertThat(run("<ul><li/></ul>", "--xslt", html, "--indent", "tab").output())
        .isEqualTo("<ul>\n\t<li></li>\n</ul>");
    assertThat(run("<html><body/></html>", "--xslt", sheet(""), "--compact").output())
        .endsWith("<html><body></body></html>");
  }

  @Test
  void aPropertyThatCannotBeFollowedNamesTheStylesheet() throws IOException {
    assertThat(run(INPUT, "--xslt", sheet("use-character-maps='m'")).error(1))
        .endsWith("s.xsl: The output property use-character-maps=\"m\" is not supported");
  }
}
