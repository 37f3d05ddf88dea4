package org.saxwriter;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.saxwriter.testing.Subprocess;
import org.w3c.dom.Node;

/**
 * Saves under interrupts and beside other savers, by a rename and by the copy that a read-only
 * folder needs. Root may write anywhere, so the savers run as another user.
 */
@EnabledOnOs(OS.LINUX)
@Tag("load")
class RivalSaversTest {
  private static final int THREADS = 3;
  private static final int SAVES = 15;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"777", "555"})
  void noUpdateIsLostAndTheFileStaysWhole(String folderMode) throws Exception {
    // The other user cannot read the build's folders.
    Path classes = folder.resolve("classes");
    String setup =
        "mkdir classes data && cp -r "
            + codeOf(XmlFile.class)
            + "/org "
            + codeOf(Saver.class)
            + "/org classes"
            + " && printf '<n>1000</n>' > data/count.xml && printf a > data/big && chmod -R a+rX . && chmod 666 data/* && chmod "
            + folderMode
            + " data";
    boolean isRoot = System.getProperty("user.name").equals("root");
    assumeTrue(!isRoot || shell("setpriv --version").endsWith("exit 0"), "No setpriv");
    assertThat(shell(setup + (isRoot ? " && chown 4321:4321 data/*" : ""))).isEqualTo("exit 0");
    String saver =
        (isRoot ? "setpriv --reuid=4321 --regid=4321 --clear-groups " : "")
            + Subprocess.command("").get(0)
            + " -cp "
            + classes
            + " '"
            + Saver.class.getName()
            + "' ";
    try {
      assertThat(shell(saver + "count big")).isEqualTo("exit 0");
      assertThat(folder.resolve("data/count.xml"))
          .hasContent("<n>" + (1000 + THREADS * SAVES) + "</n>");
      assertThat(shell(saver + "alone & " + saver + "alone; wait")).isEqualTo("exit 0");
      assertThat(folder.resolve("data/count.xml"))
          .hasContent("<n>" + (1000 + (THREADS + 2) * SAVES) + "</n>");
      assertThat(folder.resolve("data").toFile().list())
          .containsExactlyInAnyOrder("big", "count.xml");
    } finally {
      shell("chmod 755 data");
    }
  }

  private static Path codeOf(Class<?> type) throws Exception {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }

  private String shell(String command) throws Exception {
    return Subprocess.run(new ProcessBuilder("sh", "-c", command).directory(folder.toFile()));
  }

  /** Prints nothing unless something goes wrong. */
  static final class Saver {
    private static final Path COUNT = Path.of("data/count.xml");
    private static final Path BIG = Path.of("data/big");

    public static void main(String[] jobs) throws Exception {
      for (String job : jobs) {
        for (int round = 0; round < (job.equals("big") ? 5 : 1); round++) {
          List<Thread> threads =
              IntStream.range(0, job.equals("alone") ? 1 : THREADS)
                  .mapToObj(i -> new Thread(() -> save(job, i)))
                  .toList();
          threads.forEach(Thread::start);
          while (threads.stream().anyMatch(Thread::isAlive)) {
            threads.forEach(Thread::interrupt);
            Thread.sleep(1);
          }
          String big = Files.readString(BIG);
          if (job.equals("big") && !big.equals(version(big.charAt(0) - 'a'))) {
            System.out.println("The file is no whole version");
          }
        }
      }
    }

    private static String version(int number) {
      return Character.toString('a' + number).repeat(3_000_000 + number * 1000);
    }

    private static void save(String job, int number) {
      try {
        if (job.equals("big")) {
          SafeFile.write(BIG, out -> out.write(version(number).getBytes(UTF_8)));
          return;
        }
        for (int saved = 0; saved < SAVES; ) {
          saved += increment() ? 1 : 0;
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    private static boolean increment() throws IOException {
      XmlFile file = XmlFile.read(COUNT);
      Node count = file.document().getDocumentElement();
      count.setTextContent(String.valueOf(Integer.parseInt(count.getTextContent()) + 1));
      try {
        file.save();
        return true;
      } catch (FileSystemException e) {
        if (!e.getMessage().contains("changed since it was read")) {
          throw e;
        }
        return false;
      }
    }
  }
}
