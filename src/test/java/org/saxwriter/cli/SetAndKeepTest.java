package org.saxwriter.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.saxwriter.cli.Run.run;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saxwriter.testing.Infoset;
import org.saxwriter.testing.Parse;
import org.saxwriter.testing.Subprocess;

/** Inputs that {@code --set} and {@code --keep} are apt to get wrong. */
class SetAndKeepTest {
  @ParameterizedTest
  @CsvSource({"//v,2.0", "//v,''", "//v/@k,1"})
  void aValueWithAnUnreadReferenceIsNotSet(String path, String value) {
    assertThat(
            run("<!DOCTYPE r SYSTEM 'e.dtd'><r><v k='1&v;'>&v;</v></r>", "--set", path, value)
                .error(1))
        .contains("&v;");
  }

  @ParameterizedTest
  @CsvSource({
    "--line-separator,cr",
    "--line-separator,lf",
    "--line-separator,crlf",
    "--encoding,ISO-8859-1"
  })
  void lineEndsThatTouchStayApart(String option, String value) throws Exception {
    String ends = "\r\n\u0085\u2028";
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < 256; i++) {
      text.append('x')
          .append(
              new char[] {
                ends.charAt(i & 3),
                ends.charAt((i >> 2) & 3),
                ends.charAt((i >> 4) & 3),
                ends.charAt(i >> 6)
              });
    }
    for (String version : List.of("1.0", "1.1")) {
      String xml = "<?xml version='" + version + "'?><r>" + text + "</r>";
      assertThat(
              Infoset.of(
                  Parse.source(run(xml, "--keep", option, value).bytes()), Infoset.Detail.DATA))
          .isEqualTo(Infoset.data(xml));
    }
  }

  @Test
  void aLongPathMatchesInTheDefaultNamespaceAndInNone() {
    String start = "<a xmlns='u'>" + "<a>".repeat(200) + "<a xmlns=''><b>";
    String end = "</b></a>" + "</a>".repeat(201);
    assertThat(run(start + "old" + end, "--set", "/a".repeat(202) + "/b", "new").output())
        .isEqualTo(start + "new" + end);
  }

  @Test
  void keepHasALimitForDepth() {
    assertThat(run("<a>".repeat(100_001), "--keep").error(1)).contains("more than 100,000 levels");
  }

  @Test
  void spacesThatAreLeftAloneAreNotText() {
    String off = "<!-- @formatter:off -->\n<a/> <b/>\n<!-- @formatter:on -->";
    assertThat(run("<r>\n" + off + "\n<c/>\n</r>", "--keep", "--indent", "2").output())
        .endsWith("\n  <c/>\n</r>")
        .contains("\n<a/> <b/>\n");
    String preserved = "<r xml:space=' preserve '><a/> <b/></r>";
    assertThat(
            run(preserved, "--keep", "--indent", "2").errors()
                + run(preserved, "--indent", "2").errors())
        .isEmpty();
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void anArgumentThatCannotBeDecodedIsNotStored(@TempDir Path folder) throws Exception {
    Files.writeString(folder.resolve("a.xml"), "<a/>");
    List<String> java = Subprocess.command(Main.class.getName());
    Files.writeString(folder.resolve("arguments"), Main.class.getName() + " --set /a é a.xml");
    String start = "LC_ALL=C '" + String.join("' '", java.subList(0, java.size() - 1)) + "' ";
    Map<String, String> outcomes =
        Map.of(
            Main.class.getName() + " --set /a $(printf '\\303\\251') a.xml",
            "cannot decode",
            Main.class.getName() + " --set /a $(printf '\\351') a.xml",
            "cannot decode",
            "-Da=1 -Db=2 -Dc=3 @arguments",
            "cannot decode");
    for (Map.Entry<String, String> outcome : outcomes.entrySet()) {
      assertThat(
              Subprocess.run(
                  new ProcessBuilder("sh", "-c", start + outcome.getKey())
                      .directory(folder.toFile())))
          .contains(outcome.getValue());
    }
  }

  @Test
  void theLastSiblingIsFound() throws Exception {
    String items = "<r>" + "<i>1</i>".repeat(3);
    assertThat(run(items + "<i>1</i></r>", "--set", "/r/i[last()]", "2").output())
        .isEqualTo(items + "<i>2</i></r>");
  }

  @Test
  @Tag("load")
  void deepDeclarationsAndManyDefaultsDoNotFillTheHeap(@TempDir Path folder) throws Exception {
    String deep =
        IntStream.range(0, 9000)
                .mapToObj(i -> "<a xmlns:p" + i + "='u" + i + "'>")
                .collect(Collectors.joining())
            + "</a>".repeat(9000);
    assertThat(inSmallHeap(folder, deep, "--keep", "--prefix", "q=u1"))
        .isEqualTo(deep.replace("'u1'", "'u1' xmlns:q='u1'") + "exit 0");
    String defaults =
        IntStream.range(0, 200).mapToObj(i -> " a" + i + " CDATA ''").collect(Collectors.joining());
    assertThat(
            inSmallHeap(
                folder,
                "<!DOCTYPE r [<!ATTLIST i" + defaults + ">]><r>" + "<i/>".repeat(30_000) + "</r>",
                "--set",
                "/r/i",
                "v"))
        .contains("default attributes, which is the limit");
    assertThat(inSmallHeap(folder, "<a>".repeat(3_000_000), "--keep", "--check"))
        .contains("more than 100,000 levels");
  }

  private static String inSmallHeap(Path folder, String xml, String... options) throws Exception {
    List<String> command = Subprocess.command(Main.class.getName(), options);
    command.add(Files.writeString(folder.resolve("a.xml"), xml).toString());
    return Subprocess.run(new ProcessBuilder(command));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      value = {
        "//i[last()]; -v--v-",
        "//i[ position() = last() ]; -v--v-",
        "//g/*[last()]; --v--v",
        "(//i)[last()]; ----v-",
        "//i[last()-1]; v--v--",
        "//j/preceding-sibling::i[last()]; v--v--",
        "//g[i[last()]][2]/j['/i[last()]' = concat('/i[la', 'st()]')]; -----v"
      })
  void lastSelectsWhatXpathSays(String path, String values) {
    String group = "<g><i>-</i><i>-</i><j>-</j></g>";
    String output = run("<r xmlns='u'>" + group + group + "</r>", "--set", path, "v").output();
    assertThat(output.replaceAll("<[^>]*>", "")).isEqualTo(values);
  }
}
