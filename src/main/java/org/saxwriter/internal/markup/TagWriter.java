package org.saxwriter.internal.markup;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.saxwriter.format.AttributeOrder;
import org.saxwriter.format.Format;
import org.saxwriter.internal.markup.namespaces.Binding;
import org.saxwriter.internal.markup.namespaces.Namespaces;
import org.saxwriter.internal.markup.namespaces.Tag;
import org.saxwriter.internal.output.Buffer;
import org.saxwriter.internal.output.Escaper;
import org.saxwriter.internal.output.Escaping;
import org.saxwriter.internal.xml.Name;

/**
 * Writes namespace declarations, and writes a start tag again when its prefixes or its order must
 * change. It also notes where the attributes stand, so that a layout can give each a line.
 */
public final class TagWriter {
  private static final Comparator<Tag.Attribute> BY_NAME = Comparator.comparing(a -> a.name().text);
  private static final Comparator<Binding> BY_PREFIX = Comparator.comparing(Binding::prefix);
  private static final long[] NO_SPACES = {};

  private final Buffer buffer;
  private final Escaper escaper;
  Escaping escaping = Escaping.QUOTED;
  private boolean sorts;
  private boolean notesSpaces;
  private @Nullable List<Binding> declarations;
  private @Nullable List<Tag.Attribute> attributes;

  /** The offset of the space ahead of each declaration and attribute of the last tag. */
  private long[] spaces = NO_SPACES;

  private int spaceCount;

  private int width;

  TagWriter(Buffer buffer, Escaper escaper) {
    this.buffer = buffer;
    this.escaper = escaper;
  }

  void configure(Format format) {
    escaping = Escaping.attribute(format.quote());
    sorts = format.attributeOrder() == AttributeOrder.SORTED;
    notesSpaces =
        (format.attributePerLine() || format.lineWidth() > 0) && format.indent().isPresent();
  }

  boolean rewritesAll() {
    return sorts || notesSpaces;
  }

  /**
   * Returns how many attributes and declarations the last tag has, or zero if that has been asked
   * already. {@link #space} gives the offset of each.
   */
  public int takeSpaces() {
    int count = spaceCount;
    spaceCount = 0;
    return count;
  }

  /** The length of that tag in characters. */
  public int width() {
    return width;
  }

  public long space(int index) {
    return spaces[index];
  }

  /** Adds a declaration to the tag that the buffer ends in. */
  void xmlns(String prefix, String uri) throws IOException {
    escaper.xmlns(Namespaces.xmlnsName(prefix), uri, escaping);
  }

  /**
   * Replaces the tag that is held in the buffer. The new one is written behind it, with the values
   * copied from it, and then the old one is removed.
   */
  void rewrite(Tag tag, Namespaces namespaces) throws IOException {
    if (declarations == null || attributes == null) {
      declarations = new ArrayList<>();
      attributes = new ArrayList<>();
    }
    namespaces.collectXmlns(declarations);
    tag.collectAttributes(attributes);
    if (sorts) {
      declarations.sort(BY_PREFIX);
      attributes.sort(BY_NAME);
    }
    int old = buffer.held();
    int count = 0;
    if (tag.isFlushed()) {
      buffer.put('>');
    } else {
      buffer.putName('<', tag.name());
    }
    for (int i = 0; i < declarations.size(); i++) {
      noteSpace(count++, old);
      xmlns(declarations.get(i).prefix(), declarations.get(i).uri());
    }
    for (int i = 0; i < attributes.size(); i++) {
      noteSpace(count++, old);
      addName(attributes.get(i).name());
      dropBracket();
      buffer.repeat(attributes.get(i).from(), attributes.get(i).to());
      buffer.put('>');
    }
    buffer.discard(old);
    spaceCount = notesSpaces && !tag.isFlushed() ? count : 0;
    width = notesSpaces ? buffer.heldCharacters() : 0;
    declarations.clear();
    attributes.clear();
  }

  /**
   * Notes the offset of the space that comes next, as it will be once the old tag, of length {@code
   * old}, is removed.
   */
  private void noteSpace(int index, int old) {
    if (notesSpaces) {
      spaces = index < spaces.length ? spaces : Arrays.copyOf(spaces, 2 * index + 8);
      spaces[index] = buffer.offset() - old - 1;
    }
  }

  /** Adds a space and a name to the tag that the buffer ends in. */
  void addName(Name name) throws IOException {
    dropBracket();
    buffer.putName(' ', name);
  }

  private void dropBracket() {
    buffer.truncate(buffer.held() - 1);
  }
}
