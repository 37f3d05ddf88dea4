package org.saxwriter;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.saxwriter.testing.Corpus;
import org.saxwriter.testing.Parse;
import org.w3c.dom.Attr;
import org.w3c.dom.DOMException;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;

/** Seeded random edits of real files. */
class XmlFileEditsTest {
  private static final List<String> VALUES =
      List.of(
          "",
          " ",
          "plain",
          "<&>\"'",
          "]]>",
          "]]",
          ">",
          "a\r\nb\t",
          "é😀\u0085",
          "--",
          "?>",
          "\0",
          "\uD800");
  private static final String[] URIS = {null, "urn:a", "urn:b"};

  @TestFactory
  Stream<DynamicTest> theFileReadsBackAsTheTreeOrStaysWhole() throws Exception {
    return Corpus.each(
        path -> {
          Random random = new Random(path.getFileName().toString().hashCode());
          int saved = 0;
          for (int run = 0; run < Integer.getInteger("runs", 6); run++) {
            XmlFile file = XmlFile.read(path);
            for (int edits = random.nextInt(3); edits >= 0; edits--) {
              edit(file.document(), random);
            }
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            try {
              file.writeTo(out);
            } catch (InvalidXMLException refusal) {
              assertThat(refusal)
                  .hasMessageFindingMatch(
                      "U\\+|\"--\"|\"\\?>\"|declares a default|lose the reference|already specified");
              assertThat(out.size()).isZero();
              continue;
            }
            saved++;
            assertThat(tree(out.toByteArray())).isEqualTo(tree(file.document()));
          }
          assertThat(saved).isPositive();
        },
        "real");
  }

  @TestFactory
  Stream<DynamicTest> onlyTheLinesOfAnEditChange() throws Exception {
    return Corpus.each(
        path -> {
          Random random = new Random(1);
          List<String> before = lines(Files.readAllBytes(path));
          for (int run = 0; run < 3; run++) {
            XmlFile file = XmlFile.read(path);
            Element element = any(file.document(), random);
            switch (run) {
              case 0 -> element.setAttribute("added", "1");
              case 1 -> element.appendChild(file.document().createElement("added"));
              default ->
                  element.insertBefore(
                      file.document().createComment("added"), element.getFirstChild());
            }
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            file.writeTo(out);
            List<String> after = lines(out.toByteArray());
            int same =
                (int)
                    IntStream.range(0, before.size())
                        .takeWhile(i -> before.get(i).equals(after.get(i)))
                        .count();
            int rest = Math.max(0, before.size() - same - 1);
            assertThat(after.subList(after.size() - rest, after.size()))
                .isEqualTo(before.subList(before.size() - rest, before.size()));
            assertThat(after.size() - before.size()).isBetween(0, 2);
          }
        },
        "real");
  }

  private static List<String> lines(byte[] file) {
    return List.of(new String(file, ISO_8859_1).replace("\0", "").split("\n", -1));
  }

  private static Element any(Document document, Random random) {
    NodeList all = document.getElementsByTagName("*");
    return (Element) all.item(random.nextInt(all.getLength()));
  }

  private static void edit(Document document, Random random) throws Exception {
    Element element = any(document, random);
    Element other = any(document, random);
    String value = VALUES.get(random.nextInt(VALUES.size()));
    String uri = URIS[random.nextInt(URIS.length)];
    String name = uri != null && random.nextBoolean() ? "p:n" : "n";
    Node place =
        element.getChildNodes().item(random.nextInt(element.getChildNodes().getLength() + 1));
    Node attribute = element.getAttributes().item(0);
    try {
      switch (random.nextInt(13)) {
        case 0 -> element.setTextContent(value);
        case 1 -> element.setAttributeNS(uri, name, value);
        case 2 ->
            element.insertBefore(document.createElementNS(uri, name), place).setTextContent(value);
        case 3 -> element.insertBefore(document.createTextNode(value), place);
        case 4 ->
            element.insertBefore(
                random.nextBoolean()
                    ? document.createComment(value)
                    : document.createCDATASection(value),
                place);
        case 5 -> document.renameNode(element, uri, name);
        case 6, 7 -> element.insertBefore(other, place);
        case 8 ->
            element.insertBefore(
                document.importNode(
                    Parse.XERCES
                        .dom(
                            Parse.source("<p:i xmlns:p='urn:i' p:k='1'>\n<j>x</j><k/></p:i>"), true)
                        .getDocumentElement(),
                    true),
                place);
        case 9 -> {
          if (place != null) {
            element.removeChild(place);
          }
        }
        case 10 -> {
          if (place != null && place.getNodeType() == Node.TEXT_NODE) {
            place.setNodeValue(place.getNodeValue() + value);
          }
        }
        case 11 -> {
          if (attribute != null) {
            element.removeAttributeNode((Attr) attribute);
          }
        }
        default -> {
          if (attribute != null && !attribute.getNodeName().startsWith("xml")) {
            attribute.setNodeValue(value + attribute.getNodeValue());
          }
        }
      }
    } catch (DOMException expected) {
      // An element cannot move into itself.
    }
  }

  private static List<String> tree(byte[] xml) throws Exception {
    return tree(Parse.XERCES.dom(Parse.source(xml), true));
  }

  private static List<String> tree(Node parent) {
    List<String> items = new ArrayList<>();
    StringBuilder text = new StringBuilder();
    boolean holdsText = false;
    for (Node node = parent.getFirstChild(); node != null; node = node.getNextSibling()) {
      if (node instanceof org.w3c.dom.Text) {
        text.append(node.getNodeValue());
        holdsText |= !node.getNodeValue().trim().isEmpty();
      } else if (node.getNodeType() != Node.ENTITY_REFERENCE_NODE) {
        items.add("\0" + text);
        text.setLength(0);
        items.add(describe(node));
        if (node instanceof Element) {
          items.add(
              IntStream.range(0, node.getAttributes().getLength())
                  .mapToObj(node.getAttributes()::item)
                  .filter(a -> !a.getNodeName().startsWith("xmlns") && ((Attr) a).getSpecified())
                  .map(XmlFileEditsTest::describe)
                  .sorted()
                  .toList()
                  .toString());
          tree(node).forEach(item -> items.add(item.replace("\0", "")));
          items.add("end");
        }
      }
    }
    items.add("\0" + text);
    boolean keepsSpace = holdsText;
    items.removeIf(item -> item.startsWith("\0") && !keepsSpace);
    return items;
  }

  private static String describe(Node node) {
    return node.getNamespaceURI()
        + " "
        + node.getNodeName().replaceFirst(".*:", "")
        + " "
        + node.getNodeValue();
  }
}
