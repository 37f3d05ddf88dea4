package org.saxwriter.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;

/** Documents that are not part of the project. A test that needs them is skipped without them. */
public final class Corpus {
  private static final long SMALL = 30_000;

  private Corpus() {}

  private static Path path(String name) {
    return Path.of(System.getProperty("corpus", "../shared/corpus"), name)
        .toAbsolutePath()
        .normalize();
  }

  public static Path folder(String name) {
    Path folder = path(name);
    assumeTrue(Files.isDirectory(folder), "There is no corpus at " + folder);
    return folder;
  }

  public static List<Path> files(String name) throws IOException {
    try (Stream<Path> all = Files.list(folder(name))) {
      List<Path> files = all.filter(file -> !file.toString().endsWith(".tsv")).sorted().toList();
      if (files.isEmpty()) {
        throw new IOException("The corpus folder " + name + " is empty");
      }
      return files;
    }
  }

  /** Something to check about one file. */
  public interface Check {
    void run(Path file) throws Exception;
  }

  /** A test for each file of some folders. */
  public static Stream<DynamicTest> each(Check check, String... folders) throws IOException {
    return upTo(Long.MAX_VALUE, check, folders);
  }

  /** The same for a slow check. It gets the large files only in the load profile. */
  public static Stream<DynamicTest> eachSmall(Check check, String... folders) throws IOException {
    return upTo(Effort.IS_FULL ? Long.MAX_VALUE : SMALL, check, folders);
  }

  private static Stream<DynamicTest> upTo(long bytes, Check check, String... folders)
      throws IOException {
    List<Path> files = new ArrayList<>();
    for (String folder : folders) {
      if (!Files.isDirectory(path(folder))) {
        // Surefire reports a test that is skipped, but not a factory.
        return Stream.of(DynamicTest.dynamicTest(folder, () -> folder(folder)));
      }
      files.addAll(files(folder));
    }
    return files.stream()
        .filter(file -> file.toFile().length() <= bytes)
        .map(file -> DynamicTest.dynamicTest(file.getFileName().toString(), () -> check.run(file)));
  }
}
