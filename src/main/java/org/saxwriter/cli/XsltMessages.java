package org.saxwriter.cli;

import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.xml.sax.SAXException;

/** Says in XSLT's terms what the processor says in terms of its own classes. */
final class XsltMessages {
  private static final Pattern WRAPPERS = Pattern.compile("^(?:(?:\\w+\\.)+\\w*Exception: )+");
  private static final Pattern CLASS_NAME =
      Pattern.compile("\\b(?:com\\.sun|javax?|jdk|org\\.xml|die)\\.(?:[a-z]\\w*\\.)*[A-Z]");
  private static final Pattern TYPE_ERROR =
      Pattern.compile("Error checking type of the expression '(?:funcall\\(([^,]+),)?");

  private static final Pattern EXTENSION =
      Pattern.compile(
          "extension function '(?:[^']*:([^':]+)')?|Java function '|in call to method '"
              + "|^Cannot find (?:class|external (?:method|constructor)) '");

  /**
   * The JVM's words for a fault in a program, which the processor passes on without their class.
   */
  private static final Pattern CRASH =
      Pattern.compile(
          "Cannot (?:invoke|read|load|store|assign) .* is null|cannot be cast to|out of bounds for"
              + "|NullPointerException|^null$");

  private static final String CRASHED =
      "The JDK's XSLT processor crashed on this stylesheet, through a fault of its own;"
          + " another processor, such as Saxon, may run it";

  private XsltMessages() {}

  /** What lies under the processor's wrappers. */
  static Throwable cause(Throwable e) {
    Throwable cause = e;
    while (cause.getCause() != null && !(cause instanceof IOException)) {
      cause = cause.getCause();
    }
    return cause;
  }

  static String describe(Throwable cause) {
    if (cause instanceof StackOverflowError) {
      return "The stylesheet recurses too deeply";
    } else if (cause instanceof OutOfMemoryError) {
      return Messages.describe(cause);
    } else if (cause instanceof NumberFormatException) {
      return "A number is needed";
    }
    String message = cause.getMessage();
    if (message == null || cause instanceof NullPointerException || cause instanceof LinkageError) {
      return CRASHED;
    }
    message = WRAPPERS.matcher(message).replaceFirst("");
    // The writer's refusals quote the document, whose names may look like anything.
    return cause instanceof SAXException ? message : withoutClasses(message);
  }

  private static String withoutClasses(String message) {
    if (CRASH.matcher(message).find()) {
      return CRASHED;
    }
    Matcher typeError = TYPE_ERROR.matcher(message);
    if (typeError.lookingAt()) {
      return typeError.group(1) == null
          ? "A value has the wrong type, such as a string, a number or a result tree fragment where"
              + " a node-set is needed"
          : "XSLT 1.0 has no function " + typeError.group(1) + "() that takes such arguments";
    }
    Matcher extension = EXTENSION.matcher(message);
    if (extension.find()) {
      return (extension.group(1) == null ? "An extension function" : extension.group(1) + "()")
          + " is not available, since the command lets no stylesheet call Java";
    }
    String reworded =
        message
            .replaceAll("'java\\.lang\\.(?:Integer|Double)'", "'number'")
            .replace("'java.lang.String'", "'string'")
            .replace("'java.lang.Boolean'", "'boolean'")
            .replaceAll(
                "'com\\.sun\\.[\\w.]+\\.dom\\.\\w+(?:Impl|Adapter)'", "'result tree fragment'");
    return CLASS_NAME.matcher(reworded).find()
        ? "The XSLT processor failed, and gives no cause"
        : reworded;
  }
}
