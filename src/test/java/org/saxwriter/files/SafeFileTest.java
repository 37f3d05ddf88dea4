package org.saxwriter.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.saxwriter.DOMOutputter;
import org.saxwriter.InvalidXMLException;
import org.saxwriter.SafeFile;
import org.saxwriter.testing.Parse;
import org.saxwriter.testing.Subprocess;
import org.w3c.dom.Document;
import org.xml.sax.SAXException;

/** Whatever goes wrong, the old file is whole, and nobody's access changes. */
@EnabledOnOs(OS.LINUX)
class SafeFileTest {
  private static final String OLD = "<old/>";

  @TempDir Path folder;
  private Path file;
  private String access;

  @BeforeEach
  void makeAFileThatOneOtherUserMayWrite() throws Exception {
    file = Files.writeString(folder.resolve("a.xml"), OLD);
    assumeTrue(shell("chmod 2600 a.xml && setfacl -m u:1234:rw a.xml").equals("exit 0"), "No ACLs");
    access = access();
  }

  private String shell(String command) throws Exception {
    return Subprocess.run(new ProcessBuilder("sh", "-c", command).directory(folder.toFile()));
  }

  private String access() throws Exception {
    return shell("getfacl -n a.xml");
  }

  private void assertHolds(String content) throws Exception {
    assertThat(file).hasContent(content);
    assertThat(access()).isEqualTo(access);
    assertThat(folder.toFile().list()).containsExactly("a.xml");
  }

  private static void write(Path path, String content) throws IOException {
    SafeFile.write(path, out -> out.write(content.getBytes(UTF_8)));
  }

  /** Runs {@link Child} in a shell, with some words ahead of it. */
  private String child(String before, String... arguments) throws Exception {
    List<String> command = Subprocess.command(Child.class.getName(), arguments);
    return shell(before + " '" + String.join("' '", command) + "'");
  }

  /** Writes as many bytes as it is told to, and may then stop without a word. */
  static final class Child {
    public static void main(String[] args) throws IOException {
      SafeFile.write(
          Path.of(args[0]),
          out -> {
            PrintStream hidesFailures = new PrintStream(out);
            hidesFailures.print("x".repeat(Integer.parseInt(args[1])));
            hidesFailures.flush();
            if (args.length > 2) {
              Runtime.getRuntime().halt(137);
            }
          });
    }
  }

  @Test
  void aReplacedFileKeepsItsAccessAndAttributes() throws Exception {
    Files.setAttribute(file, "user:origin", "here".getBytes(UTF_8));
    try (InputStream earlierReader = Files.newInputStream(file)) {
      write(file, "<new/>");
      assertThat(earlierReader).hasContent(OLD);
    }
    assertHolds("<new/>");
    assertThat(Files.getAttribute(file, "user:origin")).isEqualTo("here".getBytes(UTF_8));
  }

  @Test
  void aRefusalCostsNothing() throws Exception {
    Document tree = Parse.JDK.dom(Parse.source("<r>" + "<a/>".repeat(20_000) + "</r>"), true);
    tree.getDocumentElement().appendChild(tree.createTextNode("\0"));
    assertThrows(InvalidXMLException.class, () -> new DOMOutputter().output(tree, file));
    assertHolds(OLD);
  }

  @Test
  void norDoesAnExceptionOfTheCallers() throws Exception {
    SafeFile.Content<SAXException> failing =
        out -> {
          out.write(new byte[100_000]);
          out.close();
          throw new SAXException();
        };
    assertThrows(SAXException.class, () -> SafeFile.write(file, failing));
    assertHolds(OLD);
  }

  @Test
  void norADiskThatTakesNoMore() throws Exception {
    assertThat(child("ulimit -f 200;", "a.xml", "1000000")).contains("File too large");
    assertHolds(OLD);
  }

  @Test
  void aKilledProcessLeavesOnlyADraftWithTheFilesAccess() throws Exception {
    assertThat(child("", "a.xml", "100000", "halt")).endsWith("exit 137");
    assertThat(shell("getfacl -cn .saxwriter-* && rm .saxwriter-*").replaceAll("#.*\n", ""))
        .isEqualTo(shell("getfacl -cn a.xml"));
    assertHolds(OLD);
  }

  @Test
  void aFileThatWasSavedMeanwhileStays() throws Exception {
    try (SafeFile safe = SafeFile.open(file)) {
      safe.stream().write('x');
      Files.writeString(file, "<theirs/>");
      assertThatThrownBy(safe::commit).hasMessageContaining("changed since it was read");
    }
    assertHolds("<theirs/>");
  }

  @Test
  void aLinkIsFollowedEvenToNoFile() throws Exception {
    Path link = Files.createSymbolicLink(folder.resolve("link.xml"), Path.of("new.xml"));
    write(link, "<new/>");
    assertThat(link).isSymbolicLink().hasContent("<new/>");
  }

  @Test
  void aDescriptorIsWrittenAndNeverReplaced() throws Exception {
    child("exec >>a.xml;", "/dev/stdout", "2");
    child("exec 3>>a.xml;", "/dev/fd/3", "1");
    assertHolds(OLD + "xxx");
  }
}
