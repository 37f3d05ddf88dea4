package org.saxwriter.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.saxwriter.cli.Run.run;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saxwriter.format.EmptyElements;
import org.saxwriter.format.Format;
import org.saxwriter.format.LineSeparator;
import picocli.CommandLine;

class FormatOptionsTest {
  private static String body(String input, String args) {
    return run(input, ("--no-declaration " + args).split(" ", -1)).output();
  }

  @Test
  void layout() {
    assertThat(body("<r><a/></r>", "--indent tab --line-separator crlf"))
        .isEqualTo("<r>\r\n\t<a/>\r\n</r>\r\n");
    assertThat(body("<r><a/></r>", "--indent 0 --line-separator cr"))
        .isEqualTo("<r>\r<a/>\r</r>\r");
    assertThat(
            body(
                "<r><p><b/></p><q xmlns='u'><b/></q><q><b/></q></r>",
                "--indent 1 --verbatim p --verbatim {u}q"))
        .isEqualTo("<r>\n <p><b/></p>\n <q xmlns=\"u\"><b/></q>\n <q>\n  <b/>\n </q>\n</r>\n");
    assertThat(body("<r><p>a  b</p><q>a  b</q></r>", "--compact --verbatim p"))
        .isEqualTo("<r><p>a  b</p><q>a b</q></r>\n");
  }

  @Test
  void tags() {
    assertThat(body("<r></r>", "--empty-elements collapsed")).isEqualTo("<r/>\n");
    assertThat(body("<r/>", "--empty-elements spaced")).isEqualTo("<r />\n");
    assertThat(body("<r/>", "--empty-elements expanded")).isEqualTo("<r></r>\n");
    assertThat(body("<r b='' a=''/>", "--sort-attributes")).isEqualTo("<r a=\"\" b=\"\"/>\n");
    assertThat(body("<r b='' a=''/>", "--indent 2 --attribute-per-line"))
        .matches("<r\\s+b=\"\"\n +a=\"\"/>\n");
  }

  @Test
  void illegalContent() {
    String input = "<!DOCTYPE r [<!ENTITY e '<!--a&#13;b-->'>]><r>&e;</r>";
    assertThat(run(input).error(1)).contains("--illegal-content can replace or drop it");
    assertThat(run(input, "--illegal-content", "refuse").status()).isOne();
    assertThat(run(input, "--illegal-content", "replace").body())
        .matches("(?s).*<r><!--a\\Rb--></r>");
    assertThat(run(input, "--illegal-content", "drop").body()).endsWith("<r><!--ab--></r>");
  }

  @Test
  void onlyTheOptionsThatWereGivenChangeTheBase() {
    Format base =
        Format.pretty()
            .withEncoding("UTF-16")
            .withLineSeparator(LineSeparator.CRLF)
            .withEmptyElements(EmptyElements.SPACED)
            .withVerbatimElements("p");
    assertThat(new FormatOptions().applyTo(base)).isEqualTo(base);
    assertThat(
            CommandLine.populateCommand(new FormatOptions(), "--line-separator", "lf")
                .applyTo(base))
        .isEqualTo(base.withLineSeparator(LineSeparator.LF).withLineSeparatorEverywhere(true));
  }

  @ParameterizedTest
  @CsvSource({
    "--indent tabs,or tab",
    "--attribute-per-line,needs --indent",
    "--line-separator dos,lf|crlf|cr",
    "--empty-elements long,collapsed|spaced|expanded",
    "--illegal-content keep,refuse|replace|drop",
    "--verbatim p:a,without a prefix"
  })
  void aWrongValueHasStatusTwo(String args, String cause) {
    assertThat(run("<r/>", args.split(" ", -1)).error(2)).contains(cause);
  }

  @Test
  void namespacesAsNeededLetAPrefixWin() {
    String input = "<p:a xmlns:p='urn:p' xmlns:u='urn:u'/>";
    assertThat(run(input, "--namespaces-as-needed", "--prefix", "c=urn:p").body())
        .isEqualTo("<c:a xmlns:c=\"urn:p\"/>");
    assertThat(run(input, "--namespaces-as-needed", "--keep").error(2))
        .contains("exclude each other");
  }
}
