package org.saxwriter.transform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.saxwriter.transform.Transforms.run;
import static org.saxwriter.transform.Transforms.standIn;
import static org.saxwriter.transform.Transforms.stylesheet;
import static org.saxwriter.transform.Transforms.text;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import javax.xml.transform.Source;
import javax.xml.transform.Templates;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.sax.SAXTransformerFactory;
import javax.xml.transform.sax.TransformerHandler;
import javax.xml.transform.stream.StreamResult;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.saxwriter.testing.Engine;
import org.saxwriter.testing.Parse;
import org.saxwriter.testing.SystemProperties;
import org.xml.sax.XMLReader;

/** Where the stand-in cannot know what the engine would write, the engine writes. */
class WhoWritesTest {
  /**
   * Each engine writes this text otherwise than we do: the JDK and Xalan the emoji, Saxon the hex
   * digits.
   */
  private static final String BODY = "<a><b>😀&#13;</b></a>";

  private static final String OURS = "😀&#13;";

  @TempDir Path folder;

  private Source linking(String instruction, String output, String mainOutput) throws IOException {
    Path other =
        Files.writeString(
            folder.resolve("other.xsl"),
            "<xsl:stylesheet version='1.0' xmlns:xsl='http://www.w3.org/1999/XSL/Transform'><xsl:output "
                + output
                + "/></xsl:stylesheet>");
    return Engine.stylesheet(
        mainOutput
            + "<xsl:"
            + instruction
            + " href='"
            + other.toUri()
            + "'/><xsl:template match='/'>"
            + BODY
            + "</xsl:template>");
  }

  private static String throughHandler(
      SAXTransformerFactory factory, Source stylesheet, Consumer<Transformer> setup)
      throws Exception {
    TransformerHandler handler = factory.newTransformerHandler(stylesheet);
    setup.accept(handler.getTransformer());
    StringWriter out = new StringWriter();
    handler.setResult(new StreamResult(out));
    XMLReader reader = Parse.JDK.reader();
    reader.setContentHandler(handler);
    reader.parse(Parse.source("<r/>"));
    return out.toString();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "indent='yes'",
        "omit-xml-declaration='yes'",
        "doctype-system='a.dtd'",
        "cdata-section-elements='b'",
        "standalone='yes'",
        "version='1.1'",
        "method='html' indent='no'",
        "method='html' doctype-public='-//A//EN'"
      })
  void settingsThatTheJdkDoesNotReportHold(String output) throws Exception {
    for (String[] link :
        new String[][] {
          {"import", ""}, {"include", ""}, {"include", "<xsl:output media-type='a/b'/>"}
        }) {
      String expected = run(Engine.JDK.factory(), linking(link[0], output, link[1]), "<r/>");
      assertThat(run(standIn(Engine.JDK), linking(link[0], output, link[1]), "<r/>"))
          .isEqualTo(expected);
      assertThat(
              throughHandler(
                  standIn(Engine.JDK), linking(link[0], output, link[1]), unchanged -> {}))
          .isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @EnumSource
  void whereTheSettingsAreKnownWeWrite(Engine engine) throws Exception {
    for (String output :
        List.of(
            "",
            "method='xml'",
            "method='html'",
            "method='html' indent='no'",
            "indent='yes' standalone='yes' version='1.1'",
            "doctype-system='s' doctype-public='p' cdata-section-elements='c'",
            "omit-xml-declaration='yes' media-type='a/b'")) {
      assertThat(run(engine.factory(), stylesheet(output, BODY), "<r/>")).doesNotContain(OURS);
      assertThat(run(standIn(engine), stylesheet(output, BODY), "<r/>")).as(output).contains(OURS);
    }
    assertThat(
            run(standIn(engine), linking("import", "method='html' encoding='UTF-8'", ""), "<r/>"))
        .contains(OURS);
    assertThat(run(standIn(engine).newTransformer(), text(BODY))).contains(OURS);
  }

  @Test
  void ourSystemPropertiesKeepTheirEffect() throws Exception {
    Source stylesheet = linking("import", "indent='yes'", "");
    assertThat(
            SystemProperties.with(
                Map.of("org.saxwriter.indent", "tab"),
                () -> run(standIn(Engine.JDK), stylesheet, "<r/>")))
        .contains("\n\t<b>" + OURS);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "1"})
  void furtherFilesAreTheEngines(String indent) throws Exception {
    Path css = folder.resolve("a.css");
    TransformerFactory factory = standIn(Engine.JDK);
    factory.setFeature("jdk.xml.enableExtensionFunctions", true);
    Source stylesheet =
        stylesheet(
            "method='html'",
            "<p xmlns:r='http://xml.apache.org/xalan/redirect' xsl:extension-element-prefixes='r'>😀<r:write file='"
                + css
                + "'>a{}</r:write></p>");
    String page =
        SystemProperties.with(
            Map.of("org.saxwriter.indent", indent), () -> run(factory, stylesheet, "<r/>"));
    assertThat(css).hasContent("a{}");
    assertThat(page).contains(indent.isEmpty() ? "&#128512;" : "😀");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<xsl:template match='/'><xsl:result-document method='html'><p>é<br/></p></xsl:result-document></xsl:template>",
        "<xsl:output method='json'/><xsl:template match='/'><xsl:sequence select='map{1:2}'/></xsl:template>",
        "<xsl:output use-character-maps='m'/><xsl:character-map name='m'><xsl:output-character character='x' string='y'/></xsl:character-map><xsl:template match='/'><a>x</a></xsl:template>",
        "<xsl:output item-separator='|' method='text'/><xsl:template match='/'><xsl:sequence select='1,2'/></xsl:template>"
      })
  void saxonsOwnWaysOfWritingHold(String content) throws Exception {
    List<String> results = new ArrayList<>();
    for (SAXTransformerFactory factory : List.of(Engine.SAXON.factory(), standIn(Engine.SAXON))) {
      Transformer transformer = factory.newTransformer(Engine.stylesheet(content));
      transformer.setOutputProperty("encoding", "US-ASCII");
      results.add(
          run(transformer, text("<r/>"))
              + throughHandler(
                  factory,
                  Engine.stylesheet(content),
                  own -> own.setOutputProperty("encoding", "US-ASCII")));
    }
    assertThat(results.get(1)).isEqualTo(results.get(0));
  }

  @Test
  void aFileThatTheEngineWritesIsStillReplacedSafely() throws Exception {
    Path file = folder.resolve("new/out.json");
    Transformer json =
        standIn(Engine.SAXON)
            .newTransformer(
                stylesheet("method='json'", "<xsl:sequence select='[1, 4 idiv number(r)]'/>"));
    json.setErrorListener(Engine.QUIET);
    json.transform(text("<r>2</r>"), new StreamResult(file.toFile()));
    assertThatThrownBy(() -> json.transform(text("<r>0</r>"), new StreamResult(file.toFile())))
        .isInstanceOf(TransformerException.class);
    assertThat(file).hasContent("[1,2]");
  }

  @Test
  void anUnusedPrincipalResultIsLeftAlone() throws Exception {
    Path file = Files.writeString(folder.resolve("main.xml"), "old");
    standIn(Engine.SAXON)
        .newTransformer(
            stylesheet(
                "", "<xsl:result-document href='part.txt' method='text'>t</xsl:result-document>"))
        .transform(text("<r/>"), new StreamResult(file.toFile()));
    assertThat(folder.resolve("part.txt")).hasContent("t");
    assertThat(file).hasContent("old");
  }

  @Test
  void templatesCanBeSerialized() throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(standIn(Engine.JDK).newTemplates(stylesheet("method='text'", "t")));
    }
    Templates back =
        (Templates)
            new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    assertThat(run(back.newTransformer(), text("<r/>"))).isEqualTo("t");
  }
}
