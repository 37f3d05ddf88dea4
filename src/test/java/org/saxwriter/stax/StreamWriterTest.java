package org.saxwriter.stax;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.saxwriter.stax.Calls.DECLARATION;
import static org.saxwriter.stax.Calls.plain;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.StringWriter;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.saxwriter.format.Format;
import org.saxwriter.format.IllegalContent;
import org.saxwriter.testing.Infoset;
import org.saxwriter.testing.Parse;

class StreamWriterTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          start,a; end                                | <a/>
          start,a; text,; end                         | <a></a>
          start,a; empty,b; attribute,x,1; end        | <a><b x="1"/></a>
          start,a; start,b; empty,c                   | <a><b><c/></b></a>
          document; comment,c; empty,a; pi,p          | <?xml version="1.0" encoding="UTF-8"?><!--c--><a/><?p?>
          document,1.0; empty,a                       | <?xml version="1.0"?><a/>
          document,null,null; empty,a                 | <?xml version="1.0"?><a/>
          document,utf8,1.1; start,a; text,\1\177x    | <?xml version="1.1" encoding="UTF-8"?><a>&#1;&#127;x</a>
          start,a; cdata,x]]>y                        | <a><![CDATA[x]]]]><![CDATA[>y]]></a>
          start,a; comment,null; pi,p,; pi,q,d        | <a><!----><?p?><?q d?></a>
          start,a; reference,#60; reference,#xe9; reference,amp | <a>&lt;é&amp;</a>
          dtd,<!DOCTYPE a>; empty,a                   | <!DOCTYPE a><a/>
          dtd,<!DOCTYPE a PUBLIC "p" "s[>">; empty,a  | <!DOCTYPE a PUBLIC "p" "s[>"><a/>
          dtd,<!DOCTYPE a SYSTEM 's"'[ ] >; empty,a   | <!DOCTYPE a SYSTEM 's"'><a/>
          dtd,<!DOCTYPE a [<!ENTITY e "]>&amp;"><?p d?><!--c-->]>; start,a; reference,e | <!DOCTYPE a [<!ENTITY e "]>&amp;"><?p d?><!--c-->]><a>&e;</a>
          """)
  void callsAreWritten(String calls, String expected) throws Exception {
    assertThat(plain().document(calls)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          start,a; text,; attribute,x,1            | the attribute "x": no start tag is open (at /a)
          start,a; attribute,x,null                | the attribute "x": its value is null
          start,a; end; end                        | no element is open
          empty,a; end                             | no element is open
          empty,a; close; comment,c                | it is closed
          start,null                               | the element name: it is null
          start,a b                                | an XML name cannot contain U+0020
          start,a; text,null                       | the text: it is null
          start,a; cdata,null                      | the CDATA section: it is null
          start,a; text,\1x                        | U+0001 in text
          start,a; cdata,\1x                       | U+0001 in a CDATA section
          start,a; text,\uFFFE                     | U+FFFE in text
          start,a; text,\uD83D; text,x             | a lone surrogate
          text,\uD83D; close                       | a lone surrogate
          comment,a--b                             | cannot contain "--"
          pi,p,?>                                  | cannot contain "?>"
          pi,xml                                   | reserved for the XML declaration
          document; empty,a; empty,b               | a second root element
          document; empty,a; endDocument; empty,b  | a second root element
          document; endDocument                    | no root element
          document; close                          | no root element
          document; text,x                         | outside the root element
          document; document                       | it must come first
          comment,c; document                      | it must come first
          start,a; document                        | it must come first
          document,2.0                             | it must be 1.0 or 1.1
          document,ISO-8859-1,1.0                  | the destination's is UTF-8
          document,nonsense,1.0                    | the XML declaration's encoding "nonsense"
          document; start,a; reference,nbsp        | no DOCTYPE that could declare it
          dtd,<!DOCTYPE a>; start,a; reference,e   | the DOCTYPE does not declare it
          start,a; reference,#1                    | U+0001 in text
          start,a; reference,#xD83D                | a lone surrogate
          start,a; reference,#x110000              | Unicode has no such character
          start,a; reference,#x                    | the entity name
          start,a; dtd,<!DOCTYPE a>                | must come before the root
          empty,a; dtd,<!DOCTYPE a>                | must come before the root
          dtd,<!DOCTYPE a>; dtd,<!DOCTYPE a>       | a second DOCTYPE
          dtd,any text                             | the DOCTYPE "any text"
          dtd,<!DOCTYPE a><a/>                     | the DOCTYPE
          dtd,<!DOCTYPE a PUBLIC "p">              | the DOCTYPE
          dtd,<!DOCTYPE 7>                         | the DOCTYPE name
          dtd,<!DOCTYPE a [<!ELEMENT>]>            | not well-formed
          dtd,<!DOCTYPE a []><a/><!-- ]>           | not well-formed
          start,a; close                           | an element is still open
          """)
  void badCallsAreRefused(String calls, String cause) throws Exception {
    plain().assertRefuses(calls, cause);
  }

  @Test
  void whiteSpaceReadsBack() throws Exception {
    assertThat(
            plain()
                .document("document; text,\r\n; start,a; attribute,x,\t\n\r; text,\r; cdata,a\rb"))
        .isEqualTo(
            DECLARATION + "\r\n<a x=\"&#9;&#10;&#13;\">&#13;<![CDATA[a]]>&#13;<![CDATA[b]]></a>");
  }

  @Test
  void aCrOutsideAFragmentsElementsIsAReferenceOnlyInText() throws Exception {
    assertThat(plain().document("comment,c; text,\r\n; empty,a; text,\r"))
        .isEqualTo("<!--c-->\r\n<a/>\r");
    assertThat(plain().run("text,x; text,\r; close").output()).isEqualTo("x&#13;");
  }

  @Test
  void aSurrogatePairMayBeSplit() throws Exception {
    assertThat(plain().document("start,a; text,\uD83D; text,; text,\uDE00")).isEqualTo("<a>😀</a>");
  }

  @Test
  void aRangeOfAnArray() throws Exception {
    Calls calls = plain().run("start,a");
    calls.writer.writeCharacters("a<b".toCharArray(), 1, 2);
    assertThat(calls.run("flush").output()).isEqualTo("<a>&lt;b");
    assertThatThrownBy(() -> calls.writer.writeCharacters(new char[3], 2, Integer.MAX_VALUE))
        .isInstanceOf(XMLStreamException.class)
        .hasMessageContaining("range");
  }

  @Test
  void withoutADeclarationTheOutputIsAFragment() throws Exception {
    assertThat(plain().run("empty,a; text,x; empty,p:b; close").output()).isEqualTo("<a/>x<p:b/>");
  }

  @Test
  void flushLeavesATagOpenAndEmptyTextClosesIt() throws Exception {
    Calls calls = plain();
    assertThat(calls.run("start,a; flush").output()).isEqualTo("<a");
    assertThat(calls.run("attribute,x,1; text,; flush").output()).isEqualTo("<a x=\"1\">");
    assertThat(calls.run("empty,b; flush; attribute,y,2; end").output())
        .isEqualTo("<a x=\"1\"><b y=\"2\"/></a>");
  }

  @Test
  void closeDeliversEverythingAndLeavesTheStreamOpen() throws Exception {
    StringWriter out =
        new StringWriter() {
          @Override
          public void close() {
            write("closed");
          }
        };
    Calls.run(new OutputFactory().createXMLStreamWriter(out), "empty,a; close; close; flush");
    assertThat(out).hasToString("<a/>");
  }

  @Test
  void aBrokenDocumentGetsNoEndTags() throws Exception {
    Calls calls = plain();
    calls.assertRefuses("start,a; text,fine; start,b c", "U+0020");
    for (String call :
        "end endDocument flush text,x start,c attribute,x,1 set,p,u".split(" ", -1)) {
      calls.assertRefuses(call, "failed earlier: Cannot write the element name \"b c\"");
    }
    assertThat(calls.run("close").output()).isEqualTo("<a>fine");

    Calls inEmptyRoot = plain();
    inEmptyRoot.assertRefuses("empty,a; attribute,x,\0!", "U+0000");
    assertThat(inEmptyRoot.run("close").output()).isEqualTo("<a");

    Calls leftOpen = plain();
    leftOpen.assertRefuses("start,a; text,x; close", "still open");
    assertThat(leftOpen.run("close").output()).isEqualTo("<a>x");
  }

  @Test
  void aFailureOfTheDestinationIsTheCause() throws Exception {
    IOException full = new IOException("full");
    XMLStreamWriter writer =
        new OutputFactory()
            .createXMLStreamWriter(
                new OutputStream() {
                  @Override
                  public void write(int b) throws IOException {
                    throw full;
                  }
                });
    assertThatThrownBy(() -> Calls.run(writer, "start,a; flush")).cause().isSameAs(full);
    assertThatThrownBy(writer::writeEndDocument).cause().isSameAs(full);
    writer.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "ISO-8859-1", "Shift_JIS", "IBM037"})
  void everyKindOfDeclarationNamesTheRealEncoding(String encoding) throws Exception {
    for (String start :
        new String[] {"document", "document,1.0", "document," + encoding + ",1.0"}) {
      Calls calls = new Calls(new OutputFactory(), encoding);
      calls.run(start + "; start,a; text,é€; cdata,é€; endDocument");
      assertThat(Infoset.of(Parse.source(calls.bytes.toByteArray()), Infoset.Detail.DATA))
          .isEqualTo(Infoset.data("<a>é€é€</a>"));
    }
  }

  @Test
  void aFragmentInALegacyEncodingKeepsToAscii() throws Exception {
    assertThat(new Calls(new OutputFactory(), "latin1").document("start,a; text,é; cdata,é"))
        .doesNotContain("\uFFFD")
        .startsWith("<a>&#233;");
    new Calls(new OutputFactory(), "latin1").assertRefuses("comment,é", "U+00E9 in the comment");
    assertThat(
            new Calls(new OutputFactory(Format.raw().withDeclaration(false)), "latin1")
                .document("document; start,a; text,é"))
        .isEqualTo("<a>&#233;</a>\n");
    assertThat(
            new Calls(new OutputFactory(), "IBM037")
                .run("start,a; text,é; end")
                .bytes
                .toString("IBM037"))
        .isEqualTo("<a>&#233;</a>");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          flush               | <a>&#233;&#8364;</a>
          document,1.0        | <?xml version="1.0"?><a>&#233;&#8364;</a>
          document            | <?xml version="1.0" encoding="UTF-8"?><a>é€</a>
          document,latin1,1.0 | <?xml version="1.0" encoding="ISO-8859-1"?><a>é&#8364;</a>
          """)
  void aWriterHasTheCharsetThatIsDeclared(String start, String expected) throws Exception {
    StringWriter out = new StringWriter();
    Calls.run(new OutputFactory().createXMLStreamWriter(out), start + "; start,a; text,é€; end");
    assertThat(out).hasToString(expected);
  }

  @Test
  void anOutputStreamWriterHasItsOwnCharset() throws Exception {
    assertThat(throughLatin1("document; start,a; text,é€; endDocument"))
        .isEqualTo("<?xml version=\"1.0\" encoding=\"ISO-8859-1\"?><a>é&#8364;</a>");
    assertThat(throughLatin1("start,a; text,é; endDocument")).isEqualTo("<a>&#233;</a>");
    assertThatThrownBy(() -> throughLatin1("document,UTF-8,1.0"))
        .hasMessageContaining("the destination's is ISO-8859-1");
  }

  private static String throughLatin1(String calls) throws XMLStreamException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Calls.run(
        new OutputFactory().createXMLStreamWriter(new OutputStreamWriter(bytes, ISO_8859_1)),
        calls);
    return bytes.toString(ISO_8859_1);
  }

  @Test
  void aFormatIndentsAndRepairs() throws Exception {
    Format format = Format.pretty().withIllegalContent(IllegalContent.DROP);
    assertThat(
            new Calls(new OutputFactory(format), "UTF-8")
                .document(
                    "document; start,a; text,; empty,b; text,; start,c; text,x\1y; end; text,"))
        .isEqualTo(DECLARATION + "\n<a>\n  <b/>\n  <c>xy</c>\n</a>\n");
  }

  @Test
  void aFormatsEncodingWins() throws Exception {
    assertThat(
            new Calls(new OutputFactory(Format.raw().withEncoding("ASCII")), "UTF-8")
                .document("document,UTF-8,1.0; start,a; text,é"))
        .isEqualTo("<?xml version=\"1.0\" encoding=\"US-ASCII\"?>\n<a>&#233;</a>\n");
  }
}
