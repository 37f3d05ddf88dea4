package org.saxwriter.internal.xml;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A qualified name that has been checked and encoded. Immutable. */
public final class Name {
  public static final String OF_ELEMENT = "the element name";
  public static final String OF_ATTRIBUTE = "the attribute name";
  public static final String OF_PREFIX = "the prefix";
  public static final String OF_TARGET = "the processing instruction's target";
  public static final String OF_ENTITY = "the entity name";

  private static final String OF_HTML_ATTRIBUTE = "the HTML attribute name";

  /** The name as it is written. */
  public final String text;

  /** The part before the colon, or {@code ""}. */
  public final String prefix;

  public final String local;
  public final boolean hasPrefix;
  public final boolean isAscii;

  /** Whether an attribute of this name declares a namespace. */
  public final boolean isXmlns;

  public final boolean isXmlSpace;

  /**
   * True for an ASCII name that has no prefix and is not {@code xmlns}. As an attribute's name it
   * needs no check of namespace or charset.
   */
  public final boolean isSimple;

  /**
   * Up to three bits, chosen by the hash of the local name. A tag ORs together those of its
   * attributes, as a Bloom filter: an attribute that brings a new bit cannot be a duplicate.
   */
  public final long bits;

  public final int prefixHash;
  final int hash;

  /** The length in UTF-8. */
  public final int size;

  /**
   * The first sixteen bytes of {@code name>} in UTF-8, as two longs, so that most names are written
   * by two stores.
   */
  public final long word0;

  public final long word1;

  /** All bytes of {@code name>}, or null if the two longs hold them. */
  public final byte @Nullable [] longForm;

  /**
   * Checks and encodes a name. It keeps the caller's own String objects where it can, because
   * comparing a string with itself is fastest.
   */
  private Name(String text, String callersLocal, String construct) {
    boolean isQualified = !construct.equals(OF_HTML_ATTRIBUTE);
    int colon = isQualified ? text.indexOf(':') : -1;
    String rest = text.substring(colon + 1);
    if (isQualified) {
      XmlChars.checkName(text, construct);
    }
    if (colon == 0
        || (colon > 0
            && (rest.isEmpty()
                || rest.indexOf(':') >= 0
                || !XmlChars.isNameStart(rest.codePointAt(0))))) {
      throw new Refusal(
          construct + " " + Refusal.quote(text),
          "Namespaces in XML allows one colon at most, between a prefix and a local name");
    }
    this.text = text;
    hasPrefix = colon > 0;
    prefix = hasPrefix ? of(text.substring(0, colon), construct).text : "";
    local = hasPrefix && rest.equals(callersLocal) ? callersLocal : rest;
    isXmlns = (hasPrefix ? prefix : local).equals("xmlns");
    isXmlSpace = text.equals(XmlSpace.NAME);
    int mixed = local.hashCode() * 0x9E3779B9;
    bits = 1L << (mixed >>> 26) | 1L << (mixed >>> 20) | 1L << (mixed >>> 14);
    prefixHash = prefix.hashCode();
    hash = text.hashCode();
    byte[] utf8 = text.getBytes(UTF_8);
    size = utf8.length;
    isAscii = size == text.length();
    isSimple = isAscii && !hasPrefix && !isXmlns;
    byte[] form = Arrays.copyOf(utf8, Math.max(size + 1, 2 * Long.BYTES));
    form[size] = '>';
    word0 = word(form, 0);
    word1 = word(form, Long.BYTES);
    longForm = form.length > 2 * Long.BYTES ? form : null;
  }

  private static long word(byte[] bytes, int from) {
    long word = 0;
    for (int i = Long.BYTES - 1; i >= 0; i--) {
      word = word << Byte.SIZE | (bytes[from + i] & 0xFF);
    }
    return word;
  }

  /** Returns the name, or refuses it as the given construct unless it is a QName. */
  public static Name of(String text, String construct) {
    Name known = NameCache.find(text);
    return known != null ? known : NameCache.add(new Name(text, "", construct));
  }

  /**
   * Returns the name for SAX's local name and qName. Either may be empty. If they disagree, the
   * local name wins and the qName gives only the prefix.
   */
  public static Name of(String localName, String qName, String construct) {
    String text = qName.isEmpty() ? localName : qName;
    Name known = NameCache.find(text);
    Name name = known != null ? known : NameCache.add(new Name(text, localName, construct));
    return same(name.local, localName) ? name : name.checkLocal(localName, construct);
  }

  @SuppressWarnings("ReferenceEquality")
  boolean is(String other, int otherHash) {
    return text == other || (hash == otherHash && text.equals(other));
  }

  /**
   * The same as {@code one.equals(other)}. Callers mostly pass the very same object, and the JIT
   * compiler can only learn that from a test written here: its profile of {@code String.equals}
   * mixes all callers in the program.
   */
  @SuppressWarnings("ReferenceEquality")
  public static boolean same(String one, String other) {
    return one == other || one.equals(other);
  }

  /** Returns {@code prefix:local}, or refuses it as the given construct. */
  public static Name prefixed(String prefix, String local, String construct) {
    Name known = NameCache.find(prefix, local);
    return known != null ? known : NameCache.add(new Name(prefix + ':' + local, local, construct));
  }

  /** Returns the name, or refuses it as the given construct unless it is an NCName. */
  public static Name withoutColon(String text, String construct) {
    if (text.indexOf(':') >= 0) {
      throw new Refusal(
          construct + " " + Refusal.quote(text), "Namespaces in XML allows no colon here");
    }
    return of(text, construct);
  }

  /**
   * Returns an attribute name that HTML allows and XML may not, such as {@code @click}, or refuses
   * it. A colon in it does not mark a prefix.
   */
  public static Name ofHtmlAttribute(String text) {
    if (text.isEmpty()
        || text.codePoints()
            .anyMatch(
                c ->
                    Character.isISOControl(c)
                        || !XmlChars.isChar(c, false)
                        || " \"'<>/=".indexOf(c) >= 0)) {
      throw new Refusal(
          OF_ATTRIBUTE + " " + Refusal.quote(text),
          "in HTML it cannot be empty, or contain a space, a control character or any of \"'<>/=");
    }
    return new Name(text, "", OF_HTML_ATTRIBUTE);
  }

  /** Whether a text is a QName. */
  public static boolean isQualified(String text) {
    try {
      of(text, OF_ELEMENT);
      return true;
    } catch (Refusal refusal) {
      return false;
    }
  }

  /**
   * Refuses a local name that contradicts this one, as after a filter that has renamed only one of
   * the two.
   */
  private Name checkLocal(String localName, String construct) {
    if (!localName.isEmpty() && !isXmlns && !hasLocalPartOf(localName)) {
      throw new Refusal(
          construct + " " + Refusal.quote(text),
          "its local name is "
              + Refusal.quote(localName)
              + "; a filter that renames must change both");
    }
    return this;
  }

  /** The name with this local part and another prefix, which has been checked. */
  public Name withPrefix(String newPrefix) {
    if (newPrefix.equals(prefix)) {
      return this;
    }
    return newPrefix.isEmpty() ? of(local, "the name") : prefixed(newPrefix, local, "the name");
  }

  /** Whether an end tag of this name or local name ends the element. Its prefix does not matter. */
  public boolean isEndedBy(String name) {
    return same(name, local) || hasLocalPartOf(name);
  }

  private boolean hasLocalPartOf(String name) {
    return name.equals(text) || QualifiedNames.localName(name).equals(local);
  }
}
