package org.saxwriter.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;
import static org.saxwriter.cli.Run.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.saxwriter.testing.Subprocess;

class EntitiesTest {
  /** Outside Latin-1, so that each character takes two bytes in a string. */
  private static final String LONG = "€".repeat(50_000);

  @TempDir Path folder;

  private String file(String name, String content) throws IOException {
    return Files.writeString(folder.resolve(name), content).toString();
  }

  private static String each(int count, IntFunction<String> part) {
    return IntStream.rangeClosed(1, count).mapToObj(part).collect(Collectors.joining());
  }

  /** Entities e0 to e12, each of which has ten references to the one before. */
  private static String tower(String kind, String reference, String bottom) {
    return ("<!ENTITY " + kind + " e0 '" + bottom + "'>")
        + each(
            12,
            i ->
                "<!ENTITY "
                    + kind
                    + " e"
                    + i
                    + " '"
                    + (reference + (i - 1) + ";").repeat(10)
                    + "'>");
  }

  static Stream<Arguments> bombs() {
    String laughs = tower("", "&e", "ha");
    String wide = "<!ENTITY e '" + LONG + "'>";
    String many = "&e;".repeat(50_000);
    String tags = "<a/>".repeat(50_000);
    return Stream.of(
        argumentSet("exponential in text", laughs, "&e12;", ""),
        argumentSet("exponential and empty", tower("", "&e", ""), "&e12;", ""),
        argumentSet("exponential in an attribute", laughs, "<a k='&e12;'/>", ""),
        argumentSet("exponential in a default", laughs + "<!ATTLIST a k CDATA '&e12;'>", "", ""),
        argumentSet("exponential declarations", tower("%", "&#37;e", "<!---->") + "%e12;", "", ""),
        argumentSet("exponential entity values", "", "", tower("%", "%e", "€€")),
        argumentSet("quadratic in text", wide, many, ""),
        argumentSet("quadratic in an attribute", wide, "<a k='" + many + "'/>", ""),
        argumentSet("quadratic over tags", wide, "<a k='&e;'/>".repeat(50_000), ""),
        argumentSet(
            "quadratic in one tag", wide, "<a" + each(5000, i -> " k" + i + "='&e;'") + "/>", ""),
        argumentSet("quadratic in a default", wide + "<!ATTLIST a k CDATA '" + many + "'>", "", ""),
        argumentSet(
            "quadratic over defaults",
            wide + each(5000, i -> "<!ATTLIST a k" + i + " CDATA '&e;'>"),
            "",
            ""),
        argumentSet(
            "a long default on many tags",
            wide + "<!ATTLIST a k CDATA '" + "&e;".repeat(59) + "'>",
            tags,
            ""),
        argumentSet(
            "quadratic declarations",
            "<!ENTITY % p '<!--" + LONG + "-->'>" + "%p;".repeat(50_000),
            "",
            ""),
        argumentSet(
            "quadratic entity value",
            "",
            "",
            "<!ENTITY % p '" + LONG + "'><!ENTITY e '" + "%p;".repeat(50_000) + "'>"),
        argumentSet("quadratic from a file", "<!ENTITY e SYSTEM 'long.txt'>", many, ""),
        argumentSet(
            "entity value from a file",
            "",
            "",
            "<!ENTITY % p SYSTEM 'long.txt'><!ENTITY e '" + "%p;".repeat(50_000) + "'>"),
        argumentSet(
            "a chain",
            "<!ENTITY e0 ''>" + each(20_000, i -> "<!ENTITY e" + i + " '&e" + (i - 1) + ";'>"),
            "&e20000;",
            ""));
  }

  @ParameterizedTest
  @MethodSource("bombs")
  @Tag("load")
  void aBombIsRefusedInASmallHeap(String subset, String content, String dtd) throws Exception {
    file("long.txt", LONG);
    file("r.dtd", dtd);
    String bomb =
        file("bomb.xml", "<!DOCTYPE r SYSTEM 'r.dtd' [" + subset + "]><r>" + content + "</r>");
    assertThat(
            Subprocess.run(
                new ProcessBuilder(
                    Subprocess.command(
                        Main.class.getName(),
                        "--local-entities",
                        "--indent",
                        "2",
                        "--check",
                        bomb))))
        .matches("\\S+:1:\\d+: .*, which is the command's limit\nexit 1");
  }

  @Test
  void ordinaryDefaultsAndOneLargeFileAreNoBomb() throws IOException {
    String value = "v".repeat(900);
    assertThat(
            run("<!DOCTYPE r [<!ATTLIST a k CDATA '"
                    + value
                    + "'>]><r>"
                    + "<a/>".repeat(12_000)
                    + "</r>")
                .body())
        .endsWith("<a k=\"" + value + "\"/></r>");
    file("part.txt", "x".repeat(10_000_001));
    String book = file("book.xml", "<!DOCTYPE r [<!ENTITY e SYSTEM 'part.txt'>]><r>&e;</r>");
    assertThat(run("", "--local-entities", book).body()).hasSizeGreaterThan(10_000_001);
  }

  @Test
  void namesAreLimited() {
    assertThat(run("<" + "n".repeat(10_001) + "/>").error(1)).contains("10,000 characters");
    assertThat(run("<r xmlns='" + "n".repeat(10_001) + "'/>").error(1))
        .contains("10,000 characters");
  }

  @ParameterizedTest
  @ValueSource(strings = {"1.0", "1.1"})
  void attributesAreCountedBeforeTheirTagEnds(String version) {
    String full = "<?xml version='" + version + "'?><r" + each(10_000, i -> " k" + i + "=''");
    assertThat(run(full + "/>").body()).endsWith(" k10000=\"\"/>");
    assertThat(run(full + " xmlns:more='u' ").error(1)).contains("10,000 attributes");
  }

  @Test
  void localEntitiesIsNamedOnlyWhereItCanHelp() throws IOException {
    file("r.dtd", "<!ENTITY known 'x'>");
    for (String doctype :
        new String[] {
          "<!DOCTYPE r SYSTEM 'r.dtd'>", "<!DOCTYPE r [<!ENTITY % p SYSTEM 'r.dtd'>%p;]>"
        }) {
      String known = file("known.xml", doctype + "<r k='&known;'/>");
      assertThat(run("", known).error(1)).contains("&known;", "--local-entities");
      assertThat(run("", "--local-entities", known).body()).endsWith("<r k=\"x\"/>");
      assertThat(
              run("", "--local-entities", file("gone.xml", doctype + "<r k='&gone;'/>")).error(1))
          .contains("&gone;", "not declared")
          .doesNotContain("--local-entities");
      assertThat(run(doctype + "<r>&known;</r>").body()).endsWith("<r>&known;</r>");
    }
    assertThat(run("<r>&nbsp;</r>").error(1)).contains("nbsp").doesNotContain("--local-entities");
  }

  @Test
  void aDefaultThatAnUnreadFileMayOverruleIsLeftToTheReader() throws IOException {
    file("first.ent", "<!ATTLIST r late CDATA 'right'>");
    String document =
        "<!DOCTYPE r [<!ATTLIST r early CDATA 'sure'><!ENTITY % p SYSTEM 'first.ent'>%p;"
            + "<!ATTLIST r early CDATA 'wrong' late CDATA 'wrong'>]><r/>";
    assertThat(run(document).body()).endsWith("<r early=\"sure\"/>");
    assertThat(run("", "--local-entities", file("r.xml", document)).body())
        .endsWith("<r early=\"sure\" late=\"right\"/>");
    assertThat(run("<?xml version='1.0' standalone='yes'?>" + document).body())
        .endsWith("<r early=\"sure\" late=\"wrong\"/>");
  }

  @Test
  void anEntityKeepsEveryCharacter() throws IOException {
    file("r.dtd", "<!ENTITY % p '😁&#38;#36;'><!ENTITY x '%p;😀'>");
    String document =
        file(
            "r.xml",
            "<!DOCTYPE r SYSTEM 'r.dtd' [<!ENTITY e '&#x25;😀&#13;&#38;#60;&amp;'><!ENTITY e 'late😀'>]>"
                + "<r k='&x;'>&e;</r>");
    assertThat(run("", "--local-entities", document).body())
        .endsWith("<r k=\"😁$😀\">%😀&#13;&lt;&amp;</r>");
  }
}
