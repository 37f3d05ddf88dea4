package org.saxwriter.stax;

import static javax.xml.XMLConstants.XMLNS_ATTRIBUTE_NS_URI;
import static javax.xml.XMLConstants.XML_NS_URI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import javax.xml.namespace.NamespaceContext;
import javax.xml.stream.XMLStreamException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.saxwriter.format.Format;
import org.saxwriter.testing.Infoset;
import org.saxwriter.testing.Parse;
import org.saxwriter.testing.RandomTrees;
import org.saxwriter.testing.Tree;
import org.saxwriter.testing.WriterApi;
import org.springframework.util.xml.SimpleNamespaceContext;

/** In the tables, N is the mode that does not repair namespaces, and R the one that does. */
class StaxNamespaceTest {
  private static Calls open(char mode) throws XMLStreamException {
    return mode == 'R' ? Calls.repairing() : Calls.plain();
  }

  private static String reserved(String calls) {
    return calls.replace("XMLNS", XMLNS_ATTRIBUTE_NS_URI).replace("XML", XML_NS_URI);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          # A declaration binds its prefix, wherever it stands in the tag.
          NR | start,a; namespace,p,u; empty,u,b                  | <a xmlns:p='u'><p:b/></a>
          NR | start,a; attribute,p,u,x,1; namespace,p,u          | <a xmlns:p='u' p:x='1'/>
          NR | start,a; attribute,p:x,1; namespace,p,u            | <a xmlns:p='u' p:x='1'/>
          NR | start,a; namespace,,u                              | <a xmlns='u'/>
          NR | start,a; namespace,null,u                          | <a xmlns='u'/>
          NR | start,a; set,xmlns,u; namespace,xmlns,u            | <a xmlns='u'/>
          NR | start,a; namespace,u; empty,u,b                    | <a xmlns='u'><b/></a>
          NR | start,,a,u; namespace,u                            | <a xmlns='u'/>
          NR | start,,a,u; empty,b; namespace,,null               | <a xmlns='u'><b xmlns=''/></a>
          NR | start,p:a; attribute,xmlns:p,u                     | <p:a xmlns:p='u'/>
          NR | start,a; attribute,xmlns,XMLNS,p,u; empty,u,b      | <a xmlns:p='u'><p:b/></a>
          NR | start,a; attribute,XMLNS,p,u; attribute,XMLNS,xmlns,v | <a xmlns:p='u' xmlns='v'/>
          NR | start,p,a,u; flush; namespace,p,u; attribute,u,x,1 | <p:a xmlns:p='u' p:x='1'/>
          NR | start,a; flush; namespace,u; empty,b               | <a xmlns='u'><b/></a>
          # Repeated declarations
          N  | start,a; namespace,p,u; empty,b; namespace,p,u     | <a xmlns:p='u'><b xmlns:p='u'/></a>
          R  | start,a; namespace,p,u; empty,b; namespace,p,u     | <a xmlns:p='u'><b/></a>
          NR | start,a; namespace,p,u; namespace,p,u              | <a xmlns:p='u'/>
          N  | start,,a,; namespace,                              | <a xmlns=''/>
          R  | start,,a,; namespace,; namespace,p,                | <a/>
          # A declaration that was left out is added.
          NR | start,p,a,u                                        | <p:a xmlns:p='u'/>
          NR | set,p,u; start,u,a                                 | <p:a xmlns:p='u'/>
          NR | set,u; start,u,a                                   | <a xmlns='u'/>
          NR | start,,a,u                                         | <a xmlns='u'/>
          NR | start,null,a,u                                     | <a xmlns='u'/>
          NR | start,a; attribute,p,u,x,1                         | <a xmlns:p='u' p:x='1'/>
          NR | start,p,a,u; empty,p,b,v; empty,p,c,u              | <p:a xmlns:p='u'><p:b xmlns:p='v'/><p:c/></p:a>
          NR | start,p,a,u; empty,p,b,v; attribute,p,u,x,1        | <p:a xmlns:p='u'><p:b xmlns:p='v' xmlns:_NS1='u' _NS1:x='1'/></p:a>
          NR | start,p,a,u; namespace,p,v                         | <_NS1:a xmlns:p='v' xmlns:_NS1='u'/>
          # No namespace, and names as written
          NR | start,,a,u; empty,,b,; empty,,c; empty,,d,null     | <a xmlns='u'><b xmlns=''/><c xmlns=''/><d xmlns=''/></a>
          NR | start,a; namespace,u; empty,,b,                    | <a xmlns='u'><b xmlns=''/></a>
          NR | start,a; attribute,xmlns,u; empty,,b,              | <a xmlns='u'><b xmlns=''/></a>
          NR | start,,a,u; empty,b                                | <a xmlns='u'><b/></a>
          NR | start,,a; attribute,,x,1; attribute,null,,y,2      | <a x='1' y='2'/>
          # Prefixes that are made up
          R  | start,u,a; empty,u,b                               | <_NS1:a xmlns:_NS1='u'><_NS1:b/></_NS1:a>
          R  | start,a; attribute,,u,x,1                          | <a xmlns:_NS1='u' _NS1:x='1'/>
          R  | start,,a,u; attribute,u,x,1                        | <a xmlns='u' xmlns:_NS1='u' _NS1:x='1'/>
          NR | start,p,a,u; attribute,p,v,x,1                     | <p:a xmlns:p='u' xmlns:_NS1='v' _NS1:x='1'/>
          NR | start,,a,u; namespace,u; namespace,p,u; attribute,,u,x,1 | <a xmlns='u' xmlns:p='u' p:x='1'/>
          NR | start,XML,a; attribute,XML,lang,en                 | <xml:a xml:lang='en'/>
          # setPrefix writes nothing.
          NR | set,p,u; start,a; set,q,v; set,w                   | <a/>
          NR | set,p,u; set,q,u; start,u,a; set,q,; empty,u,b     | <q:a xmlns:q='u'><p:b xmlns:p='u'/></q:a>
          NR | set,u; start,u,a; start,b; namespace,; set,p,u; empty,u,c | <a xmlns='u'><b xmlns=''><p:c xmlns:p='u'/></b></a>
          """)
  void namesReadBackInTheirNamespace(String modes, String calls, String expected) throws Exception {
    for (int i = 0; i < modes.length(); i++) {
      assertThat(open(modes.charAt(i)).document(reserved(calls)))
          .isEqualTo(expected.replace('\'', '"'));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          N  | start,u,a                                     | no prefix is bound to its namespace "u"
          N  | start,a; attribute,u,x,1                      | no prefix is bound
          N  | start,a; attribute,,u,x,1                     | no prefix is bound
          N  | start,a; namespace,u; attribute,u,x,1         | no prefix is bound
          N  | start,a; start,b; set,p,u; end; start,u,c     | no prefix is bound
          N  | set,p,u; start,a; namespace,p,v; start,u,b    | no prefix is bound
          N  | start,a; namespace,p,                         | XML 1.0 cannot undeclare
          R  | start,p,a,u; start,b; namespace,p,            | XML 1.0 cannot undeclare
          NR | start,a; namespace,p,u; namespace,p,v         | it is a duplicate
          NR | start,a; attribute,x,1; attribute,,x,2        | it is a duplicate
          NR | start,a; attribute,p,u,x,1; attribute,q,u,x,2 | it is a duplicate
          NR | start,a; attribute,p:x,1; attribute,q,u,x,2; namespace,p,u; end | it is a duplicate
          NR | start,,a,; namespace,u                        | which was given no namespace
          NR | document; start,p:a; end                      | nothing declares its prefix
          NR | document; set,p,u; start,a; attribute,p:x,1; end | nothing declares its prefix
          NR | start,p,a,u; flush; namespace,p,v; end        | has been flushed
          NR | start,a; text,; namespace,p,u                 | no start tag is open
          NR | start,a; namespace,xml,u                      | reserved for each other
          NR | start,a; namespace,p,XMLNS                    | reserved for declarations
          NR | start,XMLNS,a; end                            | reserved for declarations
          NR | set,xml,u                                     | reserved for each other
          NR | set,null,u                                    | the prefix: it is null
          NR | start,p q,a,u                                 | cannot contain U+0020
          """)
  void contradictionsAreRefused(String modes, String calls, String cause) throws Exception {
    for (int i = 0; i < modes.length(); i++) {
      open(modes.charAt(i)).assertRefuses(reserved(calls), cause);
    }
  }

  @Test
  void theContextIsALiveView() throws Exception {
    Calls calls = Calls.plain();
    NamespaceContext context = calls.writer.getNamespaceContext();
    calls.run("set,p,u; start,a; namespace,q,u; start,b; namespace,u; set,p,v");
    assertThat(context.getPrefix("u")).isEmpty();
    assertThat(context.getPrefixes("u")).toIterable().containsExactly("", "q");
    assertThat(context.getNamespaceURI("p")).isEqualTo("v");
    assertThat(context.getPrefix("")).isNull();
    calls.run("end");
    assertThat(context.getPrefixes("u")).toIterable().containsExactly("p", "q");
    assertThat(calls.writer.getPrefix("v")).isNull();
    assertThat(context.getPrefix("")).isEmpty();
    calls.run("end");
    assertThat(context.getPrefixes("u")).toIterable().containsExactly("p");
  }

  @Test
  void theContextKeepsToItsInterface() throws Exception {
    NamespaceContext context = Calls.plain().writer.getNamespaceContext();
    assertThat(context.getNamespaceURI("p")).isEmpty();
    assertThat(context.getNamespaceURI("")).isEmpty();
    assertThat(context.getNamespaceURI("xml")).isEqualTo(XML_NS_URI);
    assertThat(context.getNamespaceURI("xmlns")).isEqualTo(XMLNS_ATTRIBUTE_NS_URI);
    assertThat(context.getPrefix("u")).isNull();
    assertThat(context.getPrefixes("u")).isExhausted();
    assertThat(context.getPrefix(XML_NS_URI)).isEqualTo("xml");
    assertThat(context.getPrefixes(XMLNS_ATTRIBUTE_NS_URI)).toIterable().containsExactly("xmlns");
    assertThat(context.getPrefixes(XML_NS_URI)).isUnmodifiable();
    assertThatThrownBy(() -> context.getPrefix(null)).isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> context.getNamespaceURI(null))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void aNameAloneBindsNothingUntilItsTagEnds() throws Exception {
    Calls calls = Calls.plain().run("start,p,a,u");
    assertThat(calls.writer.getPrefix("u")).isNull();
    assertThat(calls.run("text,").writer.getPrefix("u")).isEqualTo("p");
  }

  @Test
  void aRepairingWriterShowsItsRepairsButNoPreference() throws Exception {
    Calls calls = Calls.repairing().run("set,p,u; start,v,a");
    assertThat(calls.writer.getPrefix("u")).isNull();
    assertThat(calls.writer.getPrefix("v")).isEqualTo("_NS1");
    assertThat(calls.run("attribute,u,x,1").writer.getPrefix("u")).isEqualTo("p");
    assertThat(calls.document("namespace,p,u"))
        .isEqualTo("<_NS1:a xmlns:_NS1=\"v\" xmlns:p=\"u\" p:x=\"1\"/>");

    Calls contradicted = Calls.repairing().run("start,p,a,u");
    assertThat(contradicted.writer.getPrefix("u")).isEqualTo("p");
    contradicted.assertRefuses("namespace,p,v", "duplicate");
  }

  @ParameterizedTest
  @ValueSource(chars = {'N', 'R'})
  void aRootContextGivesPrefixesWhichAreDeclaredWhereUsed(char mode) throws Exception {
    SimpleNamespaceContext root = new SimpleNamespaceContext();
    root.bindNamespaceUri("p", "u");
    root.bindNamespaceUri("q", "u");
    root.bindDefaultNamespaceUri("outer");
    Calls calls = open(mode);
    calls.writer.setNamespaceContext(root);
    calls.writer.setNamespaceContext(calls.writer.getNamespaceContext());
    assertThat(calls.writer.getPrefix("u")).isEqualTo("p");
    assertThat(calls.document("start,a; namespace,; empty,u,b; start,p,c,v; empty,u,d"))
        .isEqualTo(
            "<a xmlns=\"\"><p:b xmlns:p=\"u\"/><p:c xmlns:p=\"v\"><q:d xmlns:q=\"u\"/></p:c></a>");
  }

  @Test
  void randomTreesReadBackEqual() throws Exception {
    Random random = new Random(2);
    for (int i = 0; i < 300; i++) {
      Tree tree = new RandomTrees(random).namespaced(3);
      byte[] xml = WriterApi.STAX.write(List.of(tree), Format.raw());
      assertThat(Infoset.of(Parse.source(xml), Infoset.Detail.DATA)).isEqualTo(tree.data());
    }
  }

  @Test
  void anyCallsAreRightOrRefused() throws Exception {
    Random random = new Random(1);
    int written = 0;
    for (int i = 0; i < 3000; i++) {
      written += writeAtRandom(random) ? 1 : 0;
    }
    assertThat(written).isGreaterThan(1000);
  }

  private static boolean writeAtRandom(Random random) throws Exception {
    Calls calls = open(random.nextBoolean() ? 'N' : 'R').run("document");
    List<String> expected = new ArrayList<>();
    try {
      element(calls, random, expected, 3);
      calls.run("endDocument");
    } catch (XMLStreamException e) {
      assertThat(e.getMessage())
          .containsAnyOf("no prefix is bound", "duplicate", "given no namespace", "been flushed");
      return false;
    }
    assertThat(Infoset.data(calls.output())).as(calls.output()).isEqualTo(expected);
    return true;
  }

  private static void element(Calls calls, Random random, List<String> expected, int levels)
      throws XMLStreamException {
    String uri = pick(random, "", "u", "v", "w");
    calls.run(
        random.nextInt(5) == 0
            ? "start," + uri + ",e"
            : "start," + (uri.isEmpty() ? "" : pick(random, "", "p", "q")) + ",e," + uri);
    Map<String, String> attributes = new TreeMap<>();
    for (int i = random.nextInt(4); i > 0; i--) {
      String prefix = pick(random, "", "p", "q", "_NS1");
      String other = pick(random, "u", "v", "w");
      switch (random.nextInt(6)) {
        case 0 -> calls.run("namespace," + prefix + "," + other);
        case 1 -> calls.run("set," + prefix + "," + other);
        case 2 -> calls.run("flush");
        case 3 -> calls.writer.getPrefix(other);
        default -> {
          calls.run("attribute," + prefix + "," + other + ",x" + i + ",1");
          attributes.put("{" + other + "}x" + i, "1");
        }
      }
    }
    expected.add("start {" + uri + "}e " + attributes);
    for (int i = levels == 0 ? 0 : random.nextInt(3); i > 0; i--) {
      element(calls, random, expected, levels - 1);
    }
    calls.run("end");
    expected.add("end");
  }

  private static String pick(Random random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
