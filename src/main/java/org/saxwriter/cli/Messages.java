package org.saxwriter.cli;

/** Rewords the library's refusals for people who have options, and no Format. */
final class Messages {
  private Messages() {}

  static String describe(Throwable e) {
    return forCommand(String.valueOf(e.getMessage()));
  }

  static String forCommand(String refusal) {
    return refusal
        .replaceFirst("^The writer takes no more events.*?earlier: ", "")
        .replace("setXmlDecl(false) or Format.withDeclaration(false)", "--no-declaration")
        .replaceAll(" \\(Format\\.with[^)]*\\)|; Format\\.with[\\w ]*\\w", "")
        .replaceFirst(", line \\d+\\)$", ")");
  }
}
