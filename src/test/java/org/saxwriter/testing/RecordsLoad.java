package org.saxwriter.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.saxwriter.LexicalFilter;
import org.saxwriter.XMLWriter;
import org.xml.sax.InputSource;

/**
 * Splits and merges generated records in a small heap. The argument is the size of the input in
 * megabytes, or {@code huge} for a record that does not fit the heap.
 */
public final class RecordsLoad {
  private static final byte[] RECORD =
      ("<r k='v'><t:a>" + "0123456789".repeat(20) + "</t:a></r>\n").getBytes(UTF_8);

  private RecordsLoad() {}

  public static void main(String[] args) throws Exception {
    if (args[0].equals("huge")) {
      writeHugeRecord();
      return;
    }
    long[] counts = new long[2];
    XMLWriter merged =
        new XMLWriter(
            new OutputStream() {
              @Override
              public void write(int b) {
                counts[1]++;
              }

              @Override
              public void write(byte[] bytes, int offset, int length) {
                counts[1] += length;
              }
            });
    merged.startElement("merged");
    long began = System.nanoTime();
    LexicalFilter.splitting(
            Parse.XERCES.reader(),
            (name, atts) -> name.getLocalPart().equals("r"),
            record -> {
              merged.allOrNothing(() -> record.sendTo(merged));
              counts[0]++;
            })
        .parse(new InputSource(input(Long.parseLong(args[0]) << 20)));
    merged.endElement("merged");
    System.out.println(
        counts[1]
            + " bytes "
            + counts[0]
            + " records "
            + (System.nanoTime() - began) / 1_000_000
            + " ms");
  }

  private static InputStream input(long size) {
    byte[] block = new String(RECORD, UTF_8).repeat(1000).getBytes(UTF_8);
    List<byte[]> pieces = new ArrayList<>(List.of("<all xmlns:t='urn:t'>".getBytes(UTF_8)));
    pieces.addAll(Collections.nCopies((int) (size / block.length) + 1, block));
    pieces.add("</all>".getBytes(UTF_8));
    return new java.io.SequenceInputStream(
        Collections.enumeration(pieces.stream().map(ByteArrayInputStream::new).toList()));
  }

  private static void writeHugeRecord() throws Exception {
    XMLWriter writer = new XMLWriter(System.out);
    writer.startElement("all");
    try {
      writer.allOrNothing(
          () -> {
            writer.startElement("huge");
            for (int i = 0; i < 100_000_000; i++) {
              writer.dataElement("a", "text");
            }
          });
    } catch (OutOfMemoryError expected) {
      writer.allOrNothing(() -> writer.emptyElement("next"));
    }
    writer.endElement("all");
    writer.flush();
  }
}
