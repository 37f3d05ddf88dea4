package org.saxwriter.transform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.saxwriter.transform.Transforms.run;
import static org.saxwriter.transform.Transforms.standIn;
import static org.saxwriter.transform.Transforms.text;

import java.util.ArrayList;
import java.util.List;
import javax.xml.transform.Source;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import org.jsoup.Jsoup;
import org.jsoup.helper.W3CDom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.saxwriter.testing.Engine;
import org.saxwriter.testing.Parse;

/** The choice of the method, and the html method, against the JDK's. */
class HtmlResultsTest {
  private static final String XHTML = "http://www.w3.org/1999/xhtml";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<html>",
        "<HTML>",
        "<!DOCTYPE html><html>",
        "<!--c--><!DOCTYPE html><html lang='en'>",
        "<html xmlns='" + XHTML + "'>",
        "<!DOCTYPE html><html xmlns='" + XHTML + "' lang='en'>",
        "<!DOCTYPE p><p>"
      })
  void theRootChoosesTheMethodAsInTheJdk(String start) throws Exception {
    String page = start + "<br/></" + start.replaceAll(".*<(\\w+)[^<]*", "$1") + ">";
    for (int way = 0; way < 3; way++) {
      List<Boolean> isHtml = new ArrayList<>();
      for (TransformerFactory factory : List.of(Engine.JDK.factory(), standIn(Engine.JDK))) {
        Source source =
            way == 0 ? text(page) : new DOMSource(Parse.JDK.dom(Parse.source(page), way == 1));
        isHtml.add(run(factory.newTransformer(), source).contains("<br>"));
      }
      assertThat(isHtml.get(1)).as("way " + way).isEqualTo(isHtml.get(0));
    }
  }

  @ParameterizedTest
  @CsvSource({"<html lang=en>, <html lang", "<html>, <?xml"})
  void jsoupsTreesGetTheJdksMethod(String start, String expected) throws Exception {
    for (TransformerFactory factory : List.of(Engine.JDK.factory(), standIn(Engine.JDK))) {
      assertThat(
              run(
                  factory.newTransformer(),
                  new DOMSource(new W3CDom().fromJsoup(Jsoup.parse(start + "<br>")))))
          .startsWith(expected)
          .contains(expected.contains("xml") ? "<br/>" : "<br>");
    }
  }

  @ParameterizedTest
  @EnumSource
  void aTemplateInAScriptIsEscapedAsByTheEngine(Engine engine) throws Exception {
    String body = "<script type='text/template'>a &lt; b<p>c &lt;i> &amp; d</p></script>";
    assertThat(asHtml(standIn(engine), body)).isEqualTo(asHtml(engine.factory(), body).strip());
  }

  @Test
  void aValueInATemplateCannotEndItsQuotes() throws Exception {
    assertThat(asHtml(standIn(Engine.JDK), "<script><p k='&quot;'/></script>"))
        .isEqualTo("<script><p k=\"&quot;\"></p></script>");
  }

  private static String asHtml(TransformerFactory factory, String xml) throws Exception {
    Transformer copy = factory.newTransformer();
    copy.setOutputProperty("method", "html");
    copy.setOutputProperty("indent", "no");
    return run(copy, text(xml));
  }

  @Test
  void aScriptMayHaveWindowsLineEnds() throws Exception {
    String page = "<html><script>a;&#13;&#10;b;&#13;c;</script></html>";
    for (Source source :
        List.of(text(page), new DOMSource(Parse.JDK.dom(Parse.source(page), true)))) {
      assertThat(run(standIn(Engine.JDK).newTransformer(), source))
          .contains("<script>a;\nb;\nc;</script>");
    }
  }
}
