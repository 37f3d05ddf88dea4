package org.saxwriter.writers;

import org.junit.jupiter.api.Nested;
import org.saxwriter.testing.WriterApi;

class EveryWriterTest {
  @Nested
  class Sax extends EveryWriterSuite {
    @Override
    WriterApi api() {
      return WriterApi.SAX;
    }
  }

  @Nested
  class Direct extends EveryWriterSuite {
    @Override
    WriterApi api() {
      return WriterApi.DIRECT;
    }
  }

  @Nested
  class Dom extends EveryWriterSuite {
    @Override
    WriterApi api() {
      return WriterApi.DOM;
    }
  }

  @Nested
  class Stax extends EveryWriterSuite {
    @Override
    WriterApi api() {
      return WriterApi.STAX;
    }
  }
}
