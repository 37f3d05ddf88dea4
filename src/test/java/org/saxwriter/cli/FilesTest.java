package org.saxwriter.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.saxwriter.cli.Run.DECLARATION;
import static org.saxwriter.cli.Run.run;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saxwriter.testing.Subprocess;

/** {@code --in-place} and {@code --check}. */
class FilesTest {
  private static final String UNTIDY = "<r><a/></r>";
  private static final String TIDY = DECLARATION + "<r>\n\t<a/>\n</r>\n";
  private static final FileTime LONG_AGO = FileTime.fromMillis(1_000_000_000_000L);

  @TempDir Path folder;

  private String file(String name, String content) throws IOException {
    Path file = Files.writeString(folder.resolve(name), content);
    return Files.setLastModifiedTime(file, LONG_AGO).toString();
  }

  private static void assertUntouched(String file, String content) throws IOException {
    assertThat(Files.readString(Path.of(file))).isEqualTo(content);
    assertThat(Files.getLastModifiedTime(Path.of(file))).isEqualTo(LONG_AGO);
  }

  @Test
  void inPlaceGoesOnAfterABadFile() throws IOException {
    String unfinished = "<r>" + "<a>x</a>".repeat(100_000);
    String bad = file("bad.xml", unfinished);
    String tidy = file("tidy.xml", TIDY);
    String untidy = file("untidy.xml", UNTIDY);
    Run run =
        run("", "--indent", "tab", "--in-place", bad, "gone.xml", folder.toString(), tidy, untidy);
    assertThat(run.status()).isOne();
    assertThat(run.bytes()).isEmpty();
    assertThat(run.errors().lines())
        .satisfiesExactly(
            line -> assertThat(line).startsWith(bad + ":1:"),
            line -> assertThat(line).isEqualTo("gone.xml: No such file or directory"),
            line -> assertThat(line).isEqualTo(folder + ": Not a regular file"));
    assertUntouched(bad, unfinished);
    assertUntouched(tidy, TIDY);
    assertThat(Files.readString(Path.of(untidy))).isEqualTo(TIDY);
    assertThat(folder.toFile().list()).hasSize(3);
  }

  @Test
  void aFileThatWouldNotChangeLeavesItsFolderUntouchedToo() throws IOException {
    String tidy = file("tidy.xml", TIDY);
    Files.setLastModifiedTime(folder, LONG_AGO);
    assertThat(run("", "--indent", "tab", "--in-place", tidy).output()).isEmpty();
    assertThat(Files.getLastModifiedTime(folder)).isEqualTo(LONG_AGO);
  }

  @Test
  void aDifferenceAtTheVeryEndIsFound() throws IOException {
    String start = DECLARATION + "<r>\n" + "\t<a>é</a>\n".repeat(50_000);
    for (String end : List.of("</r>", "</r>\n\n", "</r >\n", " </r>\n")) {
      String file = file("long.xml", start + end);
      assertThat(run("", "--indent", "tab", "--check", file).status()).isOne();
      assertThat(run("", "--indent", "tab", "--in-place", file).output()).isEmpty();
      assertThat(Files.readString(Path.of(file))).isEqualTo(start + "</r>\n");
      assertThat(run("", "--indent", "tab", "--check", file).output()).isEmpty();
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void inPlaceFollowsALinkAndKeepsPermissions() throws IOException {
    Path path = Path.of(file("a.xml", UNTIDY));
    Files.setPosixFilePermissions(path, PosixFilePermissions.fromString("rw-r-----"));
    Path link = Files.createSymbolicLink(folder.resolve("link.xml"), path.getFileName());
    assertThat(run("", "--indent", "tab", "--in-place", link.toString()).output()).isEmpty();
    assertThat(link).isSymbolicLink();
    assertThat(Files.readString(path)).isEqualTo(TIDY);
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(path)))
        .isEqualTo("rw-r-----");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aFileThatIsSavedDuringTheRunStays() throws Exception {
    Path pipe = folder.resolve("slow.ent");
    assertThat(Subprocess.run(new ProcessBuilder("mkfifo", pipe.toString()))).isEqualTo("exit 0");
    String file = file("a.xml", "<!DOCTYPE r [<!ENTITY e SYSTEM 'slow.ent'>]><r>&e;</r>");
    CompletableFuture<Run> run =
        CompletableFuture.supplyAsync(() -> run("", "--local-entities", "--in-place", file));
    try (Writer entity = Files.newBufferedWriter(pipe)) {
      Files.writeString(Path.of(file), "<newer/>");
      entity.write("text");
    }
    assertThat(run.get().error(1)).contains("changed since it was read");
    assertThat(Path.of(file)).hasContent("<newer/>");
  }

  @Test
  void aNameThatEndsInASlashMakesNoFile() {
    assertThat(run(UNTIDY, "-o", folder + "/nodir/").error(1)).contains("No such directory");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aStylesheetTakesParameters() throws IOException {
    String sheet =
        file(
            "p.xsl",
            "<xsl:stylesheet version='1.0' xmlns:xsl='http://www.w3.org/1999/XSL/Transform'><xsl:param name='p'/>"
                + "<xsl:template match='/'><r><xsl:value-of select='$p'/></r></xsl:template></xsl:stylesheet>");
    assertThat(run(UNTIDY, "--xslt", sheet, "--param", "p=a=<b").body())
        .isEqualTo("<r>a=&lt;b</r>");
    assertThat(run(UNTIDY, "--param", "p=1").error(2)).contains("needs --xslt");
  }

  @Test
  void checkNamesWhatWouldChangeAndWritesNothing() throws IOException {
    String first = file("first.xml", UNTIDY);
    String bad = file("bad.xml", "<r><a></r>");
    String tidy = file("tidy.xml", TIDY);
    String last = file("last.xml", UNTIDY);
    Run run = run("", "--indent", "tab", "--check", first, bad, tidy, last);
    assertThat(run.error(1)).startsWith(bad + ":1:");
    assertThat(new String(run.bytes(), UTF_8)).isEqualTo(first + "\n" + last + "\n");
    assertUntouched(first, UNTIDY);
    assertThat(folder.toFile().list()).hasSize(4);
  }

  @Test
  void oneFileLeavesNothingBehindForTheNext() throws IOException {
    String first =
        file("1.xml", "<?xml version='1.1' standalone='yes'?><!DOCTYPE r [<!ENTITY e 'x'>]><r/>");
    String second = file("2.xml", "<r>&e;</r>");
    String third = file("3.xml", UNTIDY);
    assertThat(run("", "--indent", "tab", "--in-place", first, second, third).error(1))
        .startsWith(second);
    assertThat(Files.readString(Path.of(third))).isEqualTo(TIDY);
  }

  @Test
  void aStylesheetServesEveryFile() throws IOException {
    String sheet =
        file(
            "count.xsl",
            "<n xsl:version='1.0' xmlns:xsl='http://www.w3.org/1999/XSL/Transform'><xsl:value-of select='count(//*)'/></n>");
    String bad = file("bad.xml", "<r>");
    String good = file("good.xml", UNTIDY);
    assertThat(run("", "--xslt", sheet, "--in-place", bad, good).error(1)).startsWith(bad);
    assertThat(Files.readString(Path.of(good))).isEqualTo(DECLARATION + "<n>2</n>\n");
  }

  @ParameterizedTest
  @CsvSource({
    "--in-place,needs files",
    "--check a -,standard input",
    "--in-place --check a,--in-place and --check exclude",
    "--in-place -o b a,--in-place and -o exclude",
    "--check -o - a,--check and -o exclude"
  })
  void aWrongCombinationHasStatusTwo(String args, String cause) {
    assertThat(run("<r/>", args.split(" ", -1)).error(2)).contains(cause);
  }

  @Test
  @Tag("load")
  void aFileLargerThanTheHeapIsCheckedAndReplaced() throws Exception {
    Path file = folder.resolve("large.xml");
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write(DECLARATION + "<r>\n");
      for (int i = 0; i < 1000; i++) {
        out.write(("\t<a>" + "text ".repeat(20) + "</a>\n").repeat(1000));
      }
      out.write("</r>");
    }
    long size = Files.size(file);
    assertThat(inSmallHeap("--check", file)).isEqualTo(file + "\nexit 1");
    assertThat(inSmallHeap("--in-place", file)).isEqualTo("exit 0");
    assertThat(file).hasSize(size + 1);
  }

  private static String inSmallHeap(String mode, Path file) throws Exception {
    return Subprocess.run(
        new ProcessBuilder(
            Subprocess.command(Main.class.getName(), "--indent", "tab", mode, file.toString())));
  }
}
