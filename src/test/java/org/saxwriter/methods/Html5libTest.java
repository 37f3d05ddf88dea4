package org.saxwriter.methods;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.saxwriter.XMLWriter;
import org.saxwriter.format.Format;
import org.saxwriter.testing.Corpus;
import org.saxwriter.testing.Html;
import org.saxwriter.testing.Parse;
import org.xml.sax.SAXException;

/** The whole documents of html5lib's tree-construction tests: parsed, written and parsed again. */
class Html5libTest {
  /** A parser moves an element out of a table, and so into one of the same name. */
  private static final List<String> NESTED_IN_ITSELF =
      List.of(
          "adoption02.dat 3",
          "template.dat 108",
          "tests1.dat 31",
          "tests1.dat 78",
          "tests1.dat 91",
          "tests1.dat 102",
          "tests16.dat 197",
          "tests26.dat 3");

  /** Only a page without a DOCTYPE can have a table in a paragraph, and the method adds one. */
  private static final List<String> TABLE_IN_PARAGRAPH = List.of("tests20.dat 42", "tests3.dat 24");

  @Test
  void aDocumentComesBackOrIsRefusedUnlessNoMarkupSpellsItsTree() throws Exception {
    int same = 0;
    List<String> changed = new ArrayList<>();
    for (Path file : Corpus.files("html5lib")) {
      String[] cases = ("\n" + Files.readString(file)).split("\n#data(?=\n)", -1);
      for (int i = 1; i < cases.length; i++) {
        if (cases[i].contains("\n#document-fragment\n")) {
          continue;
        }
        String page = cases[i].substring(0, cases[i].indexOf("\n#errors")).replaceFirst("\n", "");
        StringWriter out = new StringWriter();
        XMLWriter writer = new XMLWriter(Html.parser(), out);
        writer.setFormat(Format.html());
        try {
          writer.parse(Parse.source(page));
        } catch (SAXException refusal) {
          assertThat(refusal)
              .hasMessageFindingMatch("plaintext|</noscript|read on past|(element|attribute) name");
          continue;
        }
        if (Html.read(out.toString()).equals(Html.read(page))) {
          same++;
        } else {
          changed.add(file.getFileName() + " " + i);
        }
      }
    }
    List<String> unspellable = new ArrayList<>(NESTED_IN_ITSELF);
    unspellable.addAll(TABLE_IN_PARAGRAPH);
    assertThat(changed).containsExactlyInAnyOrderElementsOf(unspellable);
    assertThat(same).isGreaterThanOrEqualTo(1442);
  }
}
