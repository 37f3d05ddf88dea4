package org.saxwriter.cli;

import java.io.IOException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.adapter.sax.FullHandler;
import org.saxwriter.internal.adapter.sax.Relay;
import org.saxwriter.internal.xml.Advice;
import org.saxwriter.internal.xml.Setting;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;

/** Rewords errors for people who have options, and neither a Format nor a stack trace. */
final class Messages {
  static final Advice ADVICE =
      Advice.BASIC
          .with(Setting.ILLEGAL_CONTENT, "--illegal-content")
          .with(Setting.PREFIX, "--prefix")
          .with(Setting.VERBATIM, "--verbatim")
          .with(Setting.ALL_DATA, "--data")
          .with(Setting.FRAGMENT, "--no-declaration");

  private Messages() {}

  /** Describes a refusal by the parser or the writer, or whatever else stopped them. */
  static String describe(Throwable e) {
    if (e instanceof OutOfMemoryError) {
      return "Out of memory; java -Xmx gives the command more";
    } else if (e instanceof StackOverflowError) {
      return "The document is nested too deeply; java -Xss gives the command more stack";
    } else if ((e instanceof SAXException || e instanceof IllegalArgumentException)
        && e.getMessage() != null) {
      return e.getMessage();
    }
    return "The command failed on this file, through a fault of its own";
  }

  /**
   * Describes a parser's error. If the cause is a stray character outside the root, {@code next},
   * it is named, since an editor may not show it.
   */
  static String describe(SAXException e, int next) {
    String cause = describe(e);
    boolean isPlain = next < 0 || (next >= ' ' && next <= '~');
    if (isPlain || !cause.startsWith("Content is not allowed in ")) {
      return cause;
    }
    String name = next == 0xFEFF ? "byte order mark" : Character.getName(next);
    return String.format(
        "The character U+%04X%s stands outside the root element, where no text is allowed",
        next, name == null ? "" : " (" + name.toLowerCase(Locale.ROOT) + ")");
  }

  /**
   * Keeps the parser's Locator from the writer, since the command's messages start with the line
   * and column.
   */
  static FullHandler withoutLocator(FullHandler writer) {
    return new Relay(writer) {
      @Override
      public void setDocumentLocator(@Nullable Locator locator) {}
    };
  }

  /** What lies under the wrappers of an XSLT or XPath processor. */
  static Throwable cause(Throwable e) {
    Throwable cause = e;
    while (cause.getCause() != null && !(cause instanceof IOException)) {
      cause = cause.getCause();
    }
    return cause;
  }
}
