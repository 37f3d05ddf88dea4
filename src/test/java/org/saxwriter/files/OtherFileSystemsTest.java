package org.saxwriter.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.saxwriter.SafeFile;
import org.saxwriter.XMLWriter;
import org.saxwriter.XmlFile;
import org.xml.sax.SAXException;

class OtherFileSystemsTest {
  @ParameterizedTest
  @ValueSource(strings = {"zip", "unix", "unix with modes", "windows"})
  void aFileIsMadeReplacedAndSpared(String kind, @TempDir Path folder) throws Exception {
    try (FileSystem system =
        switch (kind) {
          case "zip" ->
              FileSystems.newFileSystem(folder.resolve("a.zip"), Map.of("create", "true"));
          case "unix" -> Jimfs.newFileSystem(Configuration.unix());
          case "windows" -> Jimfs.newFileSystem(Configuration.windows());
          default ->
              Jimfs.newFileSystem(
                  Configuration.unix().toBuilder().setAttributeViews("unix").build());
        }) {
      Path path = system.getPath("a.xml").toAbsolutePath();
      SafeFile.write(path, out -> out.write("<a>a long text</a>".getBytes(UTF_8)));
      XmlFile file = XmlFile.read(path);
      file.document().getDocumentElement().setTextContent("t");
      file.save();
      assertThrows(
          SAXException.class,
          () -> SafeFile.write(path, out -> new XMLWriter(out).dataElement("a", "\0")));
      assertThat(Files.readString(path)).isEqualTo("<a>t</a>");
      try (Stream<Path> all = Files.list(path.getParent())) {
        assertThat(all.toList()).containsExactly(path);
      }
    }
  }
}
