package org.saxwriter.transform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.saxwriter.transform.Transforms.COPY;
import static org.saxwriter.transform.Transforms.DECLARATION;
import static org.saxwriter.transform.Transforms.outcome;
import static org.saxwriter.transform.Transforms.run;
import static org.saxwriter.transform.Transforms.standIn;
import static org.saxwriter.transform.Transforms.text;

import com.ctc.wstx.stax.WstxInputFactory;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.xml.XMLConstants;
import javax.xml.parsers.SAXParserFactory;
import javax.xml.stream.XMLInputFactory;
import javax.xml.transform.Source;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.sax.SAXSource;
import javax.xml.transform.stax.StAXSource;
import javax.xml.transform.stream.StreamResult;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.saxwriter.SafeParser;
import org.saxwriter.testing.Engine;
import org.saxwriter.testing.Parse;
import org.saxwriter.testing.Subprocess;
import org.xml.sax.XMLReader;
import org.xml.sax.helpers.DefaultHandler;
import org.xml.sax.helpers.XMLFilterImpl;

/** The stand-in reads a source as the engine would. */
class ReadingTest {
  @TempDir static Path folder;

  /** The JDK's parser, which loads no external entity. */
  public static final class HardenedReader extends XMLFilterImpl {
    public HardenedReader() throws Exception {
      super(hardened(SAXParserFactory.newDefaultNSInstance()).newSAXParser().getXMLReader());
    }
  }

  /** Xerces, which loads no external entity. */
  public static final class HardenedFactory extends org.apache.xerces.jaxp.SAXParserFactoryImpl {
    public HardenedFactory() throws Exception {
      hardened(this);
    }
  }

  private static SAXParserFactory hardened(SAXParserFactory factory) throws Exception {
    factory.setFeature("http://xml.org/sax/features/external-general-entities", false);
    return factory;
  }

  private static String namingAFile() throws IOException {
    Path file = Files.writeString(folder.resolve("private.txt"), "PRIVATE");
    return "<!DOCTYPE a [<!ENTITY e SYSTEM '" + file.toUri() + "'>]><a>x&e;</a>";
  }

  /**
   * Prints each way in which the stand-in does otherwise than its engine. The JDK reads the
   * parser's name only once.
   */
  public static void main(String[] arguments) throws Exception {
    for (Engine engine : Engine.values()) {
      for (boolean isSax : List.of(true, false)) {
        List<Boolean> opened = new ArrayList<>();
        for (TransformerFactory factory : List.of(engine.factory(), standIn(engine))) {
          Source source = isSax ? new SAXSource(Parse.source(arguments[0])) : text(arguments[0]);
          opened.add(
              Transforms.outcome(() -> run(factory.newTransformer(), source)).contains("PRIVATE"));
        }
        System.out.println(engine + " " + opened);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-Djavax.xml.parsers.SAXParserFactory=org.saxwriter.transform.ReadingTest$HardenedFactory",
        "-Dorg.xml.sax.driver=org.saxwriter.transform.ReadingTest$HardenedReader"
      })
  @Tag("load")
  void aSitesOwnParserReads(String flag) throws Exception {
    List<String> command = Subprocess.command(ReadingTest.class.getName(), namingAFile());
    command.add(1, flag);
    assertThat(Subprocess.run(new ProcessBuilder(command)))
        .contains("JDK [false, false]")
        .doesNotContain("[false, true]", "[true, false]")
        .endsWith("exit 0");
  }

  private enum Guard {
    NONE,
    HARDENED_READER,
    BLOCKING_RESOLVER,
    NO_ACCESS,
    SECURE_PROCESSING,
    PARSER_FEATURE;

    void apply(TransformerFactory factory, XMLReader reader) throws Exception {
      switch (this) {
        case NONE -> {}
        case HARDENED_READER ->
            reader.setFeature("http://xml.org/sax/features/external-general-entities", false);
        case BLOCKING_RESOLVER ->
            reader.setEntityResolver((publicId, systemId) -> Parse.source(""));
        case NO_ACCESS -> factory.setAttribute(XMLConstants.ACCESS_EXTERNAL_DTD, "");
        case SECURE_PROCESSING -> factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
        case PARSER_FEATURE ->
            factory.setAttribute(
                "http://saxon.sf.net/feature/parserFeature?uri=http%3A//xml.org/sax/features/external-general-entities",
                false);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void noFileIsOpenedThatTheEngineWouldNotOpen(Engine engine) throws Exception {
    String xml = namingAFile();
    Set<Boolean> seen = new HashSet<>();
    for (Guard guard : Guard.values()) {
      for (int way = 0; way < 4; way++) {
        boolean expected = opens(engine.factory(), guard, xml, way);
        assertThat(opens(standIn(engine), guard, xml, way))
            .as("%s, way %d", guard, way)
            .isEqualTo(expected);
        seen.add(expected);
      }
    }
    assertThat(seen).hasSize(2);
  }

  /** The way's two bits choose a reader or a stream, and a stylesheet or none. */
  private static boolean opens(TransformerFactory factory, Guard guard, String xml, int way) {
    return outcome(
            () -> {
              XMLReader reader =
                  SAXParserFactory.newDefaultNSInstance().newSAXParser().getXMLReader();
              guard.apply(factory, reader);
              return run(
                  way < 2
                      ? factory.newTransformer()
                      : factory.newTransformer(Engine.stylesheet(COPY)),
                  way % 2 == 0 ? new SAXSource(reader, Parse.source(xml)) : text(xml));
            })
        .contains("PRIVATE");
  }

  @Test
  void aReadersOwnDtdHandlerStillHearsTheDtd() throws Exception {
    List<String> heard = new ArrayList<>();
    XMLReader reader = Parse.JDK.reader();
    reader.setDTDHandler(
        new DefaultHandler() {
          @Override
          public void notationDecl(String name, String publicId, String systemId) {
            heard.add(name);
          }
        });
    run(
        standIn(Engine.JDK).newTransformer(),
        new SAXSource(reader, Parse.source("<!DOCTYPE a [<!NOTATION n SYSTEM 'n'>]><a/>")));
    assertThat(heard).containsExactly("n");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void woodstoxIsAStaxSource(boolean asEvents) throws Exception {
    String xml = "<p:a xmlns:p=\"u\" p:k=\"v\"><!--c--><b>t</b><?p d?></p:a>";
    XMLInputFactory woodstox = new WstxInputFactory();
    Source source =
        asEvents
            ? new StAXSource(woodstox.createXMLEventReader(new StringReader(xml)))
            : new StAXSource(woodstox.createXMLStreamReader(new StringReader(xml)));
    assertThat(run(standIn(Engine.JDK).newTransformer(), source)).isEqualTo(DECLARATION + xml);
  }

  @Test
  void safeParserIsAskedForTheInternalSubset() throws Exception {
    String xml = "<!DOCTYPE r [<!ENTITY e SYSTEM 's.txt'>]><r>&e;</r>";
    StringWriter out = new StringWriter();
    new TransformerFactoryImpl()
        .newTransformer()
        .transform(new SAXSource(SafeParser.create(), Parse.source(xml)), new StreamResult(out));
    assertThat(out.toString()).contains("<!ENTITY e SYSTEM \"s.txt\">", "&e;");
  }
}
