package org.saxwriter.writers;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.saxwriter.testing.Load;
import org.saxwriter.testing.RecordsLoad;
import org.saxwriter.testing.Subprocess;

/** Memory follows neither the length of a document nor its names: each run has a 64 MB heap. */
@Tag("load")
class LoadTest {
  @ParameterizedTest
  @CsvSource({
    "XMLWriter,records,2147483648",
    "XMLWriter,names,300000000",
    "XMLWriter,text,500000000",
    "XMLWriter,attributes,2000000",
    "DataWriter,records,2147483648",
    "DataWriter,names,300000000",
    "DataWriter,text,500000000",
    "DataWriter,attributes,2000000",
    "DataWriter,space,200000000",
    "DataWriter,prose,2147483648",
    "AsNeeded,records,2147483648",
    "AsNeeded,names,200000000",
    "AsNeeded,text,500000000"
  })
  void fitsASmallHeap(String writer, String run, long leastBytes) throws Exception {
    String printed =
        Subprocess.run(
            new ProcessBuilder(Subprocess.command(Load.class.getName(), writer, run, "100")));
    assertThat(printed).endsWith("exit 0");
    assertThat(Long.parseLong(printed.substring(0, printed.indexOf(' '))))
        .isGreaterThan(leastBytes);
  }

  private static String records(String argument) throws Exception {
    return Subprocess.run(
        new ProcessBuilder(Subprocess.command(RecordsLoad.class.getName(), argument)));
  }

  @Test
  void recordsAreSplitAndMergedInASmallHeap() throws Exception {
    String printed = records("2048");
    assertThat(printed).endsWith("exit 0");
    assertThat(Long.parseLong(printed.substring(0, printed.indexOf(' ')))).isGreaterThan(1L << 31);
  }

  @Test
  void aRecordThatDoesNotFitTheHeapLeavesNoTrace() throws Exception {
    assertThat(records("huge")).isEqualTo("<all><next/></all>exit 0");
  }
}
