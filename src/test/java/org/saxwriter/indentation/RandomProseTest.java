package org.saxwriter.indentation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.saxwriter.testing.Parse.source;
import static org.saxwriter.testing.Write.comment;
import static org.saxwriter.testing.Write.end;
import static org.saxwriter.testing.Write.reformat;

import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.saxwriter.DOMOutputter;
import org.saxwriter.DataWriter;
import org.saxwriter.XMLWriter;
import org.saxwriter.cli.Run;
import org.saxwriter.format.Format;
import org.saxwriter.testing.Parse;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/** Random documents of prose and data, judged by the words that a reader would see. */
class RandomProseTest {
  private static final Pattern TOKEN = Pattern.compile("<[^>]*>|[^<]+");
  private static final List<String> SPACES = List.of("", "", "", "\n", "\n   ", " ");

  /** XHTML says that p is prose and pre a listing. Nothing is known of d, s and w. */
  private static String element(Random random, String name, int depth) {
    StringBuilder content = new StringBuilder();
    boolean hasLines = random.nextInt(3) == 0;
    for (int i = depth == 0 ? 0 : random.nextInt(4); i >= 0; i--) {
      content.append(hasLines ? "\n " : SPACES.get(random.nextInt(SPACES.size())));
      content.append(random.nextInt(depth == 0 ? 1 : 12) == 0 ? "x" : "");
      if (i > 0) {
        String child = List.of("d", "d", "s", "w", "p", "pre", "").get(random.nextInt(7));
        content.append(child.isEmpty() ? "<!--c-->" : element(random, child, depth - 1));
      }
    }
    return "<" + name + ">" + (content.isEmpty() ? "x" : content) + "</" + name + ">";
  }

  private static String page(Random random) {
    return element(random, "d", 3)
        .replaceFirst("<d>", "<d xmlns=\"http://www.w3.org/1999/xhtml\">");
  }

  /** The exact text of each listing, and the words of each element that is prose or has text. */
  private static List<String> meaning(String xml) throws Exception {
    NodeList all = Parse.XERCES.dom(source(xml), true).getElementsByTagName("*");
    List<String> meaning = new ArrayList<>();
    for (int i = 0; i < all.getLength(); i++) {
      Node element = all.item(i);
      StringBuilder own = new StringBuilder();
      for (Node child = element.getFirstChild(); child != null; child = child.getNextSibling()) {
        own.append(child.getNodeType() == Node.TEXT_NODE ? child.getNodeValue() : "|");
      }
      if (element.getLocalName().equals("pre")) {
        meaning.add(element.getTextContent());
      } else if (element.getLocalName().equals("p") || own.toString().contains("x")) {
        meaning.add(own.toString().replaceAll("\\s+", " "));
      }
    }
    return meaning;
  }

  @Property(seed = "35")
  void everyWayOfIndentingKeepsTheWordsAndAgrees(@ForAll Random random) throws Exception {
    String input = page(random);
    String indented = reformat(Format.pretty(), input);
    assertThat(meaning(indented)).isEqualTo(meaning(input));
    assertThat(reformat(Format.pretty(), indented)).isEqualTo(indented);
    Element tree = Parse.XERCES.dom(source(input), true).getDocumentElement();
    assertThat(new DOMOutputter(Format.pretty()).outputString(tree)).isEqualTo(indented);
    byte[] kept = Run.run(indented, "--keep", "--indent", "tab").bytes();
    assertThat(new String(kept, UTF_8))
        .isEqualTo(reformat(Format.pretty().withIndent("\t"), input));
  }

  @Property(seed = "36")
  void textIsIntactOrRefusedWhateverTheFlushesAndCuts(@ForAll Random random) throws Exception {
    String input = page(random);
    StringWriter out = new StringWriter();
    XMLWriter writer = new DataWriter(out);
    try {
      for (Matcher token = TOKEN.matcher(input); token.find(); ) {
        send(token.group(), writer, random);
      }
    } catch (SAXException refused) {
      assertThat(refused).hasMessageContaining("withVerbatimElements");
      return;
    }
    assertThat(meaning(out.toString())).isEqualTo(meaning(input));
  }

  private static void send(String token, XMLWriter writer, Random random) throws Exception {
    if (random.nextInt(15) == 0) {
      writer.flush();
    }
    if (token.startsWith("</")) {
      end(writer);
    } else if (token.startsWith("<!")) {
      comment(writer, "c");
    } else if (token.startsWith("<")) {
      writer.startElement("http://www.w3.org/1999/xhtml", token.split("[<> ]", -1)[1]);
    } else {
      int cut = 1 + random.nextInt(token.length());
      writer.characters(token.substring(0, cut));
      if (cut < token.length()) {
        send(token.substring(cut), writer, random);
      }
    }
  }
}
