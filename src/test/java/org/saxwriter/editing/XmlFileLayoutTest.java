package org.saxwriter.editing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.saxwriter.InvalidXMLException;
import org.saxwriter.XmlFile;
import org.saxwriter.testing.Corpus;
import org.saxwriter.testing.Signatures;
import org.w3c.dom.CDATASection;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;
import org.w3c.dom.Text;

/** Small files, each with an edit that is easy to get wrong. */
class XmlFileLayoutTest {
  private interface Edit {
    void apply(Document document) throws Exception;
  }

  @TempDir Path folder;

  private String edited(String xml, Edit edit) throws Exception {
    XmlFile file = XmlFile.read(Files.writeString(folder.resolve("a.xml"), xml));
    edit.apply(file.document());
    file.save();
    return Files.readString(folder.resolve("a.xml"));
  }

  private static Element get(Document document, String name) {
    return (Element) document.getElementsByTagName(name).item(0);
  }

  @Test
  void whatTheJdksParserStumblesOverIsRead() throws Exception {
    String cdata = "<?xml version='1.1'?><r><![CDATA[a[0]]]></r>";
    assertThat(edited(cdata, d -> get(d, "r").setAttribute("k", get(d, "r").getTextContent())))
        .isEqualTo(cdata.replace("<r>", "<r k=\"a[0]\">"));
    edited(
        "<!DOCTYPE r [<!ELEMENT r (a)>]><r>\n&lt;<a/></r>",
        d -> assertThat(get(d, "r").getTextContent()).isEqualTo("\n<"));
  }

  @Test
  void whatWouldTakeTooLongOrFillTheHeapIsRefused() {
    String declarations =
        IntStream.range(0, 80_000)
            .mapToObj(i -> " xmlns:p" + i + "='u'")
            .collect(Collectors.joining());
    assertThatThrownBy(() -> edited("<r" + declarations + "/>", d -> {}))
        .hasMessageContaining("more than 10,000 namespace declarations");
    String defaults =
        IntStream.range(0, 200).mapToObj(i -> " a" + i + " CDATA ''").collect(Collectors.joining());
    assertThatThrownBy(
            () ->
                edited(
                    "<!DOCTYPE r [<!ATTLIST i"
                        + defaults
                        + ">]><r>"
                        + "<i/>".repeat(30_000)
                        + "</r>",
                    d -> {}))
        .hasMessageContainingAll("default attributes", "limit");
  }

  @Test
  void defaultsAreWrittenOnceTheirDoctypeHasGone() throws Exception {
    assertThat(
            edited(
                "<!DOCTYPE r [<!ATTLIST a k CDATA 'v'>]>\n<r><a/><a k='w'/></r>",
                d -> d.removeChild(d.getDoctype())))
        .isEqualTo("<r><a k='v'/><a k='w'/></r>");
  }

  private static List<Node> nodesOf(Node parent) {
    NodeList all = parent.getChildNodes();
    return IntStream.range(0, all.getLength())
        .mapToObj(all::item)
        .filter(node -> node.getNodeType() != Node.TEXT_NODE)
        .toList();
  }

  /** Appends the root's children in this order. */
  private static Edit sorting(int... order) {
    return d -> {
      List<Node> nodes = nodesOf(d.getDocumentElement());
      IntStream.of(order).forEach(i -> d.getDocumentElement().appendChild(nodes.get(i)));
    };
  }

  private static Edit removing(String name) {
    return d -> get(d, name).getParentNode().removeChild(get(d, name));
  }

  /** A bar stands for a line end, and an underscore for one level of indentation. */
  private void assertEdit(String before, Edit edit, String after) throws Exception {
    for (String[] style : new String[][] {{"\n", "  "}, {"\r\n", "  "}, {"\n", "\t"}}) {
      assertThat(edited(before.replace("|", style[0]).replace("_", style[1]), edit))
          .isEqualTo(after.replace("|", style[0]).replace("_", style[1]));
    }
  }

  @Test
  void sortedChildrenKeepTheirLines() throws Exception {
    assertEdit("<r>|_<a/>||_<b/> |</r>", sorting(0, 1), "<r>|_<a/>||_<b/> |</r>");
    assertEdit("<r><a/> <b/></r>", sorting(0, 1), "<r><a/> <b/></r>");
    assertEdit("<r>|_<a/>||_<b/>||_<c/>|</r>", sorting(2, 1, 0), "<r>|_<c/>||_<b/>||_<a/>|</r>");
    assertEdit(
        "<r>|_<a/> <!--a-->|_<b/>  <!--b-->|</r>",
        sorting(2, 3, 0, 1),
        "<r>|_<b/>  <!--b-->|_<a/> <!--a-->|</r>");
  }

  @Test
  void blankLinesDoNotAddUp() throws Exception {
    assertEdit("<r>|_<a/>||_<b/>||_<c/>|</r>", removing("b"), "<r>|_<a/>||_<c/>|</r>");
    assertEdit("<r>|_<a/>||_<b/>|_<c/>|</r>", removing("b"), "<r>|_<a/>||_<c/>|</r>");
    assertEdit(
        "<r>|_<a/>||_<b/>|</r>",
        d -> get(d, "r").insertBefore(d.createElement("n"), get(d, "b")),
        "<r>|_<a/>||_<n/>|_<b/>|</r>");
  }

  @Test
  void aCommentStaysOnItsElementsLine() throws Exception {
    String before = "<r>|_<a/> <!--a-->|_<b/>|</r>";
    assertEdit(
        before,
        d -> get(d, "r").insertBefore(d.createElement("n"), get(d, "a").getNextSibling()),
        "<r>|_<a/> <!--a-->|_<n/>|_<b/>|</r>");
    assertEdit(before, removing("a"), "<r>|_<!--a-->|_<b/>|</r>");
    assertEdit(before, sorting(0), "<r>|_<!--a-->|_<b/>|_<a/>|</r>");
  }

  @Test
  void allLinesOfAMovedElementMoveButThoseInTextAndValues() throws Exception {
    Edit wrap =
        d -> {
          Node wrapper = d.createElement("w");
          wrapper.appendChild(get(d, "r").replaceChild(wrapper, get(d, "a")));
        };
    assertEdit(
        "<r>|_<a k='1|2'|__j='3'>|__<b>|___<c/>||__</b>|__<t>x|__y</t>|_</a>|</r>",
        wrap,
        "<r>|_<w>|__<a k='1|2'|___j='3'>|___<b>|____<c/>||___</b>|___<t>x|__y</t>|__</a>|_</w>|</r>");
    assertEdit(
        "<r>|_<w>|__<a>|___<b/>|__</a>|_</w>|</r>",
        d -> get(d, "r").replaceChild(get(d, "a"), get(d, "w")),
        "<r>|_<a>|__<b/>|_</a>|</r>");
  }

  @Test
  void aFirstChildGetsALineUnlessTheFileHasOnlyOne() throws Exception {
    Edit twoChildren =
        d -> List.of("a", "b").forEach(name -> get(d, "r").appendChild(d.createElement(name)));
    assertEdit(
        "<?xml version='1.0'?>|<r/>|",
        twoChildren,
        "<?xml version='1.0'?>|<r>|  <a/>|  <b/>|</r>|");
    assertEdit("<r/>|", twoChildren, "<r><a/><b/></r>|");
  }

  @Test
  void noWhiteSpaceEntersText() throws Exception {
    assertEdit(
        "<p>Say<span>|<b>un</b><i>able</i></span>.</p>",
        d -> get(d, "span").appendChild(d.createElement("n")),
        "<p>Say<span>|<b>un</b><i>able</i><n/></span>.</p>");
    assertEdit(
        "<r>|_<v/>|</r>",
        d -> get(d, "v").appendChild(d.createComment("c")),
        "<r>|_<v><!--c--></v>|</r>");
  }

  @TestFactory
  Stream<DynamicTest> childrenThatAreAppendedAgainChangeNoByte() throws Exception {
    return Corpus.each(
        path -> {
          XmlFile file = XmlFile.read(path);
          NodeList live = file.document().getElementsByTagName("*");
          for (Node element : IntStream.range(0, live.getLength()).mapToObj(live::item).toList()) {
            NodeList children = element.getChildNodes();
            if (IntStream.range(0, children.getLength())
                .mapToObj(children::item)
                .noneMatch(
                    child ->
                        child instanceof CDATASection
                            || (child instanceof Text text && !text.getData().trim().isEmpty()))) {
              nodesOf(element).forEach(element::appendChild);
            }
          }
          ByteArrayOutputStream out = new ByteArrayOutputStream();
          file.writeTo(out);
          assertThat(Arrays.mismatch(out.toByteArray(), Files.readAllBytes(path))).isEqualTo(-1);
        },
        "real");
  }

  @Test
  void aSignedTreeIsSavedAsItIs() throws Exception {
    String saved =
        edited(
            "<r>\r\n  <a/>\r\n  <b/>\r\n</r>",
            d -> {
              removing("a").apply(d);
              get(d, "b").appendChild(d.createElementNS(null, "n"));
              Signatures.sign(d);
            });
    assertThat(Signatures.verifies(saved)).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"<!ENTITY e 'x😀'>", "<!ENTITY % p \"<!ENTITY e 'x&#x1F600;'>\">%p;"})
  void anEditDoesNotLoseACharacterThatTheParserDroppedFromAnEntity(String subset) throws Exception {
    String xml = "<!DOCTYPE r [" + subset + "]><r><t>&e;</t></r>";
    assertThat(edited(xml, d -> get(d, "r").setAttribute("k", "1")))
        .isEqualTo(xml.replace("<r>", "<r k=\"1\">"));
    assertThatThrownBy(() -> edited(xml, d -> get(d, "r").appendChild(get(d, "t").cloneNode(true))))
        .hasMessageContaining("lose the reference &e;");
  }

  @Test
  void anUnreadReferenceIsNeitherLeftInANewValueNorLostFromACopy() throws Exception {
    String xml = "<!DOCTYPE r SYSTEM 'e.dtd'><r><v>&v;</v><t>Caf&eacute;</t><a k='1&v;'/></r>";
    List<Edit> edits =
        new ArrayList<>(
            List.of(
                d -> get(d, "v").setTextContent("2.0"),
                d -> get(d, "t").setTextContent("Bar"),
                d -> get(d, "t").setTextContent("Caf"),
                d -> get(d, "a").setAttribute("k", "2")));
    for (String name : List.of("v", "t", "a")) {
      edits.add(d -> get(d, "r").appendChild(get(d, name).cloneNode(true)));
      edits.add(
          d ->
              get(d, "r")
                  .appendChild(
                      d.importNode(
                          get(XmlFile.read(folder.resolve("a.xml")).document(), name), true)));
    }
    for (Edit edit : edits) {
      assertThatThrownBy(() -> edited(xml, edit))
          .isInstanceOf(InvalidXMLException.class)
          .hasMessageContaining("lose the reference &");
    }
    assertThat(
            edited(
                xml,
                d -> get(d, "r").appendChild(get(d, "t").cloneNode(true)).setTextContent("Bar")))
        .endsWith("<t>Bar</t></r>");
    assertThat(edited(xml, sorting(0))).endsWith("<v>&v;</v></r>");
  }

  @Test
  void twoLineEndsStayTwo() throws Exception {
    assertThat(edited("<?xml version='1.1'?><r>x\r<b/>\u0085y</r>", removing("b")))
        .endsWith("<r>x\r\n\u0085y</r>");
  }

  private static Edit renamingAll(String from, String to) {
    return d -> {
      NodeList live = d.getElementsByTagNameNS(from, "*");
      IntStream.range(0, live.getLength())
          .mapToObj(live::item)
          .toList()
          .forEach(node -> d.renameNode(node, to, node.getNodeName()));
    };
  }

  @Test
  void aDeclarationFollowsItsRenamedElements() throws Exception {
    assertEdit(
        "<p k='1' xmlns='urn:old' j='2'>|_<a><b/></a>|</p>",
        renamingAll("urn:old", "urn:new"),
        "<p k='1' xmlns='urn:new' j='2'>|_<a><b/></a>|</p>");
    assertEdit(
        "<p xmlns:q='urn:old'><q:a/><q:b/></p>",
        renamingAll("urn:old", "urn:new"),
        "<p xmlns:q='urn:new'><q:a/><q:b/></p>");
    assertEdit("<p xmlns='urn:old'><a/></p>", renamingAll("urn:old", null), "<p><a/></p>");
    assertEdit(
        "<p xmlns='urn:old'><a/></p>",
        d -> d.renameNode(get(d, "a"), "urn:new", "a"),
        "<p xmlns='urn:old'><a xmlns='urn:new'/></p>");
  }

  @ParameterizedTest
  @CsvSource({
    "<p xmlns='u'><a/></p>, xmlns",
    "<p><a/></p>, xmlns",
    "<p xmlns:q='u'><a q:k=''/></p>, xmlns:q"
  })
  void aDeclarationCannotBeChangedAgainstItsNames(String xml, String name) {
    assertThatThrownBy(() -> edited(xml, d -> get(d, "p").setAttribute(name, "new")))
        .hasMessageContaining("renameNode");
  }

  @Test
  void aNewTagLooksLikeTheNearestOfItsName() throws Exception {
    String model = "<e z='1'|___a=\"2\"/>";
    assertEdit(
        "<r>|_<e a='0' z='0'/>|_" + model + "|</r>",
        d -> get(d, "r").appendChild(d.getElementsByTagName("e").item(1).cloneNode(true)),
        "<r>|_<e a='0' z='0'/>|_" + model + "|_" + model + "|</r>");
    assertEdit(
        "<r>|_" + model + "|_<s/>|</r>",
        d -> {
          Element made = (Element) get(d, "s").appendChild(d.createElement("e"));
          List.of("a", "m", "z").forEach(name -> made.setAttribute(name, name));
        },
        "<r>|_" + model + "|_<s>|__<e z='z'|____a=\"a\"|____m=\"m\"/>|_</s>|</r>");
  }

  @Test
  void aCloneKeepsItsBlankLinesAndComments() throws Exception {
    assertEdit(
        "<r>|_<a>|__<b/> <!--b-->||__<c/>|_</a>|_<s/>|</r>",
        d -> get(d, "s").appendChild(get(d, "a").cloneNode(true)),
        "<r>|_<a>|__<b/> <!--b-->||__<c/>|_</a>|_<s>|__<a>|___<b/> <!--b-->||___<c/>|__</a>|_</s>|</r>");
  }
}
