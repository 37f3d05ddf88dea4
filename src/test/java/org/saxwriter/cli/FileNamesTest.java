package org.saxwriter.cli;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FileNamesTest {
  /** Only the check runs, and nothing is opened. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "file://host/share/x",
        "file:////host/share/x",
        "file://localhost//host/x",
        "file:/%2Fhost/x",
        "file:///\\\\host\\x",
        "\\\\host\\x"
      })
  void anAddressOnAnotherHostIsRefused(String address) {
    assertThatThrownBy(() -> FileNames.resolve(address, "file:///a.xml"))
        .hasMessageContaining("Not a local file");
  }
}
