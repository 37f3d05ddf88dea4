package org.saxwriter.editing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.saxwriter.InvalidXMLException;
import org.saxwriter.XmlFile;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.Node;

class XmlFileTest {
  private static final String FILE =
      """
      <?xml version="1.0"?>
      <!DOCTYPE r SYSTEM "unread" [<!ENTITY two "<i>1</i><i>2</i>"><!ENTITY v "1.0">]>
      <r xmlns="urn:r"
         k = "&#x31;
      2">
        <a x="1" y="2">&#169; 2020</a>

        <b xmlns:p="urn:p">
          <c  p:t="p:n"/>
        </b>
        <e/>
        <m>some <u>mixed</u>&nbsp;text</m>
        <s xml:space="preserve">
          <t/>
        </s>
        <n>&two;&two;</n>
        <v>&v;</v>
      </r>
      """;

  @TempDir Path folder;

  private static Element get(Document document, String name) {
    return (Element) document.getElementsByTagName(name).item(0);
  }

  private static Node remove(Document document, String name) {
    return get(document, name).getParentNode().removeChild(get(document, name));
  }

  private static Arguments row(String old, String changed, Consumer<Document> edit) {
    return Arguments.of(old, changed, edit);
  }

  static Stream<Arguments> edits() {
    return Stream.of(
        row("2020", "2021 &amp;", d -> get(d, "a").setTextContent("© 2021 &")),
        row("x=\"1\"", "x=\"&lt;&#10;\"", d -> get(d, "a").setAttribute("x", "<\n")),
        row("\n2\">", "\n3\">", d -> get(d, "r").setAttribute("k", "1 3")),
        row("y=\"2\"", "y=\"2\" a=\"3\"", d -> get(d, "a").setAttribute("a", "3")),
        row("\n2\">", "\n2\"\n   z = \"3\">", d -> get(d, "r").setAttribute("z", "3")),
        row(" x=\"1\"", "", d -> get(d, "a").removeAttribute("x")),
        row("\n   k = \"&#x31;\n2\"", "", d -> get(d, "r").removeAttribute("k")),
        row(
            "</v>\n",
            "</v>\n  <w>\n    <x/>\n  </w>\n",
            d -> get(d, "r").appendChild(d.createElement("w")).appendChild(d.createElement("x"))),
        row(
            "  <b ",
            "  <w/>\n  <b ",
            d -> get(d, "r").insertBefore(d.createElementNS("urn:r", "w"), get(d, "b"))),
        row(
            "<e/>",
            "<w xmlns=\"\"/>",
            d -> get(d, "r").replaceChild(d.createElementNS(null, "w"), get(d, "e"))),
        row("<e/>", "<e>\n    <w/>\n  </e>", d -> get(d, "e").appendChild(d.createElement("w"))),
        row("<e/>", "<e>1\n2</e>", d -> get(d, "e").setTextContent("1\n2")),
        row("<e/>", "<f/>", d -> d.renameNode(get(d, "e"), "urn:r", "f")),
        row("  <e/>\n", "", d -> remove(d, "e")),
        row("    <c  p:t=\"p:n\"/>\n", "", d -> remove(d, "c")),
        row("&#169; 2020", "", d -> get(d, "a").setTextContent("")),
        row(
            "    <c  p:t=\"p:n\"/>\n  </b>\n",
            "  </b>\n  <c  p:t=\"p:n\"  xmlns:p=\"urn:p\"/>\n",
            d -> get(d, "r").insertBefore(get(d, "c"), get(d, "e"))),
        row("&two;&two;", "<i>3</i><i>2</i>&two;", d -> get(d, "i").setTextContent("3")),
        row("&v;</v>", "2.0</v>", d -> get(d, "v").setTextContent("2.0")),
        row("text</m>", "text<w/></m>", d -> get(d, "m").appendChild(d.createElement("w"))),
        row(
            "  <e/>\n",
            "",
            d -> {
              remove(d, "e");
              d.normalize();
            }),
        row("<t/>", "", d -> remove(d, "t")),
        row("<r ", "<!--c-->\n<r ", d -> d.insertBefore(d.createComment("c"), get(d, "r"))),
        row("\"1.0\"?>", "\"1.0\"?>", d -> get(d, "a").setAttribute("x", "1")));
  }

  @ParameterizedTest
  @MethodSource("edits")
  void anEditChangesWhatItMustInEachStyle(String old, String changed, Consumer<Document> edit)
      throws Exception {
    assertThat(FILE).contains(old);
    List<Function<String, byte[]>> styles =
        List.of(
            text -> text.getBytes(UTF_8),
            text -> text.replace("\n", "\r\n").getBytes(UTF_8),
            text -> text.replace("  ", "\t").replace('"', '\'').getBytes(UTF_8),
            text -> ("\uFEFF" + text).getBytes(UTF_16LE));
    for (Function<String, byte[]> style : styles) {
      Path path = Files.write(folder.resolve("a.xml"), style.apply(FILE));
      XmlFile file = XmlFile.read(path);
      edit.accept(file.document());
      for (int times = 0; times < 2; times++) {
        file.save();
        assertThat(Files.readString(path, ISO_8859_1))
            .isEqualTo(new String(style.apply(FILE.replace(old, changed)), ISO_8859_1));
      }
    }
  }

  private XmlFile read(String text) throws IOException {
    return XmlFile.read(Files.writeString(folder.resolve("a.xml"), text));
  }

  @Test
  void editingGoesOnAfterASaveAndAfterARefusal() throws Exception {
    XmlFile file = read("<r a='1'>\r\n <b/>\n</r>");
    get(file.document(), "r").setAttribute("a", "2");
    file.save();
    get(file.document(), "b").setTextContent("\0");
    assertThatThrownBy(file::save)
        .isInstanceOf(InvalidXMLException.class)
        .hasMessageContainingAll("U+0000", "/r/b");
    assertThat(Files.readString(folder.resolve("a.xml"))).isEqualTo("<r a='2'>\r\n <b/>\n</r>");
    get(file.document(), "b").setTextContent("]]>");
    file.save();
    assertThat(Files.readString(folder.resolve("a.xml")))
        .isEqualTo("<r a='2'>\r\n <b>]]&gt;</b>\n</r>");
  }

  @Test
  void anEditThatWouldLoseAnUnreadReferenceIsRefused() throws Exception {
    XmlFile file = read(FILE);
    get(file.document(), "m").setTextContent("other");
    assertThatThrownBy(file::save).hasMessageContaining("&nbsp;");
    assertThat(folder.resolve("a.xml")).hasContent(FILE);
  }

  @Test
  void aTreeThatWouldReadBackOtherwiseIsRefused() throws Exception {
    XmlFile file = read("<!DOCTYPE r [<!ATTLIST r k NMTOKENS #IMPLIED>]><r/>");
    get(file.document(), "r").setAttribute("k", " a");
    assertThatThrownBy(file::save).hasMessageContaining("read back otherwise");
    get(file.document(), "r").setAttribute("p:k", "a");
    assertThatThrownBy(file::save).hasMessageContaining("not be well-formed");
  }

  @Test
  void aLegacyEncodingStaysAndGetsReferences() throws Exception {
    String bytes = "<?xml version='1.0' encoding='windows-31j'?><r>\n<a>\u0087T</a>\n<b/></r>";
    Path path = Files.writeString(folder.resolve("a.xml"), bytes, ISO_8859_1);
    XmlFile file = XmlFile.read(path);
    get(file.document(), "b").setTextContent("é");
    file.save();
    assertThat(Files.readString(path, ISO_8859_1))
        .isEqualTo(bytes.replace("<b/>", "<b>&#233;</b>"));
  }

  @Test
  void badInputIsNamed() {
    assertThatThrownBy(() -> read("<r>\n<a></r>")).hasMessageContainingAll("a.xml:2:", "end-tag");
    StringBuilder bomb = new StringBuilder("<!DOCTYPE r [<!ENTITY e0 'x'>");
    for (int i = 1; i < 10; i++) {
      bomb.append("<!ENTITY e" + i + " '" + ("&e" + (i - 1) + ";").repeat(10) + "'>");
    }
    assertThatThrownBy(() -> read(bomb + "]><r>&e9;</r>"))
        .isInstanceOf(IOException.class)
        .hasMessageContaining("entity expansions");
  }

  @Test
  void aFileThatSomebodyElseChangedStays() throws Exception {
    XmlFile file = read("<r/>");
    Files.writeString(folder.resolve("a.xml"), "<s/>");
    get(file.document(), "r").setTextContent("x");
    assertThatThrownBy(file::save).hasMessageContaining("changed since it was read");
    assertThat(folder.resolve("a.xml")).hasContent("<s/>");
  }

  @Test
  void aDeepFileIsEdited() throws Exception {
    XmlFile file = read("<a>".repeat(20_000) + "<b/>" + "</a>".repeat(20_000));
    get(file.document(), "b").setAttribute("k", "v");
    file.save();
    assertThat(Files.readString(folder.resolve("a.xml")).contains("<a><b k=\"v\"/></a>")).isTrue();
  }

  @Test
  void anInnerDefaultDoesNotLiftPreservedSpace(@TempDir Path own) throws Exception {
    String start = "<r xml:space=' preserve '>\n  <s xml:space='default'>\n    <a/>\n  ";
    XmlFile file = XmlFile.read(Files.writeString(own.resolve("a.xml"), start + "</s>\n</r>"));
    file.document()
        .getElementsByTagName("s")
        .item(0)
        .appendChild(file.document().createElement("b"));
    file.save();
    assertThat(own.resolve("a.xml")).hasContent(start + "<b/></s>\n</r>");
  }
}
