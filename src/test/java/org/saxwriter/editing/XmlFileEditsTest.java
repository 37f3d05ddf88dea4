package org.saxwriter.editing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saxwriter.InvalidXMLException;
import org.saxwriter.XmlFile;
import org.saxwriter.testing.Corpus;
import org.saxwriter.testing.Parse;
import org.w3c.dom.Attr;
import org.w3c.dom.DOMException;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;
import org.w3c.dom.Text;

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
    return Corpus.eachSmall(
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
            assertThat(tree(out.toByteArray()))
                .containsExactlyElementsOf(tree(file.document(), false));
          }
          assertThat(saved).isPositive();
        },
        "real");
  }

  @TestFactory
  Stream<DynamicTest> onlyTheLinesOfAnEditChange() throws Exception {
    return Corpus.eachSmall(
        path -> {
          Random random = new Random(1);
          List<String> before = lines(Files.readAllBytes(path));
          for (int run = 0; run < 3; run++) {
            XmlFile file = XmlFile.read(path);
            Element element = any(file.document(), random);
            switch (run) {
              case 0 -> element.setAttribute("added", "1");
              case 1 ->
                  element.appendChild(
                      file.document().createElementNS(element.getNamespaceURI(), "added"));
              default ->
                  element.insertBefore(
                      file.document().createComment("added"), element.getFirstChild());
            }
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            file.writeTo(out);
            List<String> after = lines(out.toByteArray());
            assertThat(String.join("\n", after).split("added", -1))
                .hasSize(String.join("\n", before).split("added", -1).length + 1);
            assertThat(tree(out.toByteArray()))
                .containsExactlyElementsOf(tree(file.document(), false));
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

  /** In a file with one tag on each line, all stays so, at the right indentation. */
  @ParameterizedTest
  @CsvSource({"'\n', '  '", "'\r\n', '\t'"})
  void rearrangedElementsLookTyped(String lineEnd, String step, @TempDir Path folder)
      throws Exception {
    for (int seed = 0; seed < Integer.getInteger("runs", 6) * 30; seed++) {
      Random random = new Random(seed);
      XmlFile file =
          XmlFile.read(
              Files.writeString(
                  folder.resolve("a.xml"), typed(0, step, random).replace("\n", lineEnd)));
      for (int edits = random.nextInt(5); edits >= 0; edits--) {
        rearrange(any(file.document(), random), any(file.document(), random), random);
      }
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      file.writeTo(out);
      assertThat(tree(out.toByteArray())).containsExactlyElementsOf(tree(file.document(), false));
      int depth = 0;
      for (String line : out.toString(UTF_8).split(lineEnd, -1)) {
        depth -= line.contains("</") ? 1 : 0;
        assertThat(line)
            .as("seed %d:%n%s", seed, out)
            .matches("|" + step.repeat(depth) + "<[^<>]*>");
        depth += line.matches("[^/]*>") ? 1 : 0;
      }
    }
  }

  private static String typed(int depth, String step, Random random) {
    String start =
        (depth > 0 && random.nextInt(5) == 0 ? "\n" : "")
            + step.repeat(depth)
            + "<e"
            + random.nextInt(99);
    StringBuilder content = new StringBuilder();
    for (int i = depth == 0 ? 3 : random.nextInt(5 - depth); i > 0; i--) {
      content.append(typed(depth + 1, step, random));
    }
    return content.isEmpty()
        ? start + "/>\n"
        : start + ">\n" + content + step.repeat(depth) + "</" + start.strip().substring(1) + ">\n";
  }

  /** Moves, sorts, wraps, clones, adds or removes an element. */
  private static void rearrange(Element element, Element other, Random random) {
    Node parent = element.getParentNode();
    List<Node> children = childrenOf(element);
    Node place = element.getChildNodes().item(random.nextInt(children.size() + 1));
    boolean mayMove =
        !other.equals(element)
            && (other.compareDocumentPosition(element) & Node.DOCUMENT_POSITION_CONTAINED_BY) == 0;
    switch (random.nextInt(6)) {
      case 0 -> element.insertBefore(mayMove ? other : other.cloneNode(false), place);
      case 1 -> {
        List<Node> elements = children.stream().filter(Element.class::isInstance).toList();
        List<Node> sorted =
            elements.stream().sorted(Comparator.comparing(Node::getNodeName)).toList();
        // Appending them in their old order changes nothing even in text, which another test
        // checks.
        if (!sorted.equals(elements)) {
          sorted.forEach(element::appendChild);
        }
      }
      case 2 -> {
        Node wrapper = element.getOwnerDocument().createElementNS(null, "w");
        wrapper.appendChild(parent.replaceChild(wrapper, element));
      }
      case 3 -> element.insertBefore(other.cloneNode(true), place);
      case 4 -> element.insertBefore(element.getOwnerDocument().createElementNS(null, "n"), place);
      default -> {
        if (parent instanceof Element) {
          parent.removeChild(element);
        }
      }
    }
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
      switch (random.nextInt(16)) {
        case 13, 14, 15 -> rearrange(element, other, random);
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
    return tree(Parse.XERCES.dom(Parse.source(xml), true), false);
  }

  /**
   * All that a tree holds. White space counts everywhere but between the children of an element
   * that has child nodes, and holds no text itself or around it. There a comment may also stay on
   * its line.
   */
  private static List<String> tree(Node parent, boolean isInText) {
    List<Node> children = childrenOf(parent);
    boolean keepsSpace =
        isInText
            || (parent instanceof Element element
                && element.getAttribute("xml:space").equals("preserve"))
            || children.stream()
                .anyMatch(
                    node -> node instanceof Text text && !text.getData().matches("[ \t\r\n]*"));

    List<String> items = new ArrayList<>();
    List<String> comments = new ArrayList<>();
    StringBuilder text = new StringBuilder();
    for (Node node : children) {
      if (node instanceof Text) {
        text.append(keepsSpace ? node.getNodeValue() : "");
      } else if (node.getNodeType() == Node.COMMENT_NODE && !keepsSpace) {
        comments.add(describe(node));
      } else if (node.getNodeType() != Node.ENTITY_REFERENCE_NODE) {
        items.add(text + "|" + describe(node));
        text.setLength(0);
        if (node instanceof Element) {
          items.add(
              IntStream.range(0, node.getAttributes().getLength())
                  .mapToObj(node.getAttributes()::item)
                  .filter(a -> !a.getNodeName().startsWith("xmlns"))
                  .map(XmlFileEditsTest::describe)
                  .sorted()
                  .toList()
                  .toString());
          items.addAll(tree(node, keepsSpace));
        }
      }
    }
    items.add(text + "|end " + comments.stream().sorted().toList());
    return items;
  }

  private static List<Node> childrenOf(Node parent) {
    NodeList all = parent.getChildNodes();
    return IntStream.range(0, all.getLength()).mapToObj(all::item).toList();
  }

  private static String describe(Node node) {
    return node.getNamespaceURI()
        + " "
        + node.getNodeName().replaceFirst(".*:", "")
        + " "
        + node.getNodeValue();
  }
}
