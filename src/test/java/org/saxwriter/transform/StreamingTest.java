package org.saxwriter.transform;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;
import javax.xml.transform.stream.StreamResult;
import javax.xml.transform.stream.StreamSource;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.saxwriter.testing.Subprocess;

@Tag("load")
class StreamingTest {
  public static void main(String[] args) throws Exception {
    byte[] records = "<record kind='a'>some text</record>".repeat(30_000).getBytes(UTF_8);
    List<InputStream> parts =
        new ArrayList<>(List.of(new ByteArrayInputStream("<r>".getBytes(UTF_8))));
    for (int i = 0; i < 1000; i++) {
      parts.add(new ByteArrayInputStream(records));
    }
    parts.add(new ByteArrayInputStream("</r>".getBytes(UTF_8)));
    CheckedOutputStream out = new CheckedOutputStream(OutputStream.nullOutputStream(), new CRC32());
    new TransformerFactoryImpl()
        .newTransformer()
        .transform(
            new StreamSource(new SequenceInputStream(Collections.enumeration(parts))),
            new StreamResult(out));
    CRC32 expected = new CRC32();
    expected.update("<?xml version=\"1.0\" encoding=\"UTF-8\"?><r>".getBytes(UTF_8));
    byte[] written = new String(records, UTF_8).replace('\'', '"').getBytes(UTF_8);
    for (int i = 0; i < 1000; i++) {
      expected.update(written);
    }
    expected.update("</r>".getBytes(UTF_8));
    System.out.println(expected.getValue() == out.getChecksum().getValue() ? "whole" : "damaged");
  }

  @Test
  void aGigabyteFitsASmallHeap() throws Exception {
    assertThat(Subprocess.run(new ProcessBuilder(Subprocess.command(getClass().getName()))))
        .contains("whole")
        .endsWith("exit 0");
  }
}
