package org.saxwriter.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.saxwriter.SafeFile;
import org.saxwriter.XmlFile;
import org.saxwriter.testing.Subprocess;
import org.w3c.dom.Node;

/**
 * Saves beside other threads, class loaders and processes, under interrupts and kills. Root may
 * write anywhere, so the savers run as another user.
 */
@EnabledOnOs(OS.LINUX)
@Tag("load")
class RivalSaversTest {
  private static final boolean IS_ROOT = System.getProperty("user.name").equals("root");
  private static final int THREADS = 4;
  private static final int SAVES = 25;

  @TempDir Path folder;
  private String saver;

  @BeforeEach
  void copyTheClassesToWhereTheOtherUserCanReadThem() throws Exception {
    assumeTrue(!IS_ROOT || shell("setpriv --version").endsWith("exit 0"), "No setpriv");
    assertThat(
            shell(
                "mkdir classes data && cp -r %s/org %s/org classes && printf '<n>1000</n>' > data/count.xml && chmod -R a+rX . %s"
                    .formatted(
                        codeOf(XmlFile.class),
                        codeOf(Saver.class),
                        IS_ROOT ? "&& chown -R 4321:4321 data" : "")))
        .isEqualTo("exit 0");
    saver =
        (IS_ROOT ? "setpriv --reuid=4321 --regid=4321 --clear-groups " : "")
            + Subprocess.command("").get(0)
            + " -cp classes '"
            + Saver.class.getName()
            + "' ";
  }

  private static Path codeOf(Class<?> type) throws Exception {
    return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
  }

  private String shell(String command) throws Exception {
    return Subprocess.run(new ProcessBuilder("sh", "-c", command).directory(folder.toFile()));
  }

  private void assertCount(int saves) {
    assertThat(folder.resolve("data/count.xml")).hasContent("<n>" + (1000 + saves) + "</n>");
    assertThat(folder.resolve("data").toFile().list()).containsExactly("count.xml");
  }

  @Test
  void threeProcessesLoseNoUpdate() throws Exception {
    assertThat(shell((saver + "count & ").repeat(3) + "wait")).isEqualTo("exit 0");
    assertCount(3 * THREADS * SAVES);
  }

  @Test
  void norDoTwoClassLoaders() throws Exception {
    assertThat(shell(saver + "loaders")).isEqualTo("exit 0");
    assertCount(2 * THREADS * SAVES);
  }

  @Test
  void aKilledProcessLeavesOneWholeVersion() throws Exception {
    for (int i = 0; i < 10; i++) {
      shell(
          "rm -f data/.saxwriter-*; "
              + saver
              + "forever & until [ -e data/big ]; do sleep 0.01; done; sleep 0.2"
              + i
              + "; kill -9 $!; wait");
      String big = Files.readString(folder.resolve("data/big"));
      assertThat(big.equals(Saver.version(big.charAt(0) - 'a'))).isTrue();
    }
  }

  @Test
  void aReadOnlyFolderIsRefused() throws Exception {
    assertThat(shell("chmod 555 data; " + saver + "once; chmod 755 data"))
        .contains("its folder is read-only");
    assertCount(0);
  }

  @Test
  void aFileOfAnotherOwnerIsRefused() throws Exception {
    // Only root can make such a file. Anybody else checks that a file of their own is saved.
    assertThat(
            shell(
                (IS_ROOT ? "chown 1234 data/count.xml; " : "")
                    + "chmod 666 data/count.xml; "
                    + saver
                    + "once"))
        .contains(IS_ROOT ? "its owner would change" : "exit 0");
    assertCount(IS_ROOT ? 0 : 1);
  }

  /** Prints nothing unless something goes wrong. */
  public static final class Saver {
    public static void main(String[] arguments) throws Exception {
      switch (arguments[0]) {
        case "once" -> increment();
        case "count" -> runAll(THREADS, Saver::count, true);
        case "loaders" -> runAll(2, Saver::countInOwnLoader, false);
        default -> {
          for (int i = 0; ; i++) {
            byte[] bytes = version(i % 20).getBytes(UTF_8);
            SafeFile.write(Path.of("data/big"), out -> out.write(bytes));
          }
        }
      }
    }

    static String version(int number) {
      return Character.toString('a' + number).repeat(1_000_000 + number * 1000);
    }

    private static void runAll(int count, Callable<?> work, boolean interrupts) throws Exception {
      List<FutureTask<?>> tasks =
          Stream.<FutureTask<?>>generate(() -> new FutureTask<>(work)).limit(count).toList();
      List<Thread> threads = tasks.stream().map(Thread::new).toList();
      threads.forEach(Thread::start);
      while (interrupts && threads.stream().anyMatch(Thread::isAlive)) {
        threads.get(0).interrupt();
        Thread.sleep(1);
      }
      for (FutureTask<?> task : tasks) {
        task.get();
      }
    }

    private static Object countInOwnLoader() throws Exception {
      try (URLClassLoader loader =
          new URLClassLoader(
              new URL[] {Path.of("classes").toUri().toURL()},
              ClassLoader.getPlatformClassLoader())) {
        return loader
            .loadClass(Saver.class.getName())
            .getMethod("main", String[].class)
            .invoke(null, (Object) new String[] {"count"});
      }
    }

    private static int count() throws IOException {
      int saved = 0;
      while (saved < SAVES) {
        saved += increment() ? 1 : 0;
      }
      return saved;
    }

    private static boolean increment() throws IOException {
      XmlFile file = XmlFile.read(Path.of("data/count.xml"));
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
