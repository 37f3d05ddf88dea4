package org.saxwriter.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.jspecify.annotations.Nullable;

/** A qualified name that has been checked and encoded. Immutable. */
public final class Name {
  /** The name as it is written. */
  public final String text;

  /** The part before the colon, or {@code ""}. */
  public final String prefix;

  public final String local;

  /** Up to three bits, picked by the local name, for a Bloom filter of a tag's attributes. */
  public final long bits;

  public final int localHash;
  public final int prefixHash;

  /** Whether an attribute of this name declares a namespace. */
  public final boolean isXmlns;

  public final boolean isXmlSpace;

  private final boolean hasPrefix;
  public final boolean isAscii;
  final int hash;
  final byte[] utf8;
  public final int size;

  /** The first sixteen bytes, so that most names are written by two stores. */
  final long word0;

  final long word1;

  final boolean isInterned;

  /** How often the cache has found it. Threads may race here: it is only a hint. */
  int hits;

  private Name(String name, String construct, boolean interned) {
    XmlChars.checkName(name, construct);
    int colon = name.indexOf(':');
    if (colon >= 0 && !splitsAt(name, colon)) {
      throw new Refusal(
          construct + " " + Refusal.quote(name),
          "Namespaces in XML allows one colon at most, between a prefix and a local name");
    }
    text = name;
    prefix =
        colon < 0 ? "" : interned ? name.substring(0, colon).intern() : name.substring(0, colon);
    local = interned ? name.substring(colon + 1).intern() : name.substring(colon + 1);
    hasPrefix = colon >= 0;
    isInterned = interned;
    localHash = local.hashCode();
    prefixHash = prefix.hashCode();
    int mixed = localHash * 0x9E3779B9;
    bits = 1L << (mixed >>> 26) | 1L << (mixed >>> 20) | 1L << (mixed >>> 14);
    isXmlns = (colon < 0 ? local : prefix).equals("xmlns");
    isXmlSpace = name.equals("xml:space");
    hash = name.hashCode();
    utf8 = name.getBytes(UTF_8);
    size = utf8.length;
    isAscii = size == name.length();
    word0 = Words.padded(utf8, 0);
    word1 = Words.padded(utf8, Long.BYTES);
  }

  /** Returns the name, or refuses it as the given construct unless it is a QName. */
  public static Name of(String text, String construct) {
    Name known = NameCache.find(text);
    return known != null ? known : NameCache.add(new Name(text, construct, false));
  }

  /**
   * The name that a SAX event stands for if it is a frequent one, or else null. It stands apart
   * from the full look-up so that it stays small enough for the compiler to inline.
   */
  @SuppressWarnings("ReferenceEquality") // a miss costs only the full look-up
  public static @Nullable Name frequent(String localName, String qName) {
    Name first = NameCache.first(qName);
    return first != null && first.text == qName && first.local == localName ? first : null;
  }

  /** The same for a name that is given whole. */
  @SuppressWarnings("ReferenceEquality")
  public static @Nullable Name frequent(String text) {
    Name first = NameCache.first(text);
    return first != null && first.text == text && first.isInterned ? first : null;
  }

  /** The name that a SAX event stands for. Either part may be empty; the local name wins. */
  public static Name of(String localName, String qName, String construct) {
    Name name = of(qName.isEmpty() ? localName : qName, construct);
    return name.local.equals(localName) || localName.isEmpty()
        ? name
        : name.withLocal(localName, construct);
  }

  private Name withLocal(String newLocal, String construct) {
    if (isXmlns || newLocal.equals(text)) {
      return this;
    }
    Name other = of(newLocal, construct);
    return other.hasPrefix() ? other : other.withPrefix(prefix);
  }

  /** Returns the name, or refuses it as the given construct unless it is an NCName. */
  public static Name withoutColon(String text, String construct) {
    if (text.indexOf(':') >= 0) {
      throw new Refusal(
          construct + " " + Refusal.quote(text), "Namespaces in XML allows no colon here");
    }
    return of(text, construct);
  }

  /** The name with this local part and another prefix, which has been checked. */
  public Name withPrefix(String newPrefix) {
    if (newPrefix.equals(prefix)) {
      return this;
    }
    if (newPrefix.isEmpty()) {
      return of(local, "the name");
    }
    return prefixed(newPrefix, local);
  }

  /** The name of these two parts, which have been checked. */
  public static Name prefixed(String prefix, String local) {
    Name known = NameCache.find(prefix, local);
    return known != null ? known : of(prefix + ':' + local, "the name");
  }

  /** Whether an end tag of this name or local name ends the element. Its prefix does not matter. */
  public boolean isEndedBy(String name) {
    return name.equals(local)
        || name.equals(text)
        || name.substring(name.indexOf(':') + 1).equals(local);
  }

  public boolean hasPrefix() {
    return hasPrefix;
  }

  /** The same name in interned strings, which are the ones that a parser sends. */
  Name interned() {
    return new Name(text.intern(), "the name", true);
  }

  /**
   * Stores the name at an index, and returns the index after it. It may store up to 16 bytes more.
   */
  public int copyTo(byte[] out, int at) {
    Words.set(out, at, word0);
    Words.set(out, at + Long.BYTES, word1);
    if (size > 2 * Long.BYTES) {
      System.arraycopy(utf8, 0, out, at, size);
    }
    return at + size;
  }

  private static boolean splitsAt(String name, int colon) {
    return colon > 0
        && colon == name.lastIndexOf(':')
        && colon + 1 < name.length()
        && XmlChars.isNameStart(name.codePointAt(colon + 1));
  }
}
