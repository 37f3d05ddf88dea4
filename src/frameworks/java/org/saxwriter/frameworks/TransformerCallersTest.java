package org.saxwriter.frameworks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.transform.OutputKeys;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.sax.SAXTransformerFactory;
import javax.xml.transform.sax.TransformerHandler;
import javax.xml.transform.stream.StreamResult;
import org.apache.tika.metadata.Metadata;
import org.apache.tika.parser.ParseContext;
import org.apache.tika.parser.html.JSoupParser;
import org.apache.tika.sax.ExpandedTitleContentHandler;
import org.apache.tools.ant.Project;
import org.apache.tools.ant.taskdefs.optional.junit.AggregateTransformer;
import org.apache.tools.ant.taskdefs.optional.junit.XMLResultAggregator;
import org.apache.tools.ant.types.FileSet;
import org.jdom2.DocType;
import org.jdom2.transform.JDOMSource;
import org.jsoup.Jsoup;
import org.jsoup.helper.W3CDom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.saxwriter.stax.OutputFactory2;
import org.saxwriter.testing.Pages;
import org.saxwriter.testing.SystemProperties;
import org.saxwriter.transform.TransformerFactoryImpl;

/** Published libraries give the same result under the stand-ins' two flags as on the JDK. */
class TransformerCallersTest {
  private static final String FACTORY = "javax.xml.transform.TransformerFactory";

  private static <T> T onTheJdk(Callable<T> job) throws Exception {
    return SystemProperties.with(
        Map.of(FACTORY, TransformerFactory.newDefaultInstance().getClass().getName()), job);
  }

  private static <T> T underTheFlags(Callable<T> job) throws Exception {
    return SystemProperties.with(
        Map.of(
            FACTORY,
            TransformerFactoryImpl.class.getName(),
            XMLOutputFactory.class.getName(),
            OutputFactory2.class.getName()),
        job);
  }

  @ParameterizedTest
  @ValueSource(strings = {"frames", "noframes"})
  void antWritesItsTestReport(String format, @TempDir Path folder) throws Exception {
    Files.writeString(
        folder.resolve("TEST-a.xml"),
        """
        <testsuite name='p.ATest' tests='1' failures='1' errors='0' skipped='0' time='1'>
        <properties><property name='k' value='v'/></properties>
        <testcase classname='p.ATest' name='thé' time='1'><failure message='a &lt; b'>at x</failure></testcase>
        </testsuite>""");
    Map<Path, List<String>> theirs =
        onTheJdk(() -> antReport(format, folder, folder.resolve("theirs")));
    assertThat(theirs.toString()).contains("thé");
    assertThat(underTheFlags(() -> antReport(format, folder, folder.resolve("ours"))))
        .isEqualTo(theirs);
  }

  private static Map<Path, List<String>> antReport(String name, Path results, Path report)
      throws IOException {
    Project project = new Project();
    project.init();
    XMLResultAggregator task = new XMLResultAggregator();
    task.setProject(project);
    task.setTodir(results.toFile());
    FileSet files = new FileSet();
    files.setDir(results.toFile());
    files.setIncludes("TEST-*.xml");
    task.addFileSet(files);
    AggregateTransformer.Format format = new AggregateTransformer.Format();
    format.setValue(name);
    AggregateTransformer transformer = task.createReport();
    transformer.setFormat(format);
    transformer.setTodir(Files.createDirectory(report).toFile());
    task.execute();
    Map<Path, List<String>> pages = new TreeMap<>();
    try (Stream<Path> all = Files.walk(report)) {
      for (Path file : all.filter(Files::isRegularFile).toList()) {
        pages.put(report.relativize(file), Pages.markup(Files.readString(file)));
      }
    }
    return pages;
  }

  @ParameterizedTest
  @ValueSource(strings = {"html", "xml"})
  void tikaConvertsAnUntitledPage(String method) throws Exception {
    Callable<String> job =
        () -> {
          TransformerHandler handler =
              ((SAXTransformerFactory) TransformerFactory.newInstance()).newTransformerHandler();
          handler.getTransformer().setOutputProperty(OutputKeys.METHOD, method);
          StringWriter out = new StringWriter();
          handler.setResult(new StreamResult(out));
          InputStream page =
              new ByteArrayInputStream("<meta charset=utf-8><p>Thé<br>x".getBytes(UTF_8));
          new JSoupParser()
              .parse(
                  page,
                  new ExpandedTitleContentHandler(handler),
                  new Metadata(),
                  new ParseContext());
          return out.toString();
        };
    String ours = underTheFlags(job);
    assertThat(ours).contains("<title></title>");
    assertThat(Pages.markup(ours)).isEqualTo(Pages.markup(onTheJdk(job)));
  }

  @Test
  void jsoupSavesAPage() throws Exception {
    String page =
        "<!doctype html><html lang=en><title>t</title><!-- a -- b --><script>a<b\r\nc</script><p>Thé<br><textarea></textarea>";
    Callable<String> job = () -> W3CDom.asString(W3CDom.convert(Jsoup.parse(page)), null);
    String ours = underTheFlags(job);
    assertThat(ours).contains("<br>");
    assertThat(Pages.markup(ours)).isEqualTo(Pages.markup(onTheJdk(job)));
  }

  @Test
  void jdomSavesADocumentWhoseDtdIsMissing() throws Exception {
    org.jdom2.Document document =
        new org.jdom2.Document(
            new org.jdom2.Element("a").setText("é"), new DocType("a", "missing.dtd"));
    Callable<String> job =
        () -> {
          StringWriter out = new StringWriter();
          TransformerFactory.newInstance()
              .newTransformer()
              .transform(new JDOMSource(document), new StreamResult(out));
          return out.toString();
        };
    assertThat(underTheFlags(job)).isEqualTo(onTheJdk(job));
  }
}
