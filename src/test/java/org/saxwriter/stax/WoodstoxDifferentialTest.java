package org.saxwriter.stax;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.ctc.wstx.stax.WstxOutputFactory;
import java.io.ByteArrayOutputStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.codehaus.stax2.XMLStreamWriter2;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.saxwriter.testing.Effort;
import org.saxwriter.testing.Infoset;
import org.saxwriter.testing.Parse;
import org.w3c.dom.Document;
import org.w3c.dom.NamedNodeMap;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** Random calls go to Woodstox and to its stand-in. */
class WoodstoxDifferentialTest {
  private interface Call {
    void on(XMLStreamWriter2 w) throws XMLStreamException;
  }

  /** One sequence of calls, and what the caller has said with it. */
  private static final class Script {
    final Random random;
    final List<Call> calls = new ArrayList<>();
    final StringBuilder log = new StringBuilder();

    /**
     * For each element and attribute by its local name, which is unique, any URI that was given.
     */
    final Map<String, String> uris = new HashMap<>();

    /** Each declaration, as its element's local name, its prefix and its URI. */
    final List<List<String>> declarations = new ArrayList<>();

    final StringBuilder text = new StringBuilder();
    int names;

    Script(long seed) {
      random = new Random(seed * 7919);
      switch (random.nextInt(6)) {
        case 0 -> add("start", XMLStreamWriter::writeStartDocument);
        case 1 -> add("start ''", w -> w.writeStartDocument("", "1.0"));
        case 2 -> add("standalone", w -> w.writeStartDocument("1.0", "UTF-8", true));
        case 3 -> add("xml", w -> w.writeProcessingInstruction("xml", "version='1.0'"));
        default -> {}
      }
      if (random.nextInt(4) == 0) {
        String dtd = pick("\n", "<!DOCTYPE r>\n", "<!--c-->");
        add("dtd " + dtd, w -> w.writeDTD(dtd));
      }
      element(3);
      if (random.nextInt(20) == 0) {
        element(0);
      }
    }

    String pick(String... choices) {
      return choices[random.nextInt(choices.length)];
    }

    void add(String description, Call call) {
      log.append(description).append("; ");
      calls.add(call);
    }

    void element(int depth) {
      String prefix = pick("", "", "p", "q");
      String uri = pick("", "u", "v");
      String name = "e" + names++;
      if (random.nextInt(5) == 0) {
        String bound = pick("u", "v");
        add("set " + prefix + "=" + bound, w -> w.setPrefix(prefix, bound));
      }
      switch (random.nextInt(3)) {
        case 0 -> add(name, w -> w.writeStartElement(name));
        case 1 -> named(name, uri, "{" + uri + "}", w -> w.writeStartElement(uri, name));
        default ->
            named(
                name,
                uri,
                "{" + uri + "}" + prefix + ":",
                w -> w.writeStartElement(prefix, name, uri));
      }
      for (int i = random.nextInt(4); i > 0; i--) {
        inTag(
            name,
            random.nextBoolean() ? prefix : pick("", "p", "q"),
            random.nextBoolean() ? uri : pick("u", "v"));
      }
      for (int i = random.nextInt(4); i > 0; i--) {
        if (depth > 0 && random.nextBoolean()) {
          element(depth - 1);
        } else {
          content();
        }
      }
      if (depth < 3 || random.nextBoolean()) {
        add(
            "end",
            random.nextBoolean()
                ? XMLStreamWriter::writeEndElement
                : XMLStreamWriter2::writeFullEndElement);
      }
    }

    void named(String name, String uri, String description, Call call) {
      if (!uri.isEmpty()) {
        uris.put(name, uri);
      }
      add(description + name, call);
    }

    void inTag(String element, String prefix, String uri) {
      String name = "a" + names++;
      String value = pick("v", "é<&\"", "a\tb\n", "😀");
      switch (random.nextInt(6)) {
        case 0 -> add("@" + name, w -> w.writeAttribute(name, value));
        case 1 -> named(name, uri, "@{" + uri + "}", w -> w.writeAttribute(uri, name, value));
        case 2 ->
            named(
                name,
                uri,
                "@{" + uri + "}" + prefix + ":",
                w -> w.writeAttribute(prefix, uri, name, value));
        case 3 -> add("@" + name, w -> w.writeDoubleAttribute("", "", name, 1e300 * 1e300));
        default -> {
          declarations.add(List.of(element, prefix, uri));
          add("xmlns:" + prefix + "=" + uri, w -> w.writeNamespace(prefix, uri));
        }
      }
    }

    void content() {
      String value = pick("t", "é<&>", " ", "a\r\nb", "]]>", "😀", "--", "", "x", "y", "\1");
      byte[] bytes = new byte[random.nextInt(1200)];
      random.nextBytes(bytes);
      int kind = random.nextInt(9);
      text.append(kind < 3 ? value : "");
      add(
          "content " + kind + " " + value,
          switch (kind) {
            case 0 -> w -> w.writeCharacters(value);
            case 1 -> w -> w.writeCharacters(value.toCharArray(), 0, value.length());
            case 2 -> w -> w.writeCData(value);
            case 3 -> w -> w.writeComment(value);
            case 4 -> w -> w.writeProcessingInstruction("pi", value);
            case 5 -> w -> w.writeBinary(bytes, 0, bytes.length);
            case 6 -> w -> w.writeDecimal(new BigDecimal("1E+3"));
            case 7 -> w -> w.writeRaw("\n  ");
            default -> XMLStreamWriter::flush;
          });
    }

    /** The output, or null if a call threw. */
    byte[] run(XMLOutputFactory factory) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try {
        XMLStreamWriter2 w = (XMLStreamWriter2) factory.createXMLStreamWriter(bytes);
        for (Call call : calls) {
          call.on(w);
        }
        w.close();
        return bytes.toByteArray();
      } catch (XMLStreamException refused) {
        return null;
      }
    }

    /** Whether the output is well-formed, and has lost no URI, declaration or CR. */
    boolean isHeldBy(byte[] output) throws Exception {
      DocumentBuilder builder = Parse.XERCES.domFactory(true).newDocumentBuilder();
      builder.setErrorHandler(new DefaultHandler());
      Document tree;
      try {
        tree = builder.parse(Parse.source(output));
      } catch (SAXException illFormed) {
        return false;
      }
      Map<String, Node> nodes = new HashMap<>();
      NodeList elements = tree.getElementsByTagName("*");
      for (int i = 0; i < elements.getLength(); i++) {
        nodes.put(elements.item(i).getLocalName(), elements.item(i));
        NamedNodeMap attributes = elements.item(i).getAttributes();
        for (int j = 0; j < attributes.getLength(); j++) {
          nodes.put(attributes.item(j).getLocalName(), attributes.item(j));
        }
      }
      return uris.entrySet().stream()
              .allMatch(e -> e.getValue().equals(nodes.get(e.getKey()).getNamespaceURI()))
          && declarations.stream()
              .allMatch(
                  d ->
                      d.get(2)
                          .equals(
                              Objects.toString(
                                  nodes
                                      .get(d.get(0))
                                      .lookupNamespaceURI(d.get(1).isEmpty() ? null : d.get(1)),
                                  "")))
          && returns(tree.getDocumentElement().getTextContent()) == returns(text);
    }

    private static long returns(CharSequence text) {
      return text.chars().filter(c -> c == '\r').count();
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theStandInWritesTheSameTreeOrASoundOne(boolean repairing) throws Exception {
    XMLOutputFactory woodstox = new WstxOutputFactory();
    XMLOutputFactory standIn = new OutputFactory2();
    woodstox.setProperty(XMLOutputFactory.IS_REPAIRING_NAMESPACES, repairing);
    standIn.setProperty(XMLOutputFactory.IS_REPAIRING_NAMESPACES, repairing);
    int runs = Integer.getInteger("runs", Effort.cases(5000));
    int compared = 0;
    List<String> differences = new ArrayList<>();
    for (int seed = 0; seed < runs; seed++) {
      Script script = new Script(seed);
      byte[] theirs = script.run(woodstox);
      byte[] ours = script.run(standIn);
      if (theirs != null && script.isHeldBy(theirs)) {
        compared++;
        if (ours == null
            || !Infoset.of(Parse.source(ours), Infoset.Detail.DATA)
                .equals(Infoset.of(Parse.source(theirs), Infoset.Detail.DATA))) {
          differences.add(
              "seed "
                  + seed
                  + ": "
                  + script.log
                  + "\n"
                  + new String(theirs, UTF_8)
                  + "\n"
                  + (ours == null ? "refused" : new String(ours, UTF_8)));
        }
      } else if (ours != null) {
        assertThat(Infoset.of(Parse.source(ours), Infoset.Detail.DATA)).isNotEmpty();
      }
    }
    differences.forEach(System.out::println);
    assertThat(differences).isEmpty();
    assertThat(compared).isGreaterThan(runs / 20);
  }
}
