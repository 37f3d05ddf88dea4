package org.saxwriter.methods;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import nu.validator.htmlparser.common.XmlViolationPolicy;
import nu.validator.htmlparser.sax.HtmlParser;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.saxwriter.XMLWriter;
import org.saxwriter.format.Format;
import org.saxwriter.format.IllegalContent;
import org.saxwriter.testing.Effort;
import org.saxwriter.testing.Html;
import org.saxwriter.testing.Infoset;
import org.saxwriter.testing.Parse;
import org.saxwriter.testing.Tree;
import org.saxwriter.testing.Write;
import org.xml.sax.Attributes;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** In the html and xhtml methods, what a user gives as text never gives a parser an element. */
class PageSafetyTest {
  private static final String IMG = "<img src=x onerror=f()>";
  private static final String XHTML = "http://www.w3.org/1999/xhtml";
  private static final List<String> NAMES =
      List.of(
          ("select option table tr td colgroup col form svg math mtext mglyph annotation-xml desc"
                  + " foreignObject font p a b div template frameset head body noscript script style"
                  + " xmp iframe noembed noframes textarea title script style svg select input")
              .split(" "));
  private static final List<String> PIECES =
      List.of(
          (">|>|<|/|-|--|-->|--!>|<!--|?>|]]>|\0|\r|\"|'|x|<script>|</script>|</style>|</select>|</xmp>"
                  + "|</textarea>|</title>|</noscript>|</iframe>|</noembed>|</noframes>|</svg>|</template>")
              .split("\\|"));

  /** The test writes no element of these names. A parser heeds one or another in every mode. */
  private static final List<String> BAIT =
      List.of(IMG, IMG, "<frame>", "<link>", "<hr>", "<keygen>");

  private static final String BAIT_NAMES = "img|frame|link|hr|keygen";

  private static void assertNoBait(String page) throws Exception {
    for (boolean scripting : new boolean[] {true, false}) {
      HtmlParser parser = new HtmlParser(XmlViolationPolicy.ALLOW);
      parser.setScriptingEnabled(scripting);
      parser.setContentHandler(
          new DefaultHandler() {
            @Override
            public void startElement(String uri, String local, String qName, Attributes atts) {
              assertThat(local).as(page).doesNotMatch(BAIT_NAMES);
            }
          });
      parser.parse(Parse.source(page));
    }
    assertThat(Jsoup.parse(page).select(BAIT_NAMES.replace('|', ','))).as(page).isEmpty();
  }

  private static <T> T pick(List<T> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static String hostile(Random random) {
    StringBuilder text = new StringBuilder();
    for (int i = random.nextInt(4); i >= 0; i--) {
      text.append(pick(random.nextInt(3) == 0 ? BAIT : PIECES, random));
    }
    return text + (random.nextBoolean() ? pick(BAIT, random) : "");
  }

  private static Tree node(Random random, int depth) {
    if (depth == 0 || random.nextInt(5) == 0) {
      Tree.Kind kind = pick(List.of(Tree.Kind.values()), random);
      return kind == Tree.Kind.ELEMENT ? element(random, 0) : Tree.leaf(kind, hostile(random));
    }
    return element(random, depth);
  }

  private static Tree element(Random random, int depth) {
    String namespace =
        random.nextInt(5) > 0
            ? ""
            : pick(
                List.of(
                    "{urn:o}", "{urn:o}o:", "{" + XHTML + "}h:", "{http://www.w3.org/2000/svg}"),
                random);
    List<Tree> children = new ArrayList<>();
    for (int i = depth == 0 ? 0 : 1 + random.nextInt(5) / 3; i > 0; i--) {
      children.add(node(random, depth - 1));
    }
    Tree element = Tree.element(namespace + pick(NAMES, random)).withChildren(children);
    return switch (random.nextInt(8)) {
      case 0 -> element.with("color", hostile(random));
      case 1 -> element.with("encoding", "text/html");
      default -> element;
    };
  }

  @ParameterizedTest
  @ValueSource(strings = {"html", "xhtml"})
  void noParserFindsAnElementInWhatWasText(String method) throws Exception {
    int pages = Integer.getInteger("pages", Effort.cases(8000));
    int written = 0;
    for (int seed = 0; seed < pages; seed++) {
      Random random = new Random(seed * 7919L);
      Format preset = method.equals("html") ? Format.html() : Format.xhtml();
      Format format =
          pick(
                  List.of(
                      preset,
                      preset.withCdataElements("div", "style", "title"),
                      preset.withOutputProperty("html-version", "5"),
                      preset.withOutputProperty("html-version", "4")),
                  random)
              .withIllegalContent(pick(List.of(IllegalContent.values()), random));
      Tree root = element(random, 1 + random.nextInt(6));
      ByteArrayOutputStream page = new ByteArrayOutputStream();
      XMLWriter writer = new XMLWriter(page);
      writer.setFormat(format);
      if (random.nextInt(4) == 0) {
        writer.setPrefix("urn:o", random.nextBoolean() ? "late" : "");
      }
      try {
        Write.document(w -> root.send(w, random)).run(writer);
      } catch (SAXException refused) {
        continue;
      }
      written++;
      assertNoBait(page.toString(UTF_8));
    }
    assertThat(written).isGreaterThan(pages / 4);
  }

  @Test
  void anElementHoldsRawTextByTheNameThatIsWritten() throws Exception {
    Write.Script script =
        w -> {
          w.setPrefix("urn:o", "o");
          w.dataElement("urn:o", "style", "<b>");
          w.emptyElement("urn:o", "link");
        };
    assertThat(Write.xml(Format.html(), script))
        .isEqualTo(
            "<o:style xmlns:o=\"urn:o\">&lt;b&gt;</o:style><o:link xmlns:o=\"urn:o\"></o:link>");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          html  | <select><style><![CDATA[</select>IMG]]></style></select>
          html  | <form><math><mtext><form><mglyph><style><![CDATA[IMG]]></style></mglyph></form></mtext></math></form>
          html  | <svg><font color='red'><style><!--</style>IMG--></style></font></svg>
          html  | <svg><p/><style><!--</style>IMG--></style></svg>
          xhtml | <p><?pi >IMG?></p>
          xhtml | <textarea><!--</textarea>IMG--></textarea>
          xhtml | <noscript><p><!--</noscript>IMG--></p></noscript>
          xhtml | <script><![CDATA[</script>IMG]]></script>
          xhtml | <!DOCTYPE p [<!-- >IMG -->]><p/>
          xhtml | <!DOCTYPE p SYSTEM '>IMG'><p/>
          """)
  void whatCannotBeEscapedIsRefused(String method, String xml) {
    Format format = method.equals("html") ? Format.html() : Format.xhtml();
    assertThat(Write.refusal(format, Write.parsing(xml.replace("IMG", IMG))))
        .contains("an HTML parser");
  }

  @Test
  void xhtmlEscapesWhatItCan() throws Exception {
    String xml = "<!DOCTYPE div [<!ENTITY e '>" + IMG + "'>]><div><![CDATA[>" + IMG + "]]></div>";
    String page = Write.xml(Format.xhtml().withCdataElements("div"), Write.parsing(xml));
    assertNoBait(page);
    assertThat(Infoset.of(Parse.source(page), Infoset.Detail.WHOLE))
        .isEqualTo(Infoset.of(Parse.source(xml), Infoset.Detail.WHOLE));
  }

  @ParameterizedTest
  @ValueSource(strings = {"-->", "\0>", "\r>"})
  void repairMakesNoEndOfAComment(String start) throws Exception {
    Format drops = Format.xhtml().withIllegalContent(IllegalContent.DROP);
    assertNoBait(Write.xml(drops, Write.inRoot(w -> Write.comment(w, start + IMG))));
  }

  @Test
  void harmlessUsesStayAsTheyAre() throws Exception {
    String xhtml =
        "<p><script>//<![CDATA[ a < b; w('<b>x</b>') //]]></script><?pi a > b?><!--<b>x</b>--></p>";
    assertThat(Write.reformat(Format.xhtml(), xhtml)).isEqualTo(xhtml);
    String html =
        "<html><head></head><body><select><option>a</option></select><svg><foreignObject><table>"
            + "</table></foreignObject></svg><noscript><style>a>b{}</style></noscript>"
            + "<script>if (a<b) w('<i>')</script></body></html>";
    assertThat(Write.xml(Format.html(), w -> Write.parse(w, Html.parser(), Parse.source(html))))
        .endsWith(html);
  }

  @ParameterizedTest
  @ValueSource(strings = {"\uFFFF<b>x</b>", "--\uFFFF><b>x</b>"})
  void aCommentCannotHoldWhatJsoupTakesForTheEnd(String text) throws Exception {
    Write.Script comment = Write.inRoot(w -> Write.comment(w, text));
    assertThat(Write.refusal(Format.html(), comment)).contains("U+FFFF");
    for (IllegalContent repair : List.of(IllegalContent.REPLACE, IllegalContent.DROP)) {
      assertThat(
              org.jsoup.Jsoup.parse(Write.xml(Format.html().withIllegalContent(repair), comment))
                  .select("b"))
          .isEmpty();
    }
  }
}
