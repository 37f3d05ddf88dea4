package org.saxwriter.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;

/** A call of the command in this JVM, and what came of it. */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record Run(int status, byte[] bytes, String errors) {
  static final String DECLARATION = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";

  public static Run run(byte[] input, String... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    StringWriter errors = new StringWriter();
    int status = new Main(new ByteArrayInputStream(input), out, new PrintWriter(errors)).run(args);
    return new Run(status, out.toByteArray(), errors.toString());
  }

  public static Run run(String input, String... args) {
    return run(input.getBytes(UTF_8), args);
  }

  public String output() {
    assertThat(errors).isEmpty();
    assertThat(status).isZero();
    return new String(bytes, UTF_8);
  }

  public String body() {
    return output().replace(DECLARATION, "").strip();
  }

  public String error(int expectedStatus) {
    assertThat(errors).hasLineCount(1);
    assertThat(status).isEqualTo(expectedStatus);
    return errors.strip();
  }
}
