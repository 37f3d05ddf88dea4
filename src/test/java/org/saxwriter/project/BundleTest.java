package org.saxwriter.project;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.jar.Manifest;
import org.junit.jupiter.api.Test;

/** The OSGi manifest says the same as the module's descriptor. */
class BundleTest {
  private static final Path CLASSES = Path.of("target/classes");

  /** The entries of a header, each a package with its parameters, without their quoted values. */
  private static List<String> entries(String header) throws IOException {
    try (InputStream in = Files.newInputStream(CLASSES.resolve("META-INF/MANIFEST.MF"))) {
      String value = new Manifest(in).getMainAttributes().getValue(header);
      return List.of(value.replaceAll("\".*?\"", "").split(","));
    }
  }

  private static String packageOf(String entry) {
    return entry.replaceFirst(";.*", "");
  }

  @Test
  void theBundleExportsWhatTheModuleExports() throws IOException {
    ModuleDescriptor module =
        ModuleFinder.of(CLASSES).find("org.saxwriter").orElseThrow().descriptor();
    assertThat(entries("Export-Package"))
        .map(BundleTest::packageOf)
        .containsExactlyInAnyOrderElementsOf(
            module.exports().stream().map(ModuleDescriptor.Exports::source).toList());
  }

  @Test
  void theBundleRequiresOnlyTheJdkAndMayUseStax2() throws IOException {
    Set<String> jdk = ModuleLayer.boot().findModule("java.xml").orElseThrow().getPackages();
    assertThat(entries("Import-Package"))
        .filteredOn(entry -> !jdk.contains(packageOf(entry)))
        .isNotEmpty()
        .allMatch(entry -> entry.matches("org.codehaus.stax2.*;resolution:=optional.*"));
  }
}
