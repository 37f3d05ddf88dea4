package org.saxwriter.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.saxwriter.testing.Parse.source;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saxwriter.testing.Corpus;
import org.saxwriter.testing.Parse;
import org.w3c.dom.Document;

/** A file that is rewritten in place keeps its form. */
class InPlaceTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"ISO-8859-1,ISO-8859-1,''", "UTF-8,UTF-8,'\uFEFF'", "UTF-16,UTF-16LE,'\uFEFF'"})
  void onlyTheLayoutChanges(String declared, String charset, String mark) throws Exception {
    String indented =
        mark
            + String.join(
                "\r\n",
                "<?xml version=\"1.0\" encoding=\"" + declared + "\"?>",
                "<!DOCTYPE r SYSTEM \"r.dtd\" [",
                "  <!ENTITY e \"urn:e\">",
                "  <!ATTLIST a d CDATA \"v\">",
                "]>",
                "<r xmlns=\"&e;\">~  <a k=\"&e; &amp; &nbsp;\">é&e;&nbsp;",
                "</a>~</r>",
                "");
    Path file =
        Files.writeString(
            folder.resolve("a.xml"), indented.replaceAll("~ *", ""), Charset.forName(charset));
    assertThat(Run.run("", "--indent", "2", "--in-place", file.toString()).output()).isEmpty();
    assertThat(Files.readString(file, Charset.forName(charset)))
        .isEqualTo(indented.replace("~", "\r\n"));
    assertThat(Run.run("", "--indent", "2", "--check", file.toString()).output()).isEmpty();
  }

  @TestFactory
  Stream<DynamicTest> aRealFileKeepsItsEncodingLineEndsAndReferences() throws IOException {
    return Corpus.eachSmall(
        original -> {
          Path file = Files.copy(original, folder.resolve(original.getFileName()));
          assertThat(Run.run("", "--indent", "2", "--in-place", file.toString()).status()).isZero();
          assertThat(form(file)).isEqualTo(form(original));
          assertThat(Run.run("", "--indent", "2", file.toString()).bytes())
              .isEqualTo(Run.run("", "--indent", "2", original.toString()).bytes());
          assertThat(Run.run("", "--indent", "2", "--check", file.toString()).status()).isZero();
        },
        "real");
  }

  private static List<Object> form(Path file) throws Exception {
    Document document = Parse.XERCES.dom(source(file), true);
    Charset charset =
        Charset.forName(Objects.requireNonNullElse(document.getXmlEncoding(), "UTF-8"));
    String text = Files.readString(file, charset);
    return List.of(
        charset,
        text.startsWith("\uFEFF"),
        2 * text.split("\r\n", -1).length > text.split("\n", -1).length + 1,
        Pattern.compile("&(?!amp|lt|gt|quot|apos)\\w+;")
            .matcher(text)
            .results()
            .map(MatchResult::group)
            .sorted()
            .toList());
  }
}
