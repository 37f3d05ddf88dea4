package org.saxwriter.internal.adapter.dom;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.adapter.sax.FullHandler;
import org.saxwriter.internal.adapter.sax.Relay;
import org.saxwriter.internal.markup.dtd.JdkParser;
import org.saxwriter.internal.xml.Refusal;
import org.xml.sax.ContentHandler;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/** Turns an internal subset, which DOM has only as text, into events that can be checked. */
public final class InternalSubset extends Relay {
  private static final String LITERAL = "\"[^\"]*\"|'[^']*'";

  /** An entity's value as group 1, a comment or an instruction as 2, or another literal. */
  private static final Pattern PART =
      Pattern.compile(
          "(?s)(<!ENTITY\\s+(?:%\\s+)?\\S+\\s+(?:"
              + LITERAL
              + "))|(<!--.*?-->|<\\?.*?\\?>)|"
              + LITERAL);

  private static final Pattern SUPPLEMENTARY = Pattern.compile("[\\x{10000}-\\x{10FFFF}]");

  /**
   * The text of the comment that the parser gets in place of each comment and instruction. The
   * JDK's parser drops instructions in a DTD, and this marks their places.
   */
  private static final String PLACEHOLDER = "\uFDD0";

  private final Deque<String> replaced = new ArrayDeque<>();
  private final FullHandler out;

  private InternalSubset(FullHandler out) {
    super(out);
    this.out = out;
  }

  /** Sends the declarations that stand between a DOCTYPE's brackets. */
  public static void send(String subset, boolean xml11, FullHandler out) throws SAXException {
    InternalSubset handler = new InternalSubset(out);
    String text =
        PART.matcher(subset).replaceAll(part -> Matcher.quoteReplacement(handler.protect(part)));
    try {
      JdkParser.parseSubset(
          xml11 ? "<?xml version='1.1'?>" : "", true, text, "", handler, handler.skipping());
    } catch (SAXParseException e) {
      throw new Refusal(
          "the internal subset " + Refusal.quote(subset),
          "it is not well-formed: " + e.getMessage());
    }
  }

  private String protect(MatchResult part) {
    if (part.group(2) != null) {
      replaced.add(part.group());
      return "<!--" + PLACEHOLDER + "-->";
    }
    // The parser also drops a supplementary character in an entity value, unless it is a reference.
    return part.group(1) != null ? withReferences(part.group(), SUPPLEMENTARY) : part.group();
  }

  /** Replaces the characters that a pattern matches by references. */
  static String withReferences(String text, Pattern characters) {
    return characters.matcher(text).replaceAll(c -> "&#" + c.group().codePointAt(0) + ";");
  }

  /**
   * The DOCTYPE that the parser reports is only the wrapper that we put around the subset, so it is
   * not passed on.
   */
  @Override
  public void startDTD(String name, @Nullable String publicId, @Nullable String systemId) {}

  @Override
  public void endDTD() {}

  @Override
  public void comment(char[] ch, int start, int length) throws SAXException {
    // Any other comment comes out of a parameter entity, and is not copied.
    if (new String(ch, start, length).equals(PLACEHOLDER) && !replaced.isEmpty()) {
      String node = replaced.remove();
      if (node.startsWith("<?")) {
        String[] parts = node.substring(2, node.length() - 2).split("\\s+", 2);
        out.processingInstruction(parts[0], parts.length > 1 ? parts[1] : "");
      } else {
        out.comment(node.toCharArray(), "<!--".length(), node.length() - "<!---->".length());
      }
    }
  }

  /**
   * A handler that passes on {@code skippedEntity}, the only content event that belongs to the
   * subset.
   */
  private ContentHandler skipping() {
    return new DefaultHandler() {
      @Override
      public void skippedEntity(String name) throws SAXException {
        out.skippedEntity(name);
      }
    };
  }
}
