package org.saxwriter.internal.stage.html;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.xml.Name;

/** What HTML says about its elements and attributes, whose names count in any case. */
final class Vocabulary {
  static final String XHTML = "http://www.w3.org/1999/xhtml";
  static final String SVG = "http://www.w3.org/2000/svg";
  static final String MATHML = "http://www.w3.org/1998/Math/MathML";
  static final String XLINK = "http://www.w3.org/1999/xlink";

  /** The traits of an element, one bit for each. This one has no content and no end tag. */
  static final int VOID = 1;

  /** Is void in HTML 4. */
  static final int ONCE_VOID = 1 << 1;

  /** Holds text without references. */
  static final int RAW_TEXT = 1 << 2;

  /** Holds text with references, and no markup. */
  static final int TEXT_ONLY = 1 << 3;

  /** Holds a program or a style sheet. */
  static final int CODE = 1 << 4;

  /** A parser skips a line feed right after the start tag. */
  static final int SKIPS_LINE_FEED = 1 << 5;

  /** A browser shows no white space between two tags of such elements. */
  static final int BLOCK = 1 << 6;

  /** Ends SVG and MathML. */
  static final int LEAVES_FOREIGN = 1 << 7;

  /** Has a special rule in {@link ContentKind} or {@link HtmlChecks}, which look at its name. */
  static final int SPECIAL = 1 << 8;

  /** Does not start with an ASCII letter, so that a parser would not see a tag. */
  static final int NO_TAG = 1 << 9;

  /** The traits of an attribute. This one is boolean on some element. */
  static final int MAY_BE_BOOLEAN = 1 << 10;

  private static final int MAY_HOLD_URI = 1 << 11;

  /** A parser reads the name in another case. */
  static final int UPPER_CASE = 1 << 12;

  /** Changes how a parser reads later tags; see {@link ParserMode}. */
  static final int MODE = 1 << 13;

  private static final Map<String, Integer> TRAITS = new HashMap<>();

  private static final int SLOT_BITS = 11;

  private record Known(String name, int traits) {}

  /**
   * A cache of the traits of recent names. A name is in the slot of its hash or the next one.
   * Threads may race, since an entry is immutable.
   */
  private static final @Nullable Known[] RECENT = new Known[2 << SLOT_BITS];

  private static final int LONGEST_KEPT = 128;

  static {
    add(
        VOID,
        "area base basefont bgsound br col embed frame hr img input keygen link meta param source"
            + " track wbr");
    add(ONCE_VOID, "basefont frame isindex");
    add(RAW_TEXT, "iframe noembed noframes script style xmp");
    add(TEXT_ONLY, "textarea title");
    add(CODE, "script style");
    add(SKIPS_LINE_FEED, "listing pre textarea");
    add(
        BLOCK,
        "address article aside blockquote body caption center col colgroup dd details dir div dl dt"
            + " fieldset figcaption figure footer form frame frameset h1 h2 h3 h4 h5 h6 head header"
            + " hgroup hr html legend li listing main menu nav ol p pre search section summary"
            + " table tbody td tfoot th thead tr ul xmp");
    add(
        LEAVES_FOREIGN,
        "b big blockquote body br center code dd div dl dt em embed h1 h2 h3 h4 h5 h6 head hr i img"
            + " li listing menu meta nobr ol p pre ruby s small span strike strong sub sup table tt"
            + " u ul var");
    add(SPECIAL, "image math noscript plaintext svg");
    add(MODE, "col font frameset malignmark mglyph select template");
  }

  private static final Map<String, Set<String>> BOOLEANS =
      byAttribute(
          MAY_BE_BOOLEAN,
          "allowfullscreen iframe, async script, autofocus *, autoplay audio video, checked input,"
              + " compact dir dl menu ol ul, controls audio video, declare object, default track,"
              + " defer script, disabled button fieldset input keygen link optgroup option select"
              + " textarea, formnovalidate button input, hidden *, ismap img input, loop audio"
              + " video, multiple input select, muted audio video, nohref area, noresize frame,"
              + " noshade hr, novalidate form, nowrap td th, open details dialog, readonly input"
              + " textarea, required input select textarea, reversed ol, scoped style, seamless"
              + " iframe, selected option, typemustmatch object");

  /** The specification also lists the value of an input, which is a user's text and no URI. */
  private static final Map<String, Set<String>> URIS =
      byAttribute(
          MAY_HOLD_URI,
          "action form, archive object, background body, cite blockquote del ins q, classid object,"
              + " codebase applet object, data object, datasrc button div input object select span"
              + " table textarea, for script, formaction button input, href a area base link, icon"
              + " command, longdesc frame iframe img, manifest html, name a, poster video, profile"
              + " head, src audio embed frame iframe img input script source track video, usemap"
              + " img input object");

  private Vocabulary() {}

  private static void add(int trait, String names) {
    for (String name : names.split(" ", -1)) {
      TRAITS.merge(name, trait, (a, b) -> a | b);
    }
  }

  /** Reads a list of attributes, each followed by its elements. */
  private static Map<String, Set<String>> byAttribute(int trait, String list) {
    Map<String, Set<String>> elements = new HashMap<>();
    for (String entry : list.split(", ", -1)) {
      String[] parts = entry.split(" ", 2);
      add(trait, parts[0]);
      elements.put(parts[0], Set.of(parts[1].split(" ")));
    }
    return elements;
  }

  /** The name as a parser reads it. */
  static String key(Name name) {
    if (name.isAscii) {
      return name.text.toLowerCase(Locale.ROOT);
    }
    char[] chars = name.text.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      chars[i] = chars[i] < 0x80 ? Character.toLowerCase(chars[i]) : chars[i];
    }
    return new String(chars);
  }

  static int traits(Name name) {
    int slot = 2 * ((name.text.hashCode() * 0x9E3779B9) >>> (Integer.SIZE - SLOT_BITS));
    Known known = RECENT[slot];
    return known != null && Name.same(known.name, name.text)
        ? known.traits
        : lookFurther(name, slot);
  }

  private static int lookFurther(Name name, int slot) {
    Known next = RECENT[slot + 1];
    return next != null && next.name.equals(name.text) ? next.traits : remember(name, slot);
  }

  private static int remember(Name name, int slot) {
    String key = key(name);
    int traits =
        TRAITS.getOrDefault(key, 0)
            | (key.equals(name.text) ? 0 : UPPER_CASE)
            | (key.charAt(0) >= 'a' && key.charAt(0) <= 'z' ? 0 : NO_TAG);
    if (key.length() <= LONGEST_KEPT) {
      RECENT[slot + 1] = RECENT[slot];
      RECENT[slot] = new Known(name.text, traits);
    }
    return traits;
  }

  /** Whether a parser sees a tag or a comment in a {@code <} that this character follows. */
  static boolean opensMarkup(char c) {
    return ((c | 0x20) >= 'a' && (c | 0x20) <= 'z') || c == '/' || c == '!' || c == '?';
  }

  static boolean isHtml(String uri) {
    return uri.isEmpty() || Name.same(uri, XHTML);
  }

  /** Whether a parser puts elements into this namespace by their names. */
  static boolean isBuiltIn(String uri) {
    return uri.equals(XHTML) || uri.equals(SVG) || uri.equals(MATHML);
  }

  static boolean isBoolean(Name element, Name attribute) {
    return has(BOOLEANS, element, attribute);
  }

  /** Whether the attribute holds a URI on some element. */
  static boolean mayHoldUri(Name attribute) {
    return (traits(attribute) & MAY_HOLD_URI) != 0;
  }

  static boolean holdsUri(Name element, Name attribute) {
    return has(URIS, element, attribute);
  }

  private static boolean has(Map<String, Set<String>> table, Name element, Name attribute) {
    Set<String> elements = table.get(key(attribute));
    return elements != null && (elements.contains(key(element)) || elements.contains("*"));
  }
}
