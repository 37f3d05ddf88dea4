package org.saxwriter.project;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.saxwriter.testing.Subprocess;

/** Every Java example in the manual compiles, runs, and writes the block that follows it. */
class ManualTest {
  private static final Pattern EXAMPLE =
      Pattern.compile("(?s)```java\n(.*?)```\n(?:```\\w+\n(.*?)```)?");
  private static final String IMPORTS =
      Stream.of(
              "java.io",
              "java.math",
              "java.net",
              "javax.xml.crypto.dsig",
              "javax.xml.crypto.dsig.dom",
              "javax.xml.crypto.dsig.spec",
              "java.nio.file",
              "java.time",
              "java.util",
              "java.util.stream",
              "java.util.zip",
              "javax.xml.validation",
              "javax.xml.namespace",
              "javax.xml.parsers",
              "javax.xml.stream",
              "javax.xml.transform",
              "javax.xml.transform.dom",
              "javax.xml.transform.sax",
              "javax.xml.transform.stream",
              "javax.xml.xpath",
              "jakarta.xml.bind",
              "org.saxwriter",
              "org.saxwriter.format",
              "org.w3c.dom",
              "org.xml.sax",
              "org.xml.sax.helpers")
          .map(name -> "import " + name + ".*;\n")
          .collect(Collectors.joining("", "import org.w3c.dom.Element;\n", ""));

  @TempDir Path folder;

  @TestFactory
  List<DynamicTest> examples() throws IOException {
    List<Path> pages = new ArrayList<>(List.of(Path.of("README.md")));
    try (Stream<Path> docs = Files.list(Path.of("docs"))) {
      docs.filter(page -> page.toString().endsWith(".md")).sorted().forEach(pages::add);
    }
    List<DynamicTest> tests = new ArrayList<>();
    for (Path page : pages) {
      for (Matcher example = EXAMPLE.matcher(Files.readString(page)); example.find(); ) {
        String name = "Example" + tests.size();
        String code = example.group(1);
        String shown = example.group(2);
        tests.add(
            dynamicTest(
                page + ", " + name,
                () -> assertThat(written(name, code).stripTrailing() + "\n").isEqualTo(shown)));
      }
    }
    assertThat(tests).isNotEmpty();
    return tests;
  }

  private String written(String name, String code) throws Exception {
    Matcher program = Pattern.compile("public class (\\w+)").matcher(code);
    return program.find() ? runProgram(program.group(1), code) : run(name, code);
  }

  /** A whole program has its own imports, and writes one file. */
  private String runProgram(String name, String code) throws Exception {
    compile(name, code);
    Path home = Files.createDirectory(folder.resolve(name));
    List<String> command = Subprocess.command(name);
    command.set(
        command.indexOf("-cp") + 1,
        folder + File.pathSeparator + System.getProperty("java.class.path"));
    assertThat(Subprocess.run(new ProcessBuilder(command).directory(home.toFile())))
        .isEqualTo("exit 0");
    try (Stream<Path> files = Files.list(home)) {
      return Files.readString(files.findAny().orElseThrow());
    }
  }

  private void compile(String name, String code) throws IOException {
    Path source = Files.writeString(folder.resolve(name + ".java"), code);
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                printed,
                printed,
                "-proc:none",
                "-encoding",
                "UTF-8",
                "-cp",
                System.getProperty("java.class.path"),
                source.toString());
    assertThat(status).as(printed.toString(UTF_8)).isZero();
  }

  private String run(String name, String code) throws Exception {
    compile(
        name,
        IMPORTS
            + "public class "
            + name
            + " { public static void run() throws Exception {\n"
            + code
            + "}}");
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    PrintStream original = System.out;
    System.setOut(new PrintStream(printed, true, UTF_8));
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      loader.loadClass(name).getMethod("run").invoke(null);
    } finally {
      System.setOut(original);
    }
    return printed.toString(UTF_8).replace(System.lineSeparator(), "\n");
  }
}
