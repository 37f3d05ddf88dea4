package org.saxwriter.pipelines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.saxwriter.testing.Parse.source;

import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.xerces.xni.parser.XMLEntityResolver;
import org.apache.xerces.xni.parser.XMLInputSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.saxwriter.LexicalFilter;
import org.saxwriter.XMLWriter;
import org.saxwriter.testing.Infoset;
import org.saxwriter.testing.Parse;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.XMLReader;
import org.xml.sax.ext.DefaultHandler2;
import org.xml.sax.helpers.DefaultHandler;
import org.xml.sax.helpers.XMLFilterImpl;

/** What a parser's owner has set stays in force during {@code parse}, and comes back after it. */
class ParentHandlersTest {
  private static final String FOREIGN =
      "<!DOCTYPE b [<!ELEMENT b ANY><!NOTATION n SYSTEM 'n'>]><b><!--private--><![CDATA[x]]></b>";
  private final StringWriter out = new StringWriter();
  @TempDir Path folder;

  private static XMLReader chain(XMLReader parser, String kind) {
    return switch (kind) {
      case "plain" -> new XMLFilterImpl(parser);
      case "lexical" -> new LexicalFilter(parser);
      case "both" -> new LexicalFilter(new XMLFilterImpl(parser));
      default -> parser;
    };
  }

  @ParameterizedTest
  @CsvSource({"JDK,none", "XERCES,none", "JDK,plain", "XERCES,lexical", "JDK,both"})
  void aPooledParserSendsNothingMoreToTheWriter(Parse kind, String filters) throws Exception {
    XMLReader parser = kind.reader();
    XMLWriter writer = new XMLWriter(chain(parser, filters), out);
    writer.parse(source("<a><!--ours--></a>"));
    String written = out.toString();
    parser.setContentHandler(new DefaultHandler());
    parser.parse(source(FOREIGN));
    assertThrows(SAXException.class, () -> parser.parse(source("<ill")));
    assertThat(writer.getFailure()).isEmpty();
    writer.close();
    parser.parse(source(FOREIGN));
    assertThat(out.toString()).isEqualTo(written).contains("<!--ours-->");
    assertThat(parser.getProperty(Parse.LEXICAL_HANDLER)).isNull();
  }

  @Test
  void aParserThatRefusesNullIsLetGoToo() throws Exception {
    XMLReader parser = new org.ccil.cowan.tagsoup.Parser();
    XMLWriter writer = new XMLWriter(parser, out);
    writer.parse(source("<p>a"));
    parser.setContentHandler(new DefaultHandler());
    parser.parse(source("<p><!--private-->"));
    writer.flush();
    assertThat(out.toString()).doesNotContain("private");
  }

  @Test
  void theOwnerGetsItsHandlersBackEvenAfterAFailure() throws Exception {
    XMLReader parser = Parse.JDK.reader();
    DefaultHandler2 own = new DefaultHandler2();
    parser.setProperty(Parse.LEXICAL_HANDLER, own);
    parser.setProperty(Parse.DECLARATION_HANDLER, own);
    parser.setDTDHandler(own);
    parser.setErrorHandler(own);
    parser.setEntityResolver(own);
    XMLWriter writer = new XMLWriter(parser, out);
    assertThrows(SAXException.class, () -> writer.parse(source("<a>")));
    assertThat(
            List.of(
                parser.getProperty(Parse.LEXICAL_HANDLER),
                parser.getProperty(Parse.DECLARATION_HANDLER),
                parser.getDTDHandler(),
                parser.getErrorHandler(),
                parser.getEntityResolver()))
        .containsOnly(own);
    assertThat(writer.getEntityResolver()).isNull();
    assertThat(writer.getErrorHandler()).isNull();
  }

  private InputSource leaking() throws IOException {
    Path secret = Files.writeString(folder.resolve("secret.txt"), "secret");
    return source("<!DOCTYPE a [<!ENTITY e SYSTEM '" + secret.toUri() + "'>]><a>&e;</a>");
  }

  @ParameterizedTest
  @ValueSource(strings = {"none", "plain", "lexical", "both"})
  void theParsersResolverStaysInForce(String filters) throws Exception {
    XMLReader parser = Parse.JDK.reader(true, true);
    parser.setEntityResolver((publicId, systemId) -> source("blocked"));
    XMLWriter writer = new XMLWriter(chain(parser, filters), out);
    writer.parse(leaking());
    writer.parse(leaking());
    writer.setEntityResolver((publicId, systemId) -> source("own"));
    writer.parse(leaking());
    assertThat(out.toString().lines().filter(line -> line.startsWith("<a>")))
        .containsExactly("<a>blocked</a>", "<a>blocked</a>", "<a>own</a>");
  }

  @ParameterizedTest
  @CsvSource({"none,true", "lexical,true", "plain,true", "both,true", "none,false", "plain,false"})
  void anEntityResolver2GetsWhatTheParserAloneGivesIt(String filters, boolean isOn)
      throws Exception {
    XMLReader parser = Parse.XERCES.reader(true, true);
    parser.setEntityResolver(
        new DefaultHandler2() {
          @Override
          public InputSource resolveEntity(
              String entity, String publicId, String base, String systemId) {
            return source("for " + entity);
          }

          @Override
          public InputSource resolveEntity(String publicId, String systemId) {
            return source("two arguments");
          }

          @Override
          public InputSource getExternalSubset(String root, String base) {
            return source("<!ATTLIST a k CDATA 'v'>");
          }
        });
    parser.setFeature("http://xml.org/sax/features/use-entity-resolver2", isOn);
    new XMLWriter(chain(parser, filters), out).parse(leaking());
    assertThat(out.toString()).contains(isOn ? "<a k=\"v\">for " : "<a>two arguments");
  }

  @ParameterizedTest
  @ValueSource(strings = {"none", "plain", "lexical", "both"})
  void aResolverThatOnlyXercesKnowsStaysInForce(String filters) throws Exception {
    XMLReader parser = Parse.XERCES.reader(true, true);
    XMLEntityResolver blocking =
        id -> new XMLInputSource(null, null, null, new StringReader("blocked"), null);
    parser.setProperty("http://apache.org/xml/properties/internal/entity-resolver", blocking);
    new XMLWriter(chain(parser, filters), out).parse(leaking());
    assertThat(out.toString()).contains("<a>blocked</a>");
    assertThat(Infoset.of(parser, leaking(), Infoset.Detail.DATA)).contains("text blocked");
  }

  @Test
  void aSubclassStillResolvesAheadOfTheParsersResolver() throws Exception {
    XMLReader parser = Parse.XERCES.reader(true, true);
    parser.setEntityResolver(new DefaultHandler2());
    new XMLWriter(parser, out) {
      @Override
      public InputSource resolveEntity(String publicId, String systemId) {
        return source("blocked");
      }
    }.parse(leaking());
    assertThat(out.toString()).contains("<a>blocked</a>");
  }

  @ParameterizedTest
  @ValueSource(strings = {"none", "plain", "both"})
  void theParsersErrorHandlerStaysInForce(String filters) throws Exception {
    XMLReader parser = Parse.XERCES.reader();
    parser.setFeature("http://xml.org/sax/features/validation", true);
    parser.setErrorHandler(
        new DefaultHandler() {
          @Override
          public void error(SAXParseException e) throws SAXException {
            throw e;
          }
        });
    XMLWriter writer = new XMLWriter(chain(parser, filters), out);
    assertThatThrownBy(() -> writer.parse(source("<!DOCTYPE a [<!ELEMENT a EMPTY>]><a>x</a>")))
        .hasMessageContaining("EMPTY");
  }
}
