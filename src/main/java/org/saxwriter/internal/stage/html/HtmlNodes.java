package org.saxwriter.internal.stage.html;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.saxwriter.format.IllegalContent;
import org.saxwriter.internal.output.CharRules;
import org.saxwriter.internal.xml.Refusal;
import org.saxwriter.internal.xml.Setting;

/** HTML's syntax for comments, processing instructions and the DOCTYPE. */
public final class HtmlNodes {
  /**
   * What ends a comment early. The last alternative does not by the standard, but it does in
   * nu.validator's parser.
   */
  private static final Pattern COMMENT_END = Pattern.compile("(?s)(^-?|--!?|<!--.-?!?)>");

  private static final Pattern MARKUP_START = Pattern.compile("<(?=[A-Za-z/!?])");
  private static final String NO_EARLY_END =
      "in HTML it cannot start with \">\" or \"->\", nor contain \"-->\" or \"--!>\"";

  private HtmlNodes() {}

  /** Returns a comment with its delimiters, or refuses it. */
  static String comment(String text, IllegalContent policy) {
    Refusal objection = objectionToComment(text);
    if (objection == null) {
      return "<!--" + text + "-->";
    }
    if (policy == IllegalContent.REFUSE) {
      throw objection;
    }
    boolean drops = policy == IllegalContent.DROP;
    // Without the space, what is left could make a new end with what follows.
    String safe = drops ? text.replaceAll("[\r\uFFFF]", "") : text.replace('\uFFFF', '\uFFFD');
    while (COMMENT_END.matcher(safe).find()) {
      safe = COMMENT_END.matcher(safe).replaceAll(drops ? "$1 " : "$1 >");
    }
    return "<!--" + safe + "-->";
  }

  /**
   * Refuses or repairs a comment that starts with {@code >} or {@code ->}, where an HTML parser
   * would end it.
   */
  static String commentStart(String text, IllegalContent policy) {
    if (!text.startsWith(">") && !text.startsWith("->")) {
      return text;
    }
    if (policy == IllegalContent.REFUSE) {
      throw refusalOfComment(text, NO_EARLY_END);
    }
    return ' ' + text;
  }

  /**
   * Refuses or repairs the inside of an instruction or a DOCTYPE. An HTML parser ends those at the
   * first {@code >}, so no tag may follow that. Repair puts a space behind each later {@code <}.
   */
  static String hidden(String text, String subject, IllegalContent policy) {
    int end = text.indexOf('>') + 1;
    Matcher tags = MARKUP_START.matcher(text.substring(end));
    if (end == 0 || !tags.find()) {
      return text;
    }
    if (policy == IllegalContent.REFUSE) {
      throw new Refusal(
          subject, "an HTML parser would end it at its first \">\", and read a tag after that");
    }
    return text.substring(0, end) + tags.replaceAll("< ");
  }

  /** Refuses a part of an XHTML page's DOCTYPE in which an HTML parser would find a tag. */
  public static void checkInDoctype(String part) {
    hidden(part, Refusal.quote(part) + " in the DOCTYPE", IllegalContent.REFUSE);
  }

  /** Why a parser would not read this comment back, or null if it would. */
  public static @Nullable Refusal objectionToComment(String text) {
    if (text.indexOf('\uFFFF') >= 0) {
      return refusalOfComment(text, "some HTML parsers take its U+FFFF for the end of the input");
    }
    boolean endsEarly = text.indexOf('>') >= 0 && COMMENT_END.matcher(text).find();
    if (!endsEarly && text.indexOf('\r') < 0) {
      return null;
    }
    return refusalOfComment(
        text, endsEarly ? NO_EARLY_END : "an HTML parser would read its U+000D as a line feed");
  }

  private static Refusal refusalOfComment(String text, String rule) {
    return new Refusal("the comment " + Refusal.quote(text), rule).repairable();
  }

  /** Returns what stands for a processing instruction in HTML5, which has none, or refuses it. */
  static String standIn(String target, @Nullable String data, IllegalContent policy) {
    return switch (policy) {
      case REFUSE ->
          throw objectionToInstruction(target, "")
              .withRemedy(
                  Setting.ILLEGAL_CONTENT,
                  "can replace or drop it, and the output property version=\"4.0\" writes it");
      case REPLACE -> comment('?' + target + (data == null ? "" : ' ' + data) + '?', policy);
      case DROP -> "";
    };
  }

  /** Returns a processing instruction of HTML 4 with its delimiters, or refuses it. */
  static String instruction(String target, @Nullable String data, CharRules rules) {
    if (data != null && data.contains(">")) {
      throw new Refusal(describe(target), "in HTML 4 it cannot contain \">\"");
    }
    return "<?" + rules.instruction(target, data) + ">";
  }

  public static Refusal objectionToInstruction(String target, String hint) {
    return new Refusal(describe(target), "an HTML parser would read it as a comment" + hint);
  }

  private static String describe(String target) {
    return "the processing instruction " + Refusal.quote(target);
  }

  /** Returns a whole DOCTYPE, or refuses it. HTML parsers report a missing part as empty. */
  public static String doctype(
      String name, @Nullable String publicId, @Nullable String systemId, CharRules rules) {
    if (name.chars().anyMatch(c -> c <= ' ' || c == '>')) {
      throw new Refusal(
          "the DOCTYPE name " + Refusal.quote(name), "it cannot contain white space or \">\"");
    }
    String first = literal(publicId);
    String second = literal(systemId);
    String keyword = !first.isEmpty() ? " PUBLIC" : second.isEmpty() ? "" : " SYSTEM";
    String doctype = "<!DOCTYPE " + name + (name.isEmpty() ? "" : keyword + first + second) + ">";
    rules.checkLiteral(doctype, "the DOCTYPE");
    return doctype;
  }

  private static String literal(@Nullable String id) {
    if (id == null || id.isEmpty()) {
      return "";
    }
    char quote = id.contains("\"") ? '\'' : '"';
    if (id.indexOf(quote) >= 0 || id.contains(">")) {
      throw new Refusal(
          "the identifier " + Refusal.quote(id),
          "in HTML it cannot contain \">\", nor both kinds of quote");
    }
    return " " + quote + id + quote;
  }
}
