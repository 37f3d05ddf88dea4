package org.saxwriter.namespaces;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.saxwriter.testing.Parse.source;

import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLStreamWriter;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saxwriter.InvalidXMLException;
import org.saxwriter.XMLOutputter;
import org.saxwriter.XMLWriter;
import org.saxwriter.format.Format;
import org.saxwriter.format.Method;
import org.saxwriter.stax.OutputFactory;
import org.saxwriter.testing.Corpus;
import org.saxwriter.testing.Parse;
import org.saxwriter.testing.RandomTrees;
import org.saxwriter.testing.Tree;
import org.saxwriter.testing.ValueMeanings;
import org.saxwriter.testing.Write;
import org.saxwriter.testing.WriterApi;

/** Which of a producer's declarations are written, and where, with namespaces as needed. */
class NamespacesAsNeededTest {
  private static final Format AS_NEEDED = Format.raw().withNamespacesAsNeeded(true).withQuote('\'');
  private static final String XSI = XMLConstants.W3C_XML_SCHEMA_INSTANCE_NS_URI;

  /** Takes preferences as in {@code p=urn:a =urn:b}. */
  private static String write(Format format, String preferences, String xml) throws Exception {
    return Write.xml(
            format,
            w -> {
              for (String preference :
                  preferences.isEmpty() ? new String[0] : preferences.split(" ")) {
                w.setPrefix(
                    preference.substring(preference.indexOf('=') + 1),
                    preference.substring(0, preference.indexOf('=')));
              }
              Write.parsing(xml.replace("XSI", XSI)).run(w);
            })
        .replaceFirst("<\\?xml .*\n", "")
        .strip()
        .replace(XSI, "XSI");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      =o c=c | <ns2:order xmlns='c' xmlns:ns2='o' xmlns:ns3='x'><who>Ada</who></ns2:order> | <order xmlns='o' xmlns:c='c'><c:who>Ada</c:who></order>
      ""  | <p:a xmlns:p='1'><p:b xmlns:p='1'/><p:b xmlns:p='2'/></p:a> | <p:a xmlns:p='1'><p:b/><p:b xmlns:p='2'/></p:a>
      ""  | <a xmlns:p='1' xmlns:q='2'><p:b/><b q:k='v'/></a> | <a><p:b xmlns:p='1'/><b xmlns:q='2' q:k='v'/></a>
      c=1 | <a><b xmlns:p='1'><d xmlns:q='1'/></b></a> | <a><b xmlns:c='1'><d/></b></a>
      ""  | <p:a xmlns='d' xmlns:p='1' type='T'/> | <p:a xmlns='d' xmlns:p='1' type='T'/>
      =1  | <p:a xmlns='d' xmlns:p='1'><b/></p:a> | <a xmlns='1'><b xmlns='d'/></a>
      =1  | <a xmlns:p='1'><p:b p:k='v'/></a> | <a><b xmlns='1' xmlns:p='1' p:k='v'/></a>
      ""  | <a xmlns:p='1' xmlns:q='2'><b k='a/p:b'/><b k='p q'/><b k='xp:b p/q'/></a> | <a><b xmlns:p='1' k='a/p:b'/><b xmlns:p='1' xmlns:q='2' k='p q'/><b k='xp:b p/q'/></a>
      ""  | <a xmlns:p='1'><b>1-p:x</b><b>p</b><b>p<!--c--><![CDATA[:]]></b><b><c/>p:x</b></a> | <a><b xmlns:p='1'>1-p:x</b><b>p</b><b xmlns:p='1'>p<!--c--><![CDATA[:]]></b><b><c/>p:x</b></a>
      p=2 | <q:a xmlns:p='1' xmlns:q='2'><q:b>p:x</q:b></q:a> | <p:a xmlns:p='2'><q:b xmlns:p='1' xmlns:q='2'>p:x</q:b></p:a>
      p=2 | <p:a xmlns:p='1' xmlns:q='2'><q:b/></p:a> | <_NS1:a xmlns:p='2' xmlns:_NS1='1'><p:b/></_NS1:a>
      c=1 | <a xmlns:p='1' xmlns:i='XSI' i:type=' p:T' k='v'/> | <a xmlns:c='1' xmlns:i='XSI' i:type=' c:T' k='v'/>
      c=1 | <a xmlns='1' xmlns:i='XSI' i:type='T'/> | <c:a xmlns:c='1' xmlns:i='XSI' i:type='c:T'/>
      =1  | <p:a xmlns:p='1' xmlns:i='XSI' i:type='p:T'/> | <a xmlns='1' xmlns:i='XSI' i:type='T'/>
      =1  | <p:a xmlns:p='1'><p:b xmlns:i='XSI' i:type='T'/></p:a> | <a xmlns='1'><p:b xmlns='' xmlns:i='XSI' xmlns:p='1' i:type='T'/></a>
      """)
  void declarationsAreOffers(String preferences, String given, String expected) throws Exception {
    assertThat(write(AS_NEEDED, preferences, given)).isEqualTo(expected);
    assertThat(write(AS_NEEDED, preferences, expected)).isEqualTo(expected);
  }

  @Test
  void textIsSearchedAsFarAsTheLookAhead() throws Exception {
    String start = "<a xmlns:p='1'>" + " ".repeat(16_382);
    assertThat(write(AS_NEEDED, "", start + "p:x</a>")).startsWith("<a xmlns:p='1'>");
    assertThat(write(AS_NEEDED, "", start + " p:x</a>")).startsWith("<a>").endsWith(" p:x</a>");
  }

  @Test
  void theOtherStagesAndMethodsStillWork() throws Exception {
    String page =
        "<h:html xmlns:h='http://www.w3.org/1999/xhtml' xmlns:u='u'><h:body><h:p>a</h:p></h:body></h:html>";
    assertThat(write(AS_NEEDED.withMethod(Method.XHTML), "", page))
        .endsWith("<html xmlns='http://www.w3.org/1999/xhtml'><body><p>a</p></body></html>");
    assertThat(write(AS_NEEDED.withMethod(Method.HTML), "", "<p xmlns:u='u'><br/>u:a</p>"))
        .isEqualTo("<p><br>u:a</p>");
    assertThat(write(AS_NEEDED.withIndent(" "), "", "<a xmlns:p='1'>\n<b>p:x</b></a>"))
        .isEqualTo("<a>\n <b xmlns:p='1'>p:x</b>\n</a>");
  }

  @Test
  void aFlushOrANewFormatSendsTheHeldTag() throws Exception {
    StringWriter out = new StringWriter();
    XMLWriter writer = new XMLWriter(out);
    writer.setFormat(AS_NEEDED);
    writer.startPrefixMapping("p", "1");
    writer.startElement("a");
    writer.getWriter().write("raw");
    writer.startElement("b");
    writer.characters("p:");
    writer.setFormat(AS_NEEDED.withIndent(" "));
    writer.characters("x");
    writer.endElement("b");
    writer.endElement("a");
    assertThat(out).hasToString("<a xmlns:p='1'>raw<b>p:x</b></a>");
  }

  @Test
  void staxSeesItsOwnDeclarationsAndCanFlushInATag() throws Exception {
    StringWriter out = new StringWriter();
    XMLStreamWriter stax = new OutputFactory(AS_NEEDED).createXMLStreamWriter(out);
    stax.writeStartElement("a");
    stax.writeNamespace("p", "1");
    stax.writeNamespace("q", "2");
    assertThat(stax.getPrefix("2")).isEqualTo("q");
    stax.writeStartElement("1", "b");
    stax.flush();
    assertThat(out).hasToString("<a><p:b xmlns:p='1'");
    stax.writeAttribute("k", "q:x");
    stax.writeEndDocument();
    assertThat(out.toString().strip()).isEqualTo("<a><p:b xmlns:p='1' xmlns:q='2' k='q:x'/></a>");
  }

  @Test
  void aRefusedDirectCallStillChangesNothing() throws Exception {
    StringWriter out = new StringWriter();
    XMLOutputter calls = new XMLOutputter(out, AS_NEEDED);
    calls.startTag("p:a");
    calls.attribute("xmlns:u", "u");
    calls.attribute("k", "1");
    assertThrows(InvalidXMLException.class, () -> calls.attribute("k", "2"));
    assertThrows(InvalidXMLException.class, () -> calls.attribute("l", "\0"));
    assertThrows(InvalidXMLException.class, () -> calls.pcdata("p is not declared"));
    calls.attribute("xmlns:p", "1");
    calls.startTag("b");
    assertThrows(InvalidXMLException.class, () -> calls.pcdata("\0"));
    calls.pcdata("\uD83D");
    calls.pcdata("\uDE00");
    calls.close();
    assertThat(out).hasToString("<p:a xmlns:p='1' k='1'><b>😀</b></p:a>");
  }

  @Test
  void anEntityThatMayNeedADroppedDeclarationIsExpandedOrRefused() throws Exception {
    String root = "]><a xmlns:p='1'>&e;</a>";
    assertThat(
            write(
                AS_NEEDED.withReferencesKept(true), "", "<!DOCTYPE a [<!ENTITY e '<p:b/>'>" + root))
        .endsWith("<a><p:b xmlns:p='1'/></a>");
    assertThat(
            Write.refusal(AS_NEEDED, Write.parsing("<!DOCTYPE a [<!ENTITY e SYSTEM 'e'>" + root)))
        .contains("may need namespace declarations");
  }

  @Test
  void aNewPrefixMayNotBringADefaultAttribute() {
    assertThatThrownBy(
            () ->
                write(AS_NEEDED, "c=1", "<!DOCTYPE a [<!ATTLIST c:a k CDATA 'v'>]><a xmlns='1'/>"))
        .hasMessageContaining("the DTD gives it");
  }

  @TestFactory
  Stream<DynamicTest> realDocumentsKeepTheirMeaning() throws IOException {
    return Corpus.eachSmall(
        file -> {
          String rootUri =
              Parse.XERCES.dom(source(file), true).getDocumentElement().getNamespaceURI();
          for (boolean renames : List.of(false, true)) {
            Write.Script choose =
                w -> {
                  if (renames && rootUri != null) {
                    w.setPrefix(rootUri, "chosen");
                  }
                };
            byte[] once =
                Write.bytes(
                    AS_NEEDED,
                    w -> {
                      choose.run(w);
                      Write.parse(w, Parse.XERCES.reader(), source(file));
                    });
            ValueMeanings.assertKept(source(file), source(once));
            assertThat(
                    Write.bytes(
                        AS_NEEDED,
                        w -> {
                          choose.run(w);
                          Write.parse(w, Parse.XERCES.reader(), source(once));
                        }))
                .isEqualTo(once);
          }
        },
        "real");
  }

  private static final List<String> PREFIXES = List.of("", "p", "q", "r");
  private static final List<String> URIS = List.of("urn:a", "urn:b", "urn:c", XSI);

  @Property(seed = "27")
  void randomDocumentsKeepTheirMeaning(@ForAll long seed) throws Exception {
    Random random = new Random(seed);
    RandomTrees trees = new RandomTrees(random);
    Tree tree = randomElement(trees, random, new HashMap<>(Map.of("", "")), 3);
    long choices = random.nextLong();
    Write.Script choose =
        w -> {
          Random same = new Random(choices);
          for (String uri : URIS) {
            if (same.nextInt(3) == 0) {
              w.setPrefix(uri, PREFIXES.get(same.nextInt(4)));
            }
            if (same.nextInt(6) == 0) {
              w.forceNSDecl(uri);
            }
          }
        };
    String plain = Write.xml(Format.raw(), Write.document(w -> tree.send(w, new Random(seed))));
    // Each of the two runs in this call cuts the text in its own way.
    String once =
        Write.xml(
            AS_NEEDED,
            Write.document(
                w -> {
                  choose.run(w);
                  tree.send(w, random);
                }));
    ValueMeanings.assertKept(source(plain), source(once));
    assertThat(
            Write.xml(
                AS_NEEDED,
                w -> {
                  choose.run(w);
                  Write.parsing(once).run(w);
                }))
        .isEqualTo(once);
    ValueMeanings.assertKept(
        source(plain),
        source(
            Write.xml(
                AS_NEEDED,
                w -> {
                  choose.run(w);
                  Write.parse(w, Parse.JDK.reader(false, false), source(plain));
                })));
    for (WriterApi api : WriterApi.values()) {
      ValueMeanings.assertKept(source(plain), source(api.write(List.of(tree), AS_NEEDED)));
    }
  }

  /** An element whose names and values use only what its declarations have put in scope. */
  private static Tree randomElement(
      RandomTrees trees, Random random, Map<String, String> outer, int depth) {
    Map<String, String> scope = new TreeMap<>(outer);
    List<String> attributes = new ArrayList<>();
    for (String prefix : PREFIXES) {
      if (random.nextInt(3) == 0) {
        scope.put(prefix, prefix.isEmpty() && random.nextInt(4) == 0 ? "" : trees.pick(URIS));
        attributes.addAll(
            List.of(prefix.isEmpty() ? "xmlns" : "xmlns:" + prefix, scope.get(prefix)));
      }
    }
    List<String> bound = List.copyOf(scope.keySet());
    Supplier<String> prefix = () -> trees.pick(bound).replaceFirst(".+", "$0:");
    Function<String, String> withUri =
        name -> "{" + scope.get(name.substring(0, Math.max(0, name.indexOf(':')))) + "}" + name;
    Supplier<String> value =
        () ->
            trees.pick(
                List.of("x", "x", "x", "a/" + prefix.get() + "b", trees.pick(bound) + " x", "😀"));
    for (String local : List.of("k", "type")) {
      String name = prefix.get() + local;
      if (random.nextBoolean()) {
        attributes.addAll(
            List.of(
                name.contains(":") ? withUri.apply(name) : name,
                local.equals("k") ? value.get() : prefix.get() + "T"));
      }
    }
    List<Tree> children = new ArrayList<>();
    for (int i = random.nextInt(4); i > 0; i--) {
      children.add(
          depth > 0 && random.nextBoolean()
              ? randomElement(trees, random, scope, depth - 1)
              : Tree.leaf(
                  trees.pick(
                      List.of(Tree.Kind.TEXT, Tree.Kind.TEXT, Tree.Kind.CDATA, Tree.Kind.COMMENT)),
                  value.get()));
    }
    return new Tree(Tree.Kind.ELEMENT, withUri.apply(prefix.get() + "e"), attributes, children);
  }
}
