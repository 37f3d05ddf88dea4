package org.saxwriter.failures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.saxwriter.testing.Parse.source;

import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.Random;
import javax.xml.stream.XMLInputFactory;
import javax.xml.transform.sax.SAXTransformerFactory;
import javax.xml.transform.stream.StreamSource;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.saxwriter.LexicalFilter;
import org.saxwriter.Subtree;
import org.saxwriter.XMLWriter;
import org.saxwriter.format.Format;
import org.saxwriter.testing.Engine;
import org.saxwriter.testing.Parse;
import org.springframework.util.xml.StaxUtils;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.XMLFilter;
import org.xml.sax.XMLReader;
import org.xml.sax.helpers.DefaultHandler;
import org.xml.sax.helpers.XMLFilterImpl;

/** The caller gets an exception, even where a parent swallows it or only reports it. */
class VanishingFailuresTest {
  private static final String RECORDS = "<r><k>1</k><k>2</k><k>3</k></r>";

  private final StringWriter out = new StringWriter();

  private static XMLReader spring() throws Exception {
    return StaxUtils.createXMLReader(
        XMLInputFactory.newDefaultFactory()
            .createXMLStreamReader(new StringReader("<r><k>1</k><k>2</oops></r>")));
  }

  @Test
  void anErrorThatSpringOnlyReportsIsThrown() throws Exception {
    XMLWriter writer = new XMLWriter(spring(), out);
    assertThrows(SAXParseException.class, () -> writer.parse(new InputSource()));
    assertThrows(IOException.class, writer::close);
    XMLReader splitter = splitting(spring(), record -> {});
    assertThrows(SAXParseException.class, () -> splitter.parse(new InputSource()));
  }

  private static XMLFilter xalan() throws Exception {
    SAXTransformerFactory factory = Engine.XALAN.factory();
    XMLFilter filter =
        factory.newXMLFilter(
            new StreamSource(
                new StringReader(
                    "<x:stylesheet version='1.0' xmlns:x='http://www.w3.org/1999/XSL/Transform'><x:template match='/'><x:copy-of select='.'/></x:template></x:stylesheet>")));
    filter.setParent(Parse.XERCES.reader());
    return filter;
  }

  @Test
  void whatXalansFilterOnlyPrintsIsThrown() throws Exception {
    XMLWriter writer = new XMLWriter(xalan(), out);
    writer.setFormat(Format.raw().withMaxDepth(1));
    assertThatThrownBy(() -> writer.parse(source(RECORDS))).hasMessageContaining("nested deeper");
    IOException own = new IOException("own");
    XMLReader splitter =
        splitting(
            xalan(),
            record -> {
              throw own;
            });
    assertThatThrownBy(() -> splitter.parse(source(RECORDS))).isSameAs(own);
  }

  @Test
  void aHandlerDownstreamThatRejectsAPartStopsTheWriter() throws Exception {
    XMLWriter writer = new XMLWriter(out);
    writer.startElement("r");
    writer.setContentHandler(
        new DefaultHandler() {
          @Override
          public void characters(char[] ch, int start, int length) throws SAXException {
            throw new SAXException("invalid");
          }
        });
    assertThrows(SAXException.class, () -> writer.allOrNothing(() -> writer.dataElement("k", "1")));
    assertThat(writer.getFailure().orElseThrow()).hasMessage("invalid");
    assertThrows(SAXException.class, () -> writer.endElement("r"));
  }

  @Test
  void closeRefusesHalfAPairThatNormalizationHolds() throws Exception {
    XMLWriter writer = new XMLWriter(out);
    writer.setFormat(Format.raw().withNormalization(java.text.Normalizer.Form.NFC));
    writer.characters("a\uD83D");
    assertThatThrownBy(writer::close).hasMessageContaining("U+D83D");
  }

  private enum Habit {
    RETHROWS,
    SWALLOWS,
    REPORTS
  }

  private static XMLReader parent(Habit habit, XMLReader source) {
    return new XMLFilterImpl(source) {
      @Override
      public void parse(InputSource input) throws SAXException, IOException {
        try {
          super.parse(input);
        } catch (SAXException | IOException | RuntimeException e) {
          if (habit == Habit.RETHROWS) {
            throw e;
          } else if (habit == Habit.REPORTS) {
            fatalError(new SAXParseException("reported", null, e));
          }
        }
      }
    };
  }

  @Property(seed = "36")
  void theCallerHearsOfAFailureAtAnyEvent(@ForAll Habit habit, @ForAll Random random)
      throws Exception {
    // The source, a filter, the record's handler or the destination fails, at this record.
    int culprit = random.nextInt(4);
    int at = random.nextInt(3);
    XMLWriter writer =
        new XMLWriter(
            new StringWriter() {
              @Override
              public void write(char[] chars, int offset, int length) {
                failIf(culprit == 3);
              }
            });
    XMLReader filter =
        new LexicalFilter(parent(habit, Parse.XERCES.reader())) {
          @Override
          public void characters(char[] ch, int start, int length) throws SAXException {
            failIf(culprit == 1 && ch[start] == '1' + at);
            super.characters(ch, start, length);
          }
        };
    int[] seen = {0};
    writer.setParent(
        splitting(
            filter,
            record -> {
              failIf(culprit == 2 && seen[0]++ == at);
              record.sendTo(writer);
            }));
    String input = culprit == 0 ? RECORDS.substring(0, random.nextInt(RECORDS.length())) : RECORDS;
    assertThrows(Exception.class, () -> writer.parse(source(input)));
  }

  private static void failIf(boolean fails) {
    if (fails) {
      throw new IllegalStateException("planned");
    }
  }

  private static XMLReader splitting(XMLReader parent, Subtree.Handler each) {
    return LexicalFilter.splitting(parent, (name, atts) -> name.getLocalPart().equals("k"), each);
  }

  @Test
  void closeRemembersADocumentThatWasCutBeforeAnotherParse() throws Exception {
    XMLWriter writer = new XMLWriter(out);
    assertThrows(SAXException.class, () -> writer.parse(source("<a>" + RECORDS.repeat(5000))));
    writer.parse(source(RECORDS));
    writer.parse(source(RECORDS));
    assertThatThrownBy(writer::close).hasMessageContaining("incomplete");
    writer.close();
  }
}
