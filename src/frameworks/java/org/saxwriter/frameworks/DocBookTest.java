package org.saxwriter.frameworks;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.transform.Source;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.stream.StreamResult;
import javax.xml.transform.stream.StreamSource;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saxwriter.testing.Pages;
import org.saxwriter.transform.TransformerFactoryImpl;

/**
 * DocBook's stylesheets give the same markup and text through the stand-in as on the engine alone.
 * The JDK's engine cannot compile them.
 */
class DocBookTest {
  private static final Path STYLESHEETS =
      Path.of(
          System.getProperty("localRepository"),
          "net/sf/docbook/docbook-xsl/1.79.1/docbook-xsl-1.79.1-resources.zip");
  private static final String ARTICLE =
      """
      <article><title>Thé &amp; scones</title><section><title>One</title>
      <para>A <emphasis>bold</emphasis><ulink url="http://example.org/é">link</ulink>.</para>
      <programlisting>if (a &lt; b)\n  go();</programlisting>
      <itemizedlist><listitem><para>x\u00a0y</para></listitem></itemizedlist>
      <informaltable><tgroup cols="1"><tbody><row><entry>cell</entry></row></tbody></tgroup></informaltable>
      </section></article>""";

  @TempDir static Path folder;

  @BeforeAll
  static void unpack() throws IOException {
    try (FileSystem zip = FileSystems.newFileSystem(STYLESHEETS);
        Stream<Path> all = Files.walk(zip.getPath("docbook"))) {
      for (Path entry : all.toList()) {
        Files.copy(entry, folder.resolve(entry.toString()));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "org.apache.xalan.processor.TransformerFactoryImpl, html/docbook.xsl",
    "org.apache.xalan.processor.TransformerFactoryImpl, xhtml/docbook.xsl",
    "org.apache.xalan.processor.TransformerFactoryImpl, fo/docbook.xsl",
    "net.sf.saxon.TransformerFactoryImpl, html/docbook.xsl",
    "net.sf.saxon.TransformerFactoryImpl, xhtml/docbook.xsl",
    "net.sf.saxon.TransformerFactoryImpl, fo/docbook.xsl",
  })
  void theMarkupIsTheEngines(String engine, String stylesheet) throws Exception {
    String theirs = run(TransformerFactory.newInstance(engine, null), stylesheet);
    String ours =
        run(new TransformerFactoryImpl(TransformerFactory.newInstance(engine, null)), stylesheet);
    assertThat(markup(ours))
        .anyMatch(item -> item.contains("Thé & scones"))
        .isEqualTo(markup(theirs));
  }

  /** The numbers in generated identifiers differ between runs. */
  private static List<String> markup(String page) {
    return Pages.markup(page.replaceAll("\\bd\\d+e", "d0e"));
  }

  private static String run(TransformerFactory factory, String stylesheet)
      throws TransformerException {
    Source source = new StreamSource(folder.resolve("docbook").resolve(stylesheet).toFile());

    StringWriter out = new StringWriter();
    factory
        .newTransformer(source)
        .transform(new StreamSource(new StringReader(ARTICLE)), new StreamResult(out));
    return out.toString();
  }
}
