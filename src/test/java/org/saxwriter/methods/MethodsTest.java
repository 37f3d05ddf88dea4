package org.saxwriter.methods;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.saxwriter.testing.Tree.element;
import static org.saxwriter.testing.Tree.leaf;
import static org.saxwriter.testing.Tree.text;
import static org.saxwriter.testing.Write.document;
import static org.saxwriter.testing.Write.parsing;

import java.io.ByteArrayOutputStream;
import java.io.StringWriter;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.saxwriter.InvalidXMLException;
import org.saxwriter.XMLOutputter;
import org.saxwriter.XMLWriter;
import org.saxwriter.format.AttributeOrder;
import org.saxwriter.format.Format;
import org.saxwriter.format.IllegalContent;
import org.saxwriter.format.TextMode;
import org.saxwriter.testing.Html;
import org.saxwriter.testing.Parse;
import org.saxwriter.testing.Tree;
import org.saxwriter.testing.Write;
import org.saxwriter.testing.WriterApi;
import org.xml.sax.SAXException;

/** The presets xhtml, html and text, the format's DOCTYPE and the byte order mark. */
class MethodsTest {
  private static final String XHTML = "http://www.w3.org/1999/xhtml";
  private static final String SVG = "http://www.w3.org/2000/svg";
  private static final String DECLARATION = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";
  private static final Tree PAGE =
      element(
          "html",
          element("head", element("script", text("a<b")), element("script").with("src", "é.js")),
          element(
              "body",
              element("pre", text("\nx")),
              element("input").with("checked", "checked"),
              leaf(Tree.Kind.COMMENT, "c"),
              element("p", leaf(Tree.Kind.CDATA, "R&D"))));

  private static String write(WriterApi api, Format format, Tree root) throws Exception {
    return new String(api.write(List.of(root), format), UTF_8);
  }

  private static String html(String xml) throws Exception {
    return Write.xml(Format.html(), parsing(xml));
  }

  @ParameterizedTest
  @EnumSource
  void everyWriterWritesEveryMethod(WriterApi api) throws Exception {
    assertThat(write(api, Format.html(), PAGE))
        .isEqualTo(
            "<!DOCTYPE html>\n<html><head><script>a<b</script><script src=\"é.js\"></script></head>"
                + "<body><pre>\n\nx</pre><input checked=\"checked\"><!--c--><p>R&amp;D</p></body></html>");
    assertThat(write(api, Format.xhtml(), PAGE))
        .isEqualTo(
            DECLARATION
                + "<!DOCTYPE html>\n<html><head><script>a&lt;b</script><script src=\"é.js\"></script></head>"
                + "<body><pre>\nx</pre><input checked=\"checked\" /><!--c--><p>R&amp;D</p></body></html>\n");
    assertThat(write(api, Format.text(), PAGE)).isEqualTo("a<b\nxR&D");
  }

  @ParameterizedTest
  @EnumSource
  void everyWriterDropsThePrefixesThatAParserDoesNotKnow(WriterApi api) throws Exception {
    Tree page =
        element(
            "{" + XHTML + "}h:p",
            element("{" + XHTML + "}h:br"),
            element(
                "{" + SVG + "}s:svg",
                element("{" + SVG + "}s:use").with("{http://www.w3.org/1999/xlink}l:href", "#a")));
    assertThat(Html.read(write(api, Format.html(), page)))
        .isEqualTo(Html.read("<p><br><svg><use xlink:href='#a'/></svg></p>"));
    assertThat(write(api, Format.xhtml(), page))
        .contains("<p xmlns=\"" + XHTML + "\"><br /><svg xmlns=\"" + SVG + "\"><use ");
  }

  @ParameterizedTest
  @EnumSource
  void everyWriterAddsTheFormatsDoctypeAndMark(WriterApi api) throws Exception {
    Format format = Format.raw().withDoctype("-//P", "s.dtd").withByteOrderMark(true);
    assertThat(write(api, format, element("{u}p:r")))
        .isEqualTo(
            "\uFEFF"
                + DECLARATION
                + "<!DOCTYPE p:r PUBLIC \"-//P\" \"s.dtd\">\n<p:r xmlns:p=\"u\"/>\n");
  }

  @Test
  void aMarkedUtf16DocumentHasOneMarkAndParses() throws Exception {
    for (String encoding : List.of("UTF-16", "UTF-16LE", "UTF-16BE")) {
      Format format = Format.raw().withEncoding(encoding).withByteOrderMark(true);
      byte[] bytes = Write.bytes(format, parsing("<r>é</r>"));
      assertThat(new String(bytes, UTF_16)).startsWith("<?xml version=\"1.0\" encoding=\"UTF-16\"");
      assertThat(Parse.XERCES.dom(Parse.source(bytes), true).getFirstChild().getTextContent())
          .isEqualTo("é");
    }
    Format latin = Format.raw().withEncoding("ISO-8859-1").withByteOrderMark(true);
    assertThat(Write.bytes(latin, parsing("<r/>"))).startsWith('<');
  }

  @Test
  void theFormatsDoctypeTakesThePlaceOfTheSources() throws Exception {
    String source =
        "<!DOCTYPE html SYSTEM 'old' [<!--in--><!ENTITY e 'x'>]><!--c--><html>&e;</html>";
    assertThat(Write.reformat(Format.pretty().withDoctype(null, "new"), source))
        .isEqualTo("<!--c-->\n<!DOCTYPE html SYSTEM \"new\">\n<html>x</html>");
    assertThat(html(source)).isEqualTo("<!DOCTYPE html SYSTEM \"old\"><!--c--><html>x</html>");
    assertThat(Write.xml(Format.html().withDoctype("-//P", null), parsing("<p/>")))
        .isEqualTo("<!DOCTYPE html PUBLIC \"-//P\">\n<p></p>");
    assertThat(Write.xml(Format.text(), parsing(source))).isEqualTo("x");
    assertThatThrownBy(() -> Format.raw().withDoctype("<", "s")).hasMessageContaining("public");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          <script>a&lt;/ScRiPt b</script>            | "</script" in the element script
          <style>&lt;/style></style>                 | "</style" in the element style
          <script>&lt;!-- &lt;script></script>       | read on past its end tag
          <script>a&#13;</script>                    | U+000D in the element script
          <xmp><b/></xmp>                            | would read it as text
          <title><!--c--></title>                    | a comment in the element title
          <noscript><!--</noscript>--></noscript>    | "</noscript"
          <br>x</br>                                 | that element is void
          <img><b/></img>                            | that element is void
          <p><!--> x--></p>                          | cannot start with ">"
          <p><?pi?></p>                              | would read it as a comment
          <plaintext/>                               | never ends it
          <image/>                                   | reads it as img
          <_p/>                                      | must start with an ASCII letter
          <p id='1' ID='2'/>                         | duplicate
          <p É='0' éA='1' éa='2'/>                   | duplicate
          """)
  void htmlRefusesWhatAParserWouldMisread(String xml, String message) {
    assertThat(Write.refusal(Format.html(), parsing(xml))).contains(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          <script>&lt;/scripts> &amp;</script>        | <script></scripts> &</script>
          <P><BR/><span/>&#13;&#128;</P>              | <P><BR><span></span>&#13;\u0080</P>
          <svg><style>a&lt;b</style><g/></svg>        | <svg><style>a&lt;b</style><g/></svg>
          <svg><desc><xmp>&lt;</xmp><i/></desc></svg> | <svg><desc><xmp><</xmp><i></i></desc></svg>
          <p xmlns:x='u'><x:y/></p>                   | <p xmlns:x="u"><x:y></x:y></p>
          <textarea>&lt;/textarea></textarea>         | <textarea>&lt;/textarea&gt;</textarea>
          """)
  void htmlSpells(String xml, String expected) throws Exception {
    assertThat(html(xml)).isEqualTo(expected);
  }

  @Test
  void aScriptOrACommentIsRefusedExactlyIfAParserWouldMisreadIt() throws Exception {
    String[] pieces = {"<", "/", "script", "<script>", "</script", "<!--", "-", "!", ">", " ", "x"};
    Random random = new Random(1);
    int refused = 0;
    for (int i = 0; i < 3000; i++) {
      StringBuilder joined = new StringBuilder();
      random.ints(1 + random.nextInt(7), 0, pieces.length).forEach(n -> joined.append(pieces[n]));
      String value = joined.toString();
      // The judge misreads some comments that contain the start of another.
      boolean isScript = i % 3 > 0 || value.contains("<!--");
      Tree node = isScript ? element("script", text(value)) : leaf(Tree.Kind.COMMENT, value);
      String naive =
          "<p>" + (isScript ? "<script>" + value + "</script>" : "<!--" + value + "-->") + "</p>";
      boolean readsBack = Html.read(naive).contains((isScript ? "'" : "!") + value);
      Write.Script script = w -> element("p", node).send(w, random);
      if (readsBack) {
        assertThat(Write.xml(Format.html(), script)).isEqualTo(naive);
      } else {
        refused++;
        assertThatThrownBy(() -> Write.bytes(Format.html(), script), value)
            .isInstanceOf(SAXException.class);
      }
    }
    assertThat(refused).isBetween(100, 1500);
  }

  @Test
  void aColonInAParsersNameIsNoPrefix() throws Exception {
    Write.Script parsed = w -> Write.parse(w, Html.parser(), Parse.source("<o:p>a</o:p>"));
    assertThat(Write.xml(Format.html(), parsed)).contains("<o:p>a</o:p>");
    assertThat(html("<p><h:b xmlns:h='" + XHTML + "'/></p>"))
        .isEqualTo("<p><b xmlns=\"" + XHTML + "\"></b></p>");
  }

  @Test
  void aCommentThatWouldEndEarlyCanBeRepaired() throws Exception {
    Format repairs = Format.html().withIllegalContent(IllegalContent.REPLACE);
    assertThat(Write.xml(repairs, w -> Write.comment(w, ">a--->b--c")))
        .isEqualTo("<!-- >a--- >b--c-->");
  }

  @Test
  void xhtmlHasNoCommentThatEndsAtOnceInHtml() throws Exception {
    assertThat(Write.refusal(Format.xhtml(), parsing("<p><!--> x--></p>")))
        .contains("cannot start");
    Format repairs = Format.xhtml().withIllegalContent(IllegalContent.REPLACE);
    assertThat(Write.xml(repairs, parsing("<p><!--->x--></p>"))).contains("<!-- ->x-->");
  }

  @Test
  void anInstructionCanBeReplacedOrDropped() throws Exception {
    Write.Script page = parsing("<pre><?a b>c?>\n</pre>");
    assertThat(Write.xml(Format.html().withIllegalContent(IllegalContent.REPLACE), page))
        .isEqualTo("<pre><!--?a b>c?-->\n</pre>");
    assertThat(Write.xml(Format.html().withIllegalContent(IllegalContent.DROP), page))
        .isEqualTo("<pre>\n\n</pre>");
  }

  @ParameterizedTest
  @ValueSource(chars = {0, 0xD800, 0xDC00})
  void whatIsLeftOfADroppedCharacterIsCheckedToo(char illegal) throws Exception {
    Format drops = Format.html().withIllegalContent(IllegalContent.DROP);
    Random cuts = new Random(1);
    for (int i = 0; i < 20; i++) {
      Tree script = element("script", text("</scr" + illegal + "ipt>"));
      assertThat(Write.refusal(drops, w -> script.send(w, cuts))).contains("would end the element");
      Tree pre =
          element("pre", text(illegal + "\n😀"), leaf(Tree.Kind.COMMENT, "--" + illegal + ">"));
      assertThat(Write.xml(drops, w -> pre.send(w, cuts))).isEqualTo("<pre>\n\n😀<!---- --></pre>");
    }
  }

  @Test
  void aCharacterThatTheEncodingLacksNeedsAReference() throws Exception {
    Format latin = Format.html().withEncoding("ISO-8859-1");
    assertThat(Write.xml(latin, parsing("<p title='€'>é€😀</p>")))
        .isEqualTo("<p title=\"&#8364;\">é&#8364;&#128512;</p>");
    for (String xml : List.of("<script>€</script>", "<p><!--😀--></p>", "<p>&#128;</p>")) {
      assertThatThrownBy(() -> Write.bytes(latin, parsing(xml))).hasMessageContaining("UTF-8 can");
    }
    Format text = Format.text().withEncoding("ISO-8859-1");
    assertThat(Write.bytes(text, w -> w.characters("é\r\f<")))
        .isEqualTo("é\r\f<".getBytes(ISO_8859_1));
    assertThatThrownBy(() -> Write.bytes(text, w -> w.characters("€")))
        .hasMessageContaining("U+20AC in text: ISO-8859-1 cannot encode it");
  }

  @Test
  void aRefusedCallLeavesAnOutputterUsable() throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    XMLOutputter out = new XMLOutputter(bytes, Format.html().withEncoding("US-ASCII"));
    out.startTag("script");
    for (String bad : List.of("a</script>", "bé")) {
      assertThatThrownBy(() -> out.pcdata(bad)).isInstanceOf(InvalidXMLException.class);
    }
    out.pcdata("c");
    out.endDocument();
    assertThat(bytes.toString(UTF_8)).isEqualTo("<script>c</script>");
  }

  @Test
  void indentationStandsOnlyBetweenBlocks() throws Exception {
    String page =
        "<html><head><title>t</title><script>s</script></head><body><!--c--><div>\n<p><b>a</b><i>b</i></p>"
            + "<ul><li>1</li> <li/></ul></div><pre><p/><p/></pre><img/>\n<img/><hr/></body></html>";
    String expected =
        """
        <!DOCTYPE html>
        <html>
          <head>
            <title>t</title>
            <script>s</script>
          </head>
          <body><!--c-->
            <div>
              <p><b>a</b><i>b</i></p>
              <ul>
                <li>1</li>
                <li></li>
              </ul>
            </div>
            <pre><p></p><p></p></pre><img>
        <img><hr>
          </body>
        </html>""";
    assertThat(Write.xml(Format.html().withIndent("  "), parsing(page))).isEqualTo(expected);
    Format xhtml = Format.xhtml().withIndent("  ");
    String once = Write.xml(xhtml, parsing(page));
    assertThat(once).isEqualTo(DECLARATION + expected.replaceAll("<(img|hr)>", "<$1 />") + "\n");
    assertThat(Write.xml(xhtml, parsing(once))).isEqualTo(once);
  }

  @Test
  void theOtherOptionsApply() throws Exception {
    Format format =
        Format.html().withTextMode(TextMode.NORMALIZE).withAttributeOrder(AttributeOrder.SORTED);
    assertThat(
            Write.xml(
                format, parsing("<div>\n<p b='1' a='2'><b>a</b>\n <i/></p>\n<pre>  x</pre></div>")))
        .isEqualTo("<div><p a=\"2\" b=\"1\"><b>a</b> <i></i></p><pre>  x</pre></div>");
    assertThat(Write.xml(Format.text().withIndent(" "), parsing("<a><b>1</b><b>2</b></a>")))
        .isEqualTo("12");
  }

  @Test
  void aLongPageStreams() throws Exception {
    StringWriter out = new StringWriter();
    XMLWriter writer = new XMLWriter(out);
    writer.setFormat(Format.html().withIndent(" "));
    writer.startElement("body");
    writer.characters(" ".repeat(100_000));
    writer.startElement("script");
    writer.characters("x".repeat(100_000));
    assertThat(out.getBuffer().length()).isGreaterThan(150_000);
  }

  @Test
  void aChangeOfMethodHoldsForTheNextDocument() throws Exception {
    assertThat(
            Write.xml(
                Format.html(),
                w -> {
                  w.startDocument();
                  w.startElement("p");
                  w.setFormat(Format.text());
                  w.emptyElement("br");
                  w.endElement("p");
                  w.endDocument();
                  document(d -> d.dataElement("p", "<")).run(w);
                }))
        .isEqualTo("<p><br></p><");
  }
}
