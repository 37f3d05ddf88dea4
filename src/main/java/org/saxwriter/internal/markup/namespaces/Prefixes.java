package org.saxwriter.internal.markup.namespaces;

import static javax.xml.XMLConstants.XMLNS_ATTRIBUTE;
import static javax.xml.XMLConstants.XMLNS_ATTRIBUTE_NS_URI;
import static javax.xml.XMLConstants.XML_NS_PREFIX;
import static javax.xml.XMLConstants.XML_NS_URI;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.output.CharRules;
import org.saxwriter.internal.xml.Name;
import org.saxwriter.internal.xml.QualifiedNames;
import org.saxwriter.internal.xml.Refusal;
import org.saxwriter.internal.xml.Setting;

/** Chooses the prefix for a namespace, and knows which declarations are legal. */
public final class Prefixes {
  static final String XMLNS_RULE =
      "the prefix xmlns and its namespace are reserved for declarations";

  /** How many generated prefixes are remembered. */
  private static final int MEMORY = 1024;

  private final Bindings bindings;
  private final Preferences preferences;
  private @Nullable Map<String, String> generated;
  private long counter;

  public Prefixes(Bindings bindings, Preferences preferences) {
    this.bindings = bindings;
    this.preferences = preferences;
  }

  /** A copy for trying a choice out, without using up generated prefixes. */
  Prefixes copy() {
    Prefixes copy = new Prefixes(bindings, preferences);
    copy.counter = counter;
    copy.generated = generated == null ? null : new LinkedHashMap<>(generated);
    return copy;
  }

  /**
   * Returns the prefix for a name in the tag at this depth. It is the first usable one of: the
   * preferred prefix, the {@code wish} from the name itself, a prefix in scope for the URI, and a
   * generated one such as {@code _NS1}.
   */
  public String choose(String uri, @Nullable String wish, boolean mayBeDefault, int depth) {
    String asked = asked(uri, wish, mayBeDefault, depth);
    String prefix = asked != null ? asked : inScope(uri, mayBeDefault);
    return prefix != null ? prefix : generate(uri, depth);
  }

  /**
   * Whether a name may keep its prefix by declaring it anew on the tag at this depth, and so hide
   * an outer declaration. StAX and the editor prefer that to another prefix.
   */
  public boolean mayRedeclare(String prefix, String uri, int depth) {
    Binding outer = bindings.find(prefix);
    return outer.depth > 0 && outer.depth < depth && !outer.uri.equals(uri);
  }

  /**
   * Returns what {@link #choose} would, if that prefix needs no new declaration. Otherwise null.
   */
  @Nullable String chooseInScope(
      String uri, @Nullable String wish, boolean mayBeDefault, int depth) {
    String asked = asked(uri, wish, mayBeDefault, depth);
    if (asked == null) {
      return inScope(uri, mayBeDefault);
    }
    return bindings.uri(asked).equals(uri) ? asked : null;
  }

  private @Nullable String asked(
      String uri, @Nullable String wish, boolean mayBeDefault, int depth) {
    if (uri.equals(XML_NS_URI)) {
      return XML_NS_PREFIX;
    }
    String preference = preferences.preferred(uri);
    if (preference != null
        && isUsable(preference, uri, mayBeDefault && !hidesProducersDefault(uri), depth)) {
      return preference;
    }
    return wish != null && isUsable(wish, uri, mayBeDefault, depth) ? wish : null;
  }

  /**
   * Whether making a URI the default would change what the producer means by a value such as {@code
   * type="T"}.
   */
  private boolean hidesProducersDefault(String uri) {
    Binding inScope = bindings.defaultBinding();
    return inScope.isReported && !inScope.reportedUri.equals(uri) && !inScope.uri.equals(uri);
  }

  private @Nullable String inScope(String uri, boolean mayBeDefault) {
    return mayBeDefault && bindings.defaultBinding().uri.equals(uri)
        ? ""
        : bindings.prefix(uri, any -> true);
  }

  private String generate(String uri, int depth) {
    if (generated == null) {
      generated = new LinkedHashMap<>(16, 0.75f, true);
    }
    String prefix = generated.get(uri);
    while (prefix == null || !isUsable(prefix, uri, false, depth)) {
      prefix = "_NS" + ++counter;
    }
    generated.put(uri, prefix);
    if (generated.size() > MEMORY) {
      generated.remove(generated.keySet().iterator().next());
    }
    return prefix;
  }

  private boolean isUsable(String prefix, String uri, boolean mayBeDefault, int depth) {
    if (prefix.isEmpty() ? !mayBeDefault : prefix.equals(XMLNS_ATTRIBUTE)) {
      return false;
    }
    String bound = bindings.uri(prefix);
    return bound.equals(uri)
        || ((bound.isEmpty() || prefix.isEmpty()) && bindings.declaredAt(depth, prefix) == null);
  }

  /** Refuses a declaration that is wrong in every version of XML. */
  public static void checkReserved(String prefix, String uri) {
    if (!prefix.isEmpty()) {
      Name.withoutColon(prefix, Name.OF_PREFIX);
    }
    if (prefix.equals(XMLNS_ATTRIBUTE) || uri.equals(XMLNS_ATTRIBUTE_NS_URI)) {
      throw new Refusal(describe(prefix, uri), XMLNS_RULE);
    }
    if (prefix.equals(XML_NS_PREFIX) != uri.equals(XML_NS_URI)) {
      throw new Refusal(
          describe(prefix, uri),
          "the prefix xml and " + XML_NS_URI + " are reserved for each other");
    }
  }

  /**
   * Returns true for a legal declaration. An illegal one is refused, unless the format repairs
   * illegal content; then false says to drop it.
   */
  public static boolean admits(String prefix, String uri, CharRules rules) {
    try {
      checkLegal(prefix, uri, rules);
    } catch (Refusal refusal) {
      if (rules.repairs()) {
        return false;
      }
      throw refusal.withRemedy(Setting.ILLEGAL_CONTENT, "can drop the declaration");
    }
    return true;
  }

  /** Refuses a declaration that this version of XML cannot hold. */
  static void checkLegal(String prefix, String uri, CharRules rules) {
    checkReserved(prefix, uri);
    rules.checkUri(uri);
    if (uri.isEmpty() && !prefix.isEmpty() && !rules.xml11) {
      throw new Refusal(describe(prefix, uri), "XML 1.0 cannot undeclare a prefix").needsXml11();
    }
  }

  /** A declaration as messages name it. */
  public static String describe(String prefix, String uri) {
    String name = QualifiedNames.xmlns(Refusal.shorten(prefix));
    return "the namespace declaration " + name + "=" + Refusal.quote(uri);
  }
}
