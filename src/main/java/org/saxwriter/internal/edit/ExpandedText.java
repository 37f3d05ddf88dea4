package org.saxwriter.internal.edit;

import static org.saxwriter.internal.xml.Arguments.orEmpty;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.saxwriter.format.Format;
import org.saxwriter.internal.adapter.sax.ParentSetup;
import org.saxwriter.internal.edit.source.ParsedDtd;
import org.saxwriter.internal.edit.source.Piece;
import org.saxwriter.internal.markup.dtd.JdkParser;
import org.saxwriter.internal.output.CharRules;
import org.saxwriter.internal.xml.XmlChars;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;

/**
 * A file's text with the entities in its content expanded, as they are in the tree. It knows where
 * each reference stood, so that an expansion which is copied whole becomes that reference again.
 */
final class ExpandedText {
  private static final Pattern REFERENCE = Pattern.compile("&([^#;][^;]*);");
  private static final Pattern ENTITY =
      Pattern.compile("<!ENTITY\\s+([^\\s%]+)\\s+(\"[^\"]*\"|'[^']*')");

  private record Region(int end, String reference) {}

  final String text;
  final ParsedDtd dtd = new ParsedDtd();

  /** How often the file refers to each entity whose content the tree lacks. */
  final Map<String, Long> unreadInFile;

  private final FileBytes file;
  private final CharRules rules;

  /** By their start, the outermost first. */
  private final NavigableMap<Integer, Deque<Region>> regions = new TreeMap<>();

  /** The entities from whose text the parser has dropped a supplementary character. */
  private final Set<String> damaged = new HashSet<>();

  /**
   * For each entity, the entities in its text that the parser could not read, with the number of
   * references to each. An entity that was not read lists itself.
   */
  private final Map<String, Map<String, Long>> unread = new HashMap<>();

  ExpandedText(FileBytes file, boolean hasDoctype, boolean xml11) throws SAXException, IOException {
    this.file = file;
    rules = new CharRules(file.encoding.charset(), xml11, Format.raw());
    if (hasDoctype) {
      readDoctype();
      StringBuilder expanded = new StringBuilder(file.text.length());
      expand(file.text, false, expanded);
      text = expanded.toString();
    } else {
      text = file.text;
    }
    // Without a DTD the parser accepts no reference that it cannot expand.
    unreadInFile = hasDoctype ? countUnread(file.text) : Map.of();
  }

  private void readDoctype() throws SAXException, IOException {
    int root = 0;
    while (Piece.at(file.text, root) != Piece.START_TAG) {
      root = Piece.next(file.text, root);
    }
    String prolog = file.text.substring(0, root);
    XMLReader reader = JdkParser.reader(false, file.text.length());
    reader.setProperty(ParentSetup.DECLARATION_HANDLER, dtd);
    reader.setProperty(ParentSetup.LEXICAL_HANDLER, dtd);
    reader.parse(new InputSource(new StringReader(prolog + "<r/>")));
    noteDamagedEntities(prolog);
    dtd.parameterEntityTexts().forEach(this::noteDamagedEntities);
  }

  private void noteDamagedEntities(String declarations) {
    for (Matcher entity = ENTITY.matcher(declarations); entity.find(); ) {
      String value = orEmpty(dtd.entity(entity.group(1)));
      if (entity
          .group(2)
          .codePoints()
          .anyMatch(c -> Character.isSupplementaryCodePoint(c) && value.indexOf(c) < 0)) {
        damaged.add(entity.group(1));
      }
    }
  }

  private void expand(String spelled, boolean isEntity, StringBuilder out) {
    for (int at = 0, end; at < spelled.length(); at = end) {
      end = Piece.next(spelled, at);
      if (Piece.at(spelled, at) == Piece.TEXT) {
        String plain = spelled.substring(at, end);
        expandText(isEntity ? withReferences(plain) : plain, out);
      } else {
        out.append(spelled, at, end);
      }
    }
  }

  /** An entity's text may have characters that the file can only have as references. */
  private String withReferences(String replacement) {
    String spelled =
        rules.isWritable(replacement) ? replacement : rules.withReferences(replacement);
    return spelled.replace("\n", file.lineEnd);
  }

  private void expandText(String spelled, StringBuilder out) {
    int copied = 0;
    for (Matcher reference = REFERENCE.matcher(spelled); reference.find(); ) {
      String value =
          XmlChars.PREDEFINED.containsKey(reference.group(1))
              ? ""
              : orEmpty(dtd.entity(reference.group(1)));
      if (!value.isEmpty()) {
        int start = out.append(spelled, copied, reference.start()).length();
        expand(value, true, out);
        regions
            .computeIfAbsent(start, unused -> new ArrayDeque<>(1))
            .addFirst(new Region(out.length(), reference.group()));
        copied = reference.end();
      }
    }
    out.append(spelled, copied, spelled.length());
  }

  /** A part of the text, as the file spells it. */
  String copy(int from, int to) {
    StringBuilder out = new StringBuilder();
    int copied = from;
    for (Map.Entry<Integer, Deque<Region>> starting : regions.subMap(from, to).entrySet()) {
      for (Region region : starting.getValue()) {
        if (starting.getKey() >= copied && region.end <= to) {
          out.append(text, copied, starting.getKey()).append(region.reference);
          copied = region.end;
        }
      }
    }
    return copied == from ? text.substring(from, to) : out.append(text, copied, to).toString();
  }

  /**
   * The name of an entity that a text or a value refers to, and whose content the tree lacks. It is
   * null if there is none.
   */
  @Nullable String firstUnread(String spelled) {
    return REFERENCE
        .matcher(spelled)
        .results()
        .flatMap(reference -> unreadIn(reference.group(1)).keySet().stream())
        .findFirst()
        .orElse(null);
  }

  /** Refuses a changed text that lacks a reference whose content the tree never had. */
  void checkNothingLost(String changed) throws SAXException {
    Map<String, Long> left = unreadInFile.isEmpty() ? Map.of() : countUnread(changed);
    for (String name : unreadInFile.keySet()) {
      if (left.getOrDefault(name, 0L) < unreadInFile.getOrDefault(name, 0L)) {
        throw new SAXException(
            "Cannot save an edit that would lose " + UnreadReferences.describe(name));
      }
    }
  }

  private Map<String, Long> countUnread(String spelled) {
    Map<String, Long> counts = new HashMap<>();
    for (int at = 0, end; at < spelled.length(); at = end) {
      Piece kind = Piece.at(spelled, at);
      end = kind.end(spelled, at);
      if (kind == Piece.TEXT || kind == Piece.START_TAG) {
        for (Matcher reference = REFERENCE.matcher(spelled).region(at, end); reference.find(); ) {
          unreadIn(reference.group(1))
              .forEach((name, count) -> counts.merge(name, count, Long::sum));
        }
      }
    }
    return counts;
  }

  private Map<String, Long> unreadIn(String entity) {
    Map<String, Long> counts =
        XmlChars.PREDEFINED.containsKey(entity) ? Map.of() : unread.get(entity);
    if (counts == null) {
      String value = dtd.entity(entity);
      counts = value == null || damaged.contains(entity) ? Map.of(entity, 1L) : countUnread(value);
      unread.put(entity, counts);
    }
    return counts;
  }
}
