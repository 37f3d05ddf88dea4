package org.saxwriter.methods;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayOutputStream;
import java.io.StringWriter;
import java.util.List;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.saxwriter.DOMOutputter;
import org.saxwriter.InvalidXMLException;
import org.saxwriter.XMLEventListenerStates;
import org.saxwriter.XMLOutputter;
import org.saxwriter.XMLWriter;
import org.saxwriter.format.Format;
import org.saxwriter.testing.Html;
import org.saxwriter.testing.Parse;
import org.saxwriter.testing.Tree;
import org.saxwriter.testing.Write;
import org.saxwriter.testing.WriterApi;
import org.w3c.dom.Document;

/** A page's charset, its attribute names, and direct calls that its method refuses. */
class PageTest {
  private static String page(Format format, String xml) throws Exception {
    return new String(Write.bytes(format, Write.parsing(xml)), format.encoding().orElse(UTF_8));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          charset="iso-8859-1"                                           | charset="UTF-8"
          CHARSET="nonsense"                                             | CHARSET="UTF-8"
          charset="utf-8"                                                | charset="utf-8"
          http-equiv="content-type" content="text/html; charset=latin1"  | http-equiv="content-type" content="text/html; charset=UTF-8"
          content="text/html;charset='gbk'" id="m" http-equiv="Content-Type" | content="text/html;charset='UTF-8'" id="m" http-equiv="Content-Type"
          content="text/html; charset=latin1" name="format"              | content="text/html; charset=latin1" name="format"
          """)
  void aMetaThatNamesAnotherCharsetIsCorrected(String given, String written) throws Exception {
    for (Format format : List.of(Format.html(), Format.xhtml())) {
      assertThat(page(format, "<head><meta " + given + "/></head>")).contains("<meta " + written);
    }
  }

  @Test
  void aMetaStaysWhereTheCharsetIsUnknown() throws Exception {
    StringWriter out = new StringWriter();
    XMLWriter writer = new XMLWriter(out);
    writer.setFormat(Format.html());
    Write.empty(writer, "meta", "charset", "iso-8859-1");
    assertThat(out).hasToString("<meta charset=\"iso-8859-1\">");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16LE", "UTF-16BE"})
  void aPageInUtf16HasAByteOrderMark(String encoding) throws Exception {
    Format byRoot = Format.fromOutputProperties(new Properties());
    for (Format format : List.of(Format.html(), Format.xhtml(), byRoot)) {
      assertThat(page(format.withEncoding(encoding), "<!--c--><html/>"))
          .startsWith("\uFEFF<")
          .containsOnlyOnce("\uFEFF");
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"SAX", "DIRECT", "STAX"})
  void htmlTakesItsOwnAttributeNames(WriterApi api) throws Exception {
    for (String name : List.of("@click", "[x]", "(y)", "#slot")) {
      List<Tree> page = List.of(Tree.element("p").with(name, "v"));
      assertThat(api.write(page, Format.html()))
          .asString(UTF_8)
          .isEqualTo("<p " + name + "=\"v\"></p>");
      assertThrows(api.refusal(), () -> api.write(page, Format.xhtml()));
    }
    for (String name : List.of("a b", "a>", "a=", "a\"", "a/")) {
      List<Tree> page = List.of(Tree.element("p").with(name, "v"));
      assertThrows(api.refusal(), () -> api.write(page, Format.html()));
    }
  }

  @Test
  void aParsedPageKeepsItsAttributeNames() throws Exception {
    String tag = "<p :class=\"a\" hx-on::after=\"b\" @click=\"c\">";
    assertThat(Write.xml(Format.html(), w -> Write.parse(w, Html.parser(), Parse.source(tag))))
        .contains(tag);
    Document tree = Parse.JDK.dom(Parse.source("<p :class='a' hx-on::after='b'/>"), false);
    assertThat(new DOMOutputter(Format.html()).outputString(tree))
        .isEqualTo("<p :class=\"a\" hx-on::after=\"b\"></p>");
  }

  @Test
  void aCallThatThePageRefusesLeavesNoTrace() throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    XMLOutputter out = new XMLOutputter(bytes, Format.html().withEncoding("US-ASCII"));
    assertThrows(InvalidXMLException.class, () -> out.leaf("br", "t"));
    out.startTag("p");
    List<Executable> calls =
        List.of(
            () -> out.leaf("br", "t"),
            () -> out.leaf("script", "</script>"),
            () -> out.leaf("script", "<!--<script>"),
            () -> out.leaf("style", "x".repeat(5000) + "é"),
            () -> out.startTag("plaintext"),
            () -> out.comment(">"),
            () -> out.pi("t", "d"));
    for (Executable call : calls) {
      assertThrows(InvalidXMLException.class, call);
      assertThat(out.getState()).isSameAs(XMLEventListenerStates.START_TAG_OPEN);
    }
    out.startTag("script");
    assertThrows(InvalidXMLException.class, () -> out.pcdata("x".repeat(5000) + "</script>"));
    out.attribute("id", "s");
    out.endDocument();
    assertThat(bytes.toString(UTF_8)).isEqualTo("<p><script id=\"s\"></script></p>");
  }
}
