package org.saxwriter.internal.stage.html;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.xml.Name;

/**
 * Tracks how an HTML5 parser will read the output: as markup, or as the text of an element such as
 * {@code script}.
 *
 * <p>Only a full HTML parser could know that everywhere. A parser ignores most start tags inside
 * {@code select} and {@code frameset}, and can leave SVG or MathML sooner or later than the tags
 * say. So this class is cautious in both directions. Every element that is named like a text-only
 * one is watched for an early end tag, wherever it stands. But its content counts as safe from
 * being read as markup only if none of those elements is around it.
 */
final class ParserMode {
  private static final int NOWHERE = Integer.MAX_VALUE;
  private static final int WITHOUT_MARKUP = Vocabulary.RAW_TEXT | Vocabulary.TEXT_ONLY;
  private static final int CHANGES_MODE = WITHOUT_MARKUP | Vocabulary.SPECIAL | Vocabulary.MODE;

  /** The outermost open element of each name that a parser may be reading as text. */
  private final List<RawText> watched = new ArrayList<>();

  /** The content of the top level and of each open element, from {@link #floor} on. */
  private ContentKind[] contents = {ContentKind.HTML};

  private int floor;
  private int depth;

  /** The outermost open element that holds no markup if the parser follows the tags. */
  private @Nullable RawText raw;

  // The depth of the outermost open element of each kind.
  private int selectDepth = NOWHERE;
  private int foreignDepth = NOWHERE;

  /** The depths of the open templates. */
  private final BitSet templates = new BitSet();

  /**
   * Whether the open SVG or MathML element has had an HTML element inside, at which a parser may
   * have left it.
   */
  private boolean foreignHadHtml;

  /** Whether a parser may ignore start tags from here on: after a frameset, or a template's col. */
  private boolean ignoresTags;

  private boolean closesItself;

  /** Starts among some open elements, of which nothing is known. */
  ParserMode(int depth) {
    this.depth = depth;
    floor = depth;
  }

  /** A copy that can take more events, as long as they end no element that is open now. */
  ParserMode copy() {
    ParserMode copy = new ParserMode(depth);
    copy.contents[0] = content();
    for (RawText element : watched) {
      copy.watched.add(element.copy());
      copy.raw = element == raw ? copy.watched.get(copy.watched.size() - 1) : copy.raw;
    }
    copy.selectDepth = selectDepth;
    copy.templates.or(templates);
    copy.foreignDepth = foreignDepth;
    copy.ignoresTags = ignoresTags;
    return copy;
  }

  int depth() {
    return depth;
  }

  ContentKind content() {
    return contents[Math.max(0, depth - floor)];
  }

  void setContent(ContentKind content) {
    contents[depth - floor] = content;
  }

  @Nullable RawText raw() {
    return raw;
  }

  /** Whether a parser may be reading text up to an end tag. */
  boolean isWatching() {
    return !watched.isEmpty();
  }

  /** Whether a parser surely takes an empty-element tag for the whole of the last element. */
  boolean closesItself() {
    return closesItself;
  }

  /** The content of a child, if the parser follows the tags. */
  ContentKind contentOf(String uri, Name name, int traits) {
    return (depth == 0 ? ContentKind.around(uri) : content()).ofChild(name, traits);
  }

  void enter(Name name, int traits, ContentKind content) {
    if (++depth - floor == contents.length) {
      contents = Arrays.copyOf(contents, 4 * contents.length);
    }
    setContent(content);
    if (content.isForeign() && foreignDepth == NOWHERE) {
      foreignDepth = depth;
      foreignHadHtml = false;
    }
    foreignHadHtml |= !content.isForeign();
    closesItself = content.mayCloseItself() && !(foreignDepth < depth && foreignHadHtml);
    if ((traits & CHANGES_MODE) != 0) {
      enterByName(Vocabulary.key(name), traits, content);
    }
  }

  private void enterByName(String key, int traits, ContentKind content) {
    closesItself &= key.equals("svg") || key.equals("math");
    switch (key) {
      case "select" -> selectDepth = Math.min(selectDepth, depth);
      case "template" -> templates.set(depth);
      case "frameset" -> ignoresTags = true;
      case "col" -> ignoresTags |= templates.get(depth - 1);
      // With some attributes, font makes a parser leave SVG or MathML.
      case "font" -> foreignHadHtml = true;
      case "mglyph", "malignmark" -> foreignDepth = Math.min(foreignDepth, depth);
      default -> {}
    }
    if ((traits & WITHOUT_MARKUP) != 0 || key.equals("noscript")) {
      watch(key, content == ContentKind.RAW_TEXT || content == ContentKind.TEXT_ONLY);
    }
  }

  private void watch(String key, boolean holdsNoMarkup) {
    RawText element = new RawText(key, depth, holdsNoMarkup && isSurelyHeeded(key));
    if (raw == null && holdsNoMarkup) {
      raw = element;
      watched.add(element);
    } else if (watched.stream().noneMatch(outer -> outer.element.equals(key))) {
      watched.add(element);
    } else if (raw != null) {
      // A parser would take this element's end tag for that of the outer one with the same name.
      raw.isSure = false;
    }
  }

  /** Whether every parser turns to reading text at this start tag. */
  private boolean isSurelyHeeded(String key) {
    boolean inNoscript = isWatching();
    return foreignDepth == NOWHERE
        && (selectDepth == NOWHERE || key.equals("script"))
        && (!inNoscript || key.equals("style") || key.equals("noframes"))
        && (!ignoresTags || (key.equals("noframes") && templates.isEmpty()));
  }

  /** Ends the innermost element, or refuses that and changes nothing. */
  void leave() {
    if (isWatching() && watched.get(watched.size() - 1).depth == depth) {
      watched.get(watched.size() - 1).checkEnd();
      raw = watched.remove(watched.size() - 1) == raw ? null : raw;
    }
    selectDepth = selectDepth == depth ? NOWHERE : selectDepth;
    templates.clear(depth);
    foreignDepth = foreignDepth == depth ? NOWHERE : foreignDepth;
    floor = Math.min(floor, --depth);
  }

  /** Refuses characters, written as they are, that would end an element around them. */
  void read(char[] chars, int from, int to) {
    for (RawText element : watched) {
      element.read(chars, from, to);
    }
  }

  /** The same for markup. The argument need not be all of the markup that is written. */
  void readMarkup(String markup) {
    for (RawText element : watched) {
      element.readMarkup(markup);
    }
  }
}
