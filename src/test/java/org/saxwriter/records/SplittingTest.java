package org.saxwriter.records;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.saxwriter.testing.Parse.source;

import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import javax.xml.namespace.QName;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.saxwriter.LexicalFilter;
import org.saxwriter.Subtree;
import org.saxwriter.format.Format;
import org.saxwriter.testing.Corpus;
import org.saxwriter.testing.Infoset;
import org.saxwriter.testing.Invoice;
import org.saxwriter.testing.Parse;
import org.saxwriter.testing.Write;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;
import org.xml.sax.helpers.AttributesImpl;
import org.xml.sax.helpers.DefaultHandler;

/** The filters that cut records out of a document, and that take the wrapper off its content. */
class SplittingTest {
  private static final Format FRAGMENT = Format.raw().withDeclaration(false).withQuote('\'');
  private static final String ORDERS =
      "<!DOCTYPE all [<!ENTITY e 'x'>]><all xmlns='d' xmlns:t='1' xml:lang='en'><head/><in xmlns:t='2' xmlns:u='3'>"
          + "<r xmlns:u='4' id='1'><!--c-->&e;<![CDATA[<]]><r>t:K</r></r></in><r id='2'/></all>";

  private static BiPredicate<QName, Attributes> named(String... names) {
    return (name, atts) -> List.of(names).contains(name.getLocalPart());
  }

  private static String written(XMLReader reader, String xml) throws Exception {
    return Write.xml(FRAGMENT, w -> Write.parse(w, reader, source(xml)))
        .replaceFirst("<!DOCTYPE.*]>(?=<a)", "")
        .strip();
  }

  private static List<Subtree> split(XMLReader parser, String xml) throws Exception {
    List<Subtree> records = new ArrayList<>();
    LexicalFilter.splitting(parser, named("r"), records::add).parse(source(xml));
    return records;
  }

  @ParameterizedTest
  @EnumSource(Parse.class)
  void aRecordHasTheMappingsAndTheLanguageInScope(Parse parser) throws Exception {
    List<Subtree> records = split(parser.reader(), ORDERS);
    assertThat(records)
        .extracting(Subtree::name)
        .containsExactly(new QName("d", "r"), new QName("d", "r"));
    assertThat(records.get(1).attributes().getValue("id")).isEqualTo("2");
    assertThat(Write.xml(FRAGMENT, records.get(0)::sendTo))
        .isEqualTo(
            "<r xmlns='d' xmlns:t='2' xmlns:u='4' id='1' xml:lang='en'><!--c-->x<![CDATA[<]]><r>t:K</r></r>\n");
    assertThat(Write.xml(FRAGMENT, records.get(1)::sendTo))
        .isEqualTo("<r xmlns='d' xmlns:t='1' id='2' xml:lang='en'/>\n");
  }

  @Test
  void theRestIsPassedOn() throws Exception {
    assertThat(
            written(LexicalFilter.splitting(Parse.JDK.reader(), named("r"), record -> {}), ORDERS))
        .isEqualTo(
            "<all xmlns='d' xmlns:t='1' xml:lang='en'><head/><in xmlns:t='2' xmlns:u='3'/></all>");
  }

  @Test
  void aParserThatKnowsNoNamespacesLosesNone() throws Exception {
    assertThat(Write.xml(FRAGMENT, split(Parse.JDK.reader(false, false), ORDERS).get(1)::sendTo))
        .isEqualTo("<r xmlns='d' xmlns:t='1' id='2' xml:lang='en'/>\n");
    assertThat(
            written(
                LexicalFilter.unwrapping(Parse.JDK.reader(false, false), named("a")),
                "<a xmlns='d'><b/></a>"))
        .isEqualTo("<b xmlns='d'/>");
  }

  @ParameterizedTest
  @EnumSource(Parse.class)
  void aRecordOfXml11StaysThat(Parse parser) throws Exception {
    assertThat(
            Write.xml(
                Format.raw(),
                split(parser.reader(), "<?xml version='1.1'?><a><r>&#1;</r></a>").get(0)::sendTo))
        .contains("version=\"1.1\"", "<r>&#1;</r>");
  }

  @Test
  void noHandlerCanChangeARecord() throws Exception {
    Subtree record = split(Parse.JDK.reader(), "<r k='v'>text</r>").get(0);
    ((AttributesImpl) record.attributes()).clear();
    record.sendTo(
        new DefaultHandler() {
          @Override
          public void startElement(String uri, String localName, String qName, Attributes atts) {
            ((AttributesImpl) atts).clear();
          }

          @Override
          public void characters(char[] ch, int start, int length) {
            Arrays.fill(ch, '!');
          }
        });
    assertThat(record.attributes().getLength()).isOne();
    assertThat(Write.xml(FRAGMENT, record::sendTo)).isEqualTo("<r k='v'>text</r>\n");
  }

  @Test
  void aRecordFeedsAnUnmarshaller() throws Exception {
    StringWriter invoice = new StringWriter();
    Invoice.context().createMarshaller().marshal(Invoice.of(2), invoice);
    var handler = Invoice.context().createUnmarshaller().getUnmarshallerHandler();
    List<Subtree> lines = new ArrayList<>();
    LexicalFilter.splitting(Parse.JDK.reader(), named("line"), lines::add)
        .parse(source(invoice.toString()));
    lines.get(0).sendTo(handler);
    assertThat(handler.getResult()).isInstanceOf(Invoice.Discounted.class);
  }

  @Test
  void parseThrowsWhatTheHandlerThrowsAndTheFilterWorksAgain() throws Exception {
    Deque<IOException> failures = new ArrayDeque<>(List.of(new IOException("full")));
    XMLReader filter =
        LexicalFilter.splitting(
            Parse.JDK.reader(),
            named("r"),
            record -> {
              if (!failures.isEmpty()) {
                throw failures.pop();
              }
            });
    assertThatThrownBy(() -> written(filter, "<a><r/></a>"))
        .isInstanceOf(IOException.class)
        .hasMessage("full");
    assertThrows(SAXException.class, () -> written(filter, "<a><r><cut>"));
    assertThat(written(filter, "<a><r/><b/></a>")).isEqualTo("<a><b/></a>");
  }

  @Test
  void unwrappingHandsMappingsToEachChild() throws Exception {
    XMLReader filter = LexicalFilter.unwrapping(Parse.JDK.reader(), named("all", "in"));
    assertThat(
            written(
                filter,
                "<all xmlns:t='1'>a<b/><in xmlns:u='2'><!--c--><b xmlns:t='3'><c/></b><b/></in><b/></all>"))
        .isEqualTo(
            "a<b xmlns:t='1'/><!--c--><b xmlns:u='2' xmlns:t='3'><c/></b><b xmlns:t='1' xmlns:u='2'/><b xmlns:t='1'/>");
  }

  @Test
  void everyMappingThatStartsAlsoEnds() throws Exception {
    List<String> open = new ArrayList<>();
    DefaultHandler counter =
        new DefaultHandler() {
          @Override
          public void startPrefixMapping(String prefix, String uri) {
            open.add(prefix);
          }

          @Override
          public void endPrefixMapping(String prefix) {
            assertThat(open.remove(prefix)).isTrue();
          }
        };
    XMLReader parser = Parse.JDK.reader();
    for (XMLReader filter :
        List.of(
            LexicalFilter.unwrapping(parser, named("all", "in")),
            LexicalFilter.dropping(parser, named("r")),
            LexicalFilter.splitting(parser, named("r"), record -> record.sendTo(counter)))) {
      filter.setContentHandler(counter);
      filter.parse(source(ORDERS));
      assertThat(open).isEmpty();
    }
  }

  @TestFactory
  Stream<DynamicTest> realDocumentsSplitAndMerge() throws IOException {
    return Corpus.each(
        file -> {
          List<Subtree> records = new ArrayList<>();
          int[] seen = {0};
          LexicalFilter.splitting(
                  Parse.XERCES.reader(), (name, atts) -> seen[0]++ > 0, records::add)
              .parse(source(file));
          List<List<String>> expected = children(source(file));
          assertThat(records).hasSameSizeAs(expected);

          byte[] merged =
              Write.bytes(
                  Format.raw(),
                  w -> {
                    seen[0] = 0;
                    Write.parse(
                        w,
                        LexicalFilter.splitting(
                            Parse.XERCES.reader(),
                            (name, atts) -> seen[0]++ > 0,
                            record -> record.sendTo(w)),
                        source(file));
                  });
          // A record repeats the attributes that it inherits.
          String language = ", |\\{[^{}]*}xml:(lang|space)=[\\w-]+";
          assertThat(children(source(merged)).toString().replaceAll(language, ""))
              .isEqualTo(expected.toString().replaceAll(language, ""));
        },
        "real");
  }

  /** What each child element of the root says, with the namespaces in scope. */
  private static List<List<String>> children(InputSource document) throws Exception {
    List<List<String>> children = new ArrayList<>();
    int depth = 0;
    for (String item : Infoset.of(document, Infoset.Detail.BINDINGS)) {
      if (item.startsWith("start ") && ++depth == 2) {
        children.add(new ArrayList<>());
      }
      if (depth >= 2) {
        children.get(children.size() - 1).add(item);
      }
      depth -= item.equals("end") ? 1 : 0;
    }
    return children;
  }
}
