package org.saxwriter;

import org.junit.jupiter.api.Nested;
import org.saxwriter.testing.Door;

class DoorsTest {
  @Nested
  class Sax extends DoorSuite {
    @Override
    Door door() {
      return Door.SAX;
    }
  }

  @Nested
  class Direct extends DoorSuite {
    @Override
    Door door() {
      return Door.DIRECT;
    }
  }

  @Nested
  class Dom extends DoorSuite {
    @Override
    Door door() {
      return Door.DOM;
    }
  }

  @Nested
  class Stax extends DoorSuite {
    @Override
    Door door() {
      return Door.STAX;
    }
  }
}
