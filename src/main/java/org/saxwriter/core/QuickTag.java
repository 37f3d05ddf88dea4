package org.saxwriter.core;

import static org.saxwriter.core.Tag.orEmpty;
import static org.saxwriter.output.Scanner.STOPPED;

import java.io.IOException;
import org.saxwriter.output.Buffer;
import org.saxwriter.output.Escaper;
import org.saxwriter.output.Name;
import org.saxwriter.output.Output;
import org.saxwriter.output.Scanner;
import org.saxwriter.output.Syntax;
import org.xml.sax.Attributes;

/**
 * Writes a start tag in one pass if there is nothing to decide about it, as for most tags. It
 * drafts the tag past the end of the buffer's content, and gives up at anything unusual. Nothing
 * has been written then, and the tag goes the long way, where every rule is.
 */
public final class QuickTag {
  /** The room that is made for attributes. A tag that needs more may have to go the long way. */
  private static final int USUAL_ROOM = 512;

  private final Buffer buffer;
  private final Escaper escaper;
  private final Namespaces namespaces;
  private final Settled settled;
  private final TagWriter tags;
  private final int[] localHashes = new int[Tag.FEW];

  private Scanner scanner = Scanner.NONE;
  private char quote;
  private boolean carriesAnyName;
  private int mostAttributes;

  /** The index after the draft, or STOPPED if there is none. */
  private int end = STOPPED;

  private int count;
  private long seen;

  QuickTag(Output output, Namespaces namespaces, TagWriter tags) {
    this.buffer = output.buffer;
    this.escaper = output.escaper;
    this.namespaces = namespaces;
    this.settled = namespaces.settled;
    this.tags = tags;
  }

  /** Follows the tag writer's settings. */
  void configure() {
    scanner = escaper.scanner(tags.syntax());
    quote = tags.syntax().quote;
    carriesAnyName = escaper.rules().carriesAnyName();
    mostAttributes = tags.arrangesAttributes() ? 1 : Tag.FEW;
    cancel();
  }

  /** Whether values in this syntax can be added. */
  public boolean spells(Syntax syntax) {
    return syntax == tags.syntax();
  }

  public void cancel() {
    end = STOPPED;
  }

  private boolean isUsual(Name element, String uri) {
    return (settled.contains(element, uri) || namespaces.isSettledElement(element, uri))
        && isCarried(element);
  }

  /** Writes a tag without attributes, which needs no draft. */
  boolean writeBare(Name element, String uri) throws IOException {
    if (!isUsual(element, uri)) {
      return false;
    }
    byte[] out = buffer.reserve(element.size + 2);
    int at = tags.storeStart(out, buffer.position(), element);
    out[at] = '>';
    buffer.setPosition(at + 1);
    return true;
  }

  boolean begin(Name element, String uri) throws IOException {
    if (!isUsual(element, uri)) {
      return giveUp();
    }
    byte[] out = buffer.reserve(element.size + USUAL_ROOM);
    end = tags.storeStart(out, buffer.position(), element);
    count = 0;
    seen = 0;
    return true;
  }

  boolean addAll(Attributes attributes) {
    for (int i = 0, length = attributes.getLength(); i < length; i++) {
      String localName = orEmpty(attributes.getLocalName(i));
      String qName = orEmpty(attributes.getQName(i));
      Name frequent = Name.frequent(localName, qName);
      Name name = frequent != null ? frequent : Name.of(localName, qName, Tag.ATTRIBUTE_NAME);
      String value = attributes.getValue(i);
      if (value == null || !add(name, orEmpty(attributes.getURI(i)), value)) {
        return giveUp();
      }
    }
    return true;
  }

  /** Adds an attribute to the draft. If it returns true, the attribute has passed every check. */
  public boolean add(Name name, String uri, String value) {
    if (!fits(name.size, value)
        || count == mostAttributes
        || !isCarried(name)
        || !(settled.containsAttribute(name, uri) || namespaces.isSettledAttribute(name, uri))
        || ((seen & name.bits) == name.bits && mayRepeat(name))) {
      return giveUp();
    }
    seen |= name.bits;
    localHashes[count++] = name.localHash;
    byte[] out = buffer.array();
    int at = scanner.copy(value, out, TagWriter.storeAttributeName(out, end, name, quote));
    if (at == STOPPED) {
      return giveUp();
    }
    out[at] = (byte) quote;
    end = at + 1;
    tags.noteAttribute(name, value);
    return true;
  }

  /** Takes the draft as written, if there is one. */
  boolean finish() {
    if (end == STOPPED) {
      return false;
    }
    buffer.array()[end] = '>';
    buffer.setPosition(end + 1);
    cancel();
    return true;
  }

  /** The same with text after it. If that is unusual, the draft stays as it is. */
  boolean finish(String text) {
    int after = fits(0, text) ? escaper.textScanner().copy(text, buffer.array(), end + 1) : STOPPED;
    if (after == STOPPED) {
      return false;
    }
    finish();
    buffer.setPosition(after);
    return true;
  }

  private boolean giveUp() {
    cancel();
    return false;
  }

  /** Whether there is a draft with room for this, and for the markup around it. */
  private boolean fits(int nameSize, String value) {
    return end != STOPPED
        && (long) value.length() * Scanner.MOST_BYTES + nameSize < buffer.limit() - end - 4;
  }

  private boolean isCarried(Name name) {
    return carriesAnyName || name.isAscii;
  }

  private boolean mayRepeat(Name name) {
    for (int i = 0; i < count; i++) {
      if (localHashes[i] == name.localHash) {
        return true;
      }
    }
    return false;
  }
}
