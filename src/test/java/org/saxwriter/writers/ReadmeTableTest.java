package org.saxwriter.writers;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamWriter;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.saxwriter.stax.OutputFactory;
import org.saxwriter.testing.Infoset;

/** The README's table says what the JDK's writer and ours really make of each call. */
class ReadmeTableTest {
  private static final Pattern ROW =
      Pattern.compile(
          "(?m)^\\| `(write\\w+)\\((.*)\\)` \\| `(.*)`, (.*) \\| (nothing, and throws )?`(.*)` \\|$");

  @TestFactory
  List<DynamicTest> rows() throws IOException {
    String readme = Files.readString(Path.of("README.md"));
    List<MatchResult> rows = ROW.matcher(readme).results().toList();
    assertThat(rows)
        .isNotEmpty()
        .hasSize((int) readme.lines().filter(line -> line.startsWith("| `write")).count());
    return rows.stream()
        .map(row -> DynamicTest.dynamicTest(row.group(1) + row.group(2), () -> check(row)))
        .toList();
  }

  private static void check(MatchResult row) throws Exception {
    ByteArrayOutputStream theirs = new ByteArrayOutputStream();
    write(XMLOutputFactory.newDefaultFactory(), theirs, row);
    String jdk = theirs.toString(UTF_8);
    assertThat(jdk).isEqualTo(row.group(3).translateEscapes());
    assertThat(catchThrowable(() -> Infoset.data(jdk)) != null)
        .isEqualTo(row.group(4).equals("ill-formed"));

    ByteArrayOutputStream ours = new ByteArrayOutputStream();
    if (row.group(5) != null) {
      assertThatThrownBy(() -> write(new OutputFactory(), ours, row))
          .cause()
          .hasMessageStartingWith(row.group(6));
      assertThat(ours.size()).isZero();
      return;
    }
    write(new OutputFactory(), ours, row);
    assertThat(ours.toString(UTF_8)).isEqualTo(row.group(6));
    List<String> data = Infoset.data(row.group(6));
    if (!row.group(4).equals("ill-formed")) {
      assertThat(Infoset.data(jdk)).isNotEqualTo(data);
    }
  }

  private static void write(XMLOutputFactory factory, OutputStream out, MatchResult row)
      throws Exception {
    Object[] arguments =
        Pattern.compile("\"(.*?)\"")
            .matcher(row.group(2))
            .results()
            .map(literal -> literal.group(1).translateEscapes())
            .toArray();
    Class<?>[] types = Collections.nCopies(arguments.length, String.class).toArray(new Class<?>[0]);
    XMLStreamWriter writer = factory.createXMLStreamWriter(out, "UTF-8");
    writer.writeStartElement("r");
    XMLStreamWriter.class.getMethod(row.group(1), types).invoke(writer, arguments);
    writer.writeEndElement();
    writer.close();
  }
}
