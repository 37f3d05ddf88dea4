package org.saxwriter.internal.markup.namespaces;

import static javax.xml.XMLConstants.XMLNS_ATTRIBUTE;
import static javax.xml.XMLConstants.XMLNS_ATTRIBUTE_NS_URI;
import static javax.xml.XMLConstants.XML_NS_PREFIX;
import static org.saxwriter.internal.xml.Arguments.orEmpty;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.markup.namespaces.Tag.Attribute;
import org.saxwriter.internal.output.CharRules;
import org.saxwriter.internal.xml.Name;
import org.saxwriter.internal.xml.Refusal;
import org.saxwriter.internal.xml.Vocabularies;
import org.saxwriter.internal.xml.XsiType;

/**
 * Gives each name in a tag its prefix, and the tag the declarations that it needs.
 *
 * <p>Most names can be written at once, because the declarations in scope already give them their
 * URI. Such a tag is called settled. If a name needs a declaration, or the caller adds one, the tag
 * is unsettled: all its names are resolved together when it is complete, and it may then be written
 * again.
 */
public final class Namespaces {
  public static final Name XMLNS = Name.of(XMLNS_ATTRIBUTE, Name.OF_ATTRIBUTE);

  private final Bindings bindings;
  private Prefixes prefixes;
  private final Preferences preferences;
  private final Tag tag = new Tag();
  private CharRules rules;
  @Nullable DefaultedTag defaulted;

  /**
   * Every tag down to this depth is unsettled from the start. That is at least the root, which may
   * get forced declarations.
   */
  private int resolvedDepth = 1;

  public Namespaces(Bindings bindings, Preferences preferences, CharRules rules) {
    this.bindings = bindings;
    this.preferences = preferences;
    this.rules = rules;
    prefixes = new Prefixes(bindings, preferences);
  }

  /** The open start tag. */
  public Tag tag() {
    return tag;
  }

  public void setRules(CharRules rules) {
    this.rules = rules;
  }

  /** Takes the default attributes of the DTD that has been written into account from now on. */
  public void setDefaults(AttributeDefaults defaults) {
    if (!defaults.isEmpty()) {
      defaulted = new DefaultedTag(defaults, tag, bindings);
      resolveEveryTag();
    }
  }

  /** Makes every tag from now on unsettled, so that it is resolved when it is complete. */
  public void resolveEveryTag() {
    resolvedDepth = Integer.MAX_VALUE;
  }

  /** Whether an attribute is a namespace declaration, given with or without its reserved URI. */
  public static boolean isXmlns(String uri, Name name) {
    return uri.isEmpty() ? name.isXmlns : uri.equals(XMLNS_ATTRIBUTE_NS_URI);
  }

  /** The prefix that such an attribute declares. */
  public static String declaredPrefix(Name name) {
    return name.isXmlns && !name.hasPrefix ? "" : name.local;
  }

  /** The name of the attribute that declares a prefix. */
  public static Name xmlnsName(String prefix) {
    return prefix.isEmpty() ? XMLNS : Name.prefixed(XMLNS_ATTRIBUTE, prefix, Name.OF_ATTRIBUTE);
  }

  /** Refuses an element that uses the reserved prefix {@code xmlns} or its namespace. */
  public static void checkElement(String uri, Name name) {
    if (isXmlns(uri, name) && (name.hasPrefix || !uri.isEmpty())) {
      throw new Refusal("the element " + Refusal.quote(name.text), Prefixes.XMLNS_RULE);
    }
  }

  /** The declarations in scope. */
  public Bindings scope() {
    return bindings;
  }

  /**
   * The name to write for an element, if the declarations in scope are enough for it. Otherwise
   * null.
   */
  public @Nullable Name elementInScope(String uri, Name name, Naming naming, int depth) {
    if (depth <= resolvedDepth) {
      return null;
    }
    if (isCovered(uri, name)) {
      return needsProducersDefault(uri, name) ? null : name;
    }
    return naming == Naming.LOCAL && !name.hasPrefix ? inScope(uri, name, null, true, depth) : null;
  }

  /** The same for one of its attributes. */
  public @Nullable Name attributeInScope(String uri, Name name, String value, int depth) {
    if (XsiType.isUnprefixed(uri, name.local, value)) {
      return null;
    }
    if (name.hasPrefix) {
      return isCovered(uri, name) ? name : null;
    }
    return name.isXmlns ? null : inScope(uri, name, null, false, depth);
  }

  private @Nullable Name inScope(
      String uri, Name name, @Nullable String wish, boolean mayBeDefault, int depth) {
    String prefix = uri.isEmpty() ? null : prefixes.chooseInScope(uri, wish, mayBeDefault, depth);
    return prefix == null || !rules.surelyCarries(name) ? null : name.withPrefix(prefix);
  }

  /** Starts the tag of an element at a depth, and returns the name to write for now. */
  public Name startTag(String uri, Name name, Naming naming, int depth) {
    tag.start(uri, name, naming, depth, bindings.size());
    tag.unsettled = depth <= resolvedDepth || needsProducersDefault(uri, name);
    return isCovered(uri, name) ? name : chooseElementPrefix(uri, name);
  }

  /**
   * Whether an element may have values that are names, under a default namespace that the writer
   * has added.
   */
  private boolean needsProducersDefault(String uri, Name name) {
    return name.hasPrefix
        && bindings.defaultBinding().isAdded
        && Vocabularies.hasNamesInValues(uri);
  }

  private Name chooseElementPrefix(String uri, Name name) {
    if (uri.isEmpty()) {
      tag.unsettled |= name.hasPrefix || needsUndeclaration() || !rules.surelyCarries(name);
      return name;
    }
    if (rebinds()) {
      tag.unsettled = true;
      return name;
    }
    return choosePrefix(uri, name, wish(), true);
  }

  /** Returns the name to write for now, for an attribute that is not a declaration. */
  public Name attribute(String uri, Name name, String value) {
    if (XsiType.isUnprefixed(uri, name.local, value)) {
      tag.hasUnprefixedType = true;
      tag.unsettled = true;
    }
    if (tag.sharesLocalName) {
      tag.checkSurelyDistinct(uri, name, this::declaredForGood);
    }
    if (name.hasPrefix && isCovered(uri, name)) {
      return name;
    }
    if (uri.isEmpty()) {
      tag.unsettled |= name.hasPrefix || !rules.surelyCarries(name);
      return name;
    }
    return choosePrefix(uri, name, name.prefix, false);
  }

  /** Whether the declarations in scope give a name its URI as it stands. */
  boolean isCovered(String uri, Name name) {
    String bound = name.hasPrefix ? bindings.uriOfPrefix(name) : bindings.defaultBinding().uri;
    return (uri.isEmpty()
            ? bound.isEmpty() != name.hasPrefix
            : Name.same(uri, bound) && preferences.allow(name.prefix, uri))
        && rules.surelyCarries(name);
  }

  private Name choosePrefix(String uri, Name name, @Nullable String wish, boolean mayBeDefault) {
    Name chosen = inScope(uri, name, wish, mayBeDefault, tag.depth);
    tag.unsettled |= chosen == null;
    tag.needsRewrite |= chosen != null;
    return chosen == null ? name : chosen;
  }

  private @Nullable String wish() {
    return tag.name.hasPrefix || tag.naming != Naming.LOCAL ? tag.name.prefix : null;
  }

  /** Whether the open tag's element will declare a prefix anew, unless the caller declares it. */
  public boolean isTakenByElement(String prefix) {
    return tag.naming == Naming.REBINDING
        && tag.name.prefix.equals(prefix)
        && !tag.uri.isEmpty()
        && !tag.uri.equals(bindings.uri(prefix));
  }

  /** Whether the element declares its prefix anew, and so hides an outer declaration of it. */
  private boolean rebinds() {
    return tag.naming == Naming.REBINDING
        && tag.name.hasPrefix
        && prefixes.mayRedeclare(tag.name.prefix, tag.uri, tag.depth);
  }

  /**
   * Whether an element that has no namespace needs {@code xmlns=""} to stay out of the default one.
   */
  private boolean needsUndeclaration() {
    if (tag.naming == Naming.AS_WRITTEN) {
      return false;
    }
    Binding inScope = bindings.defaultBinding();
    boolean passes = inScope.literal && (tag.naming != Naming.EXACT || inScope.depth == tag.depth);
    return !inScope.uri.isEmpty()
        && !passes
        && !(inScope.isForQNames && tag.naming == Naming.QNAME_ONLY);
  }

  /** Refuses an attribute or a declaration that the open tag has been given before. */
  public void checkNew(String uri, Name name) {
    if (!isXmlns(uri, name)) {
      tag.checkNew(uri, name);
      return;
    }
    Binding earlier = bindings.declaredAt(tag.depth, declaredPrefix(name));
    Name declaration = xmlnsName(declaredPrefix(name));
    tag.checkNew("", declaration);
    if (earlier != null && earlier.attributeValue != null) {
      throw Tag.duplicate(declaration, declaration);
    }
  }

  /** The URI that a prefix will stand for if the open tag ends as it is. Changes nothing. */
  public String uriOnceResolved(String prefix) {
    if (!tag.unsettled || !bindings.uri(prefix).isEmpty()) {
      return bindings.uri(prefix);
    }
    int before = bindings.size();
    Runnable restoreNames = tag.saveNames();
    Prefixes real = prefixes;
    prefixes = real.copy();
    try {
      resolveNames(tag.flushed == null, tag.firstAttribute());
      return bindings.uri(prefix);
    } finally {
      prefixes = real;
      restoreNames.run();
      bindings.truncate(before);
    }
  }

  /**
   * Adds a declaration to the open tag, and returns whether it is to be written now. Of two URIs
   * for a prefix the later wins, unless the element needs the earlier.
   */
  public boolean declare(String prefix, String uri, XmlnsOrigin origin) {
    if (!Prefixes.admits(prefix, uri, rules)) {
      return false;
    }
    Binding earlier = bindings.declaredAt(tag.depth, prefix);
    String given = earlier == null || origin == XmlnsOrigin.MAPPING ? null : earlier.attributeValue;
    if (given != null && !given.equals(uri)) {
      throw Tag.duplicate(xmlnsName(prefix), xmlnsName(prefix));
    }
    if (tag.sharesLocalName && origin != XmlnsOrigin.MAPPING) {
      tag.checkSurelyDistinct("", XMLNS, p -> p.equals(prefix) ? uri : declaredForGood(p));
    }
    tag.unsettled = true;
    if (prefix.equals(XML_NS_PREFIX)) {
      return origin == XmlnsOrigin.ATTRIBUTE_IN_PLACE;
    }
    // Declaring a default namespace here would put the element into it, though it has none. A
    // mapping is dropped, and the children declare it if they need it.
    if (prefix.isEmpty() && !uri.isEmpty() && tag.hasNoNamespace()) {
      if (origin == XmlnsOrigin.MAPPING && tag.naming != Naming.QNAME_ONLY) {
        return false;
      }
      if (origin == XmlnsOrigin.CALL) {
        throw new Refusal(
            Prefixes.describe(prefix, uri),
            "it would take in the element, which was given no namespace; give the element this URI");
      }
    }
    if (contradictsFlushedPart(prefix, uri, earlier)) {
      return false;
    }
    if (earlier != null && (earlier.uri.equals(uri) || isNeededByElement(earlier))) {
      note(earlier, uri, origin);
      return false;
    }
    Binding binding = pushLegal(prefix, uri);
    binding.isAdded = false;
    binding.reportedUri = uri;
    binding.isReported = true;
    binding.isForQNames = tag.naming == Naming.QNAME_ONLY;
    note(binding, uri, origin);
    binding.silent = origin == XmlnsOrigin.ATTRIBUTE_IN_PLACE;
    if (earlier != null) {
      earlier.silent = true;
    } else if (origin == XmlnsOrigin.DEFAULT) {
      binding.silent = true;
      return false;
    }
    if (earlier != null || (!binding.silent && tag.count > tag.firstAttribute())) {
      tag.needsRewrite = true;
      return binding.silent;
    }
    return true;
  }

  /** The URI of a prefix, if no later call can change it on the open tag. Otherwise {@code ""}. */
  private String declaredForGood(String prefix) {
    Binding binding = bindings.find(prefix);
    boolean isFinal = binding.depth == tag.depth && binding.attributeValue != null;
    return isFinal || prefix.equals(XML_NS_PREFIX) ? binding.uri : "";
  }

  private void note(Binding binding, String uri, XmlnsOrigin origin) {
    if (origin != XmlnsOrigin.MAPPING) {
      binding.attributeValue = uri;
      binding.literal |=
          origin != XmlnsOrigin.CALL && tag.uri.isEmpty() && tag.naming != Naming.AS_WRITTEN;
    }
  }

  private boolean isNeededByElement(Binding binding) {
    return !tag.uri.isEmpty()
        && binding.uri.equals(tag.uri)
        && binding.prefix.equals(tag.name.prefix);
  }

  private boolean contradictsFlushedPart(String prefix, String uri, @Nullable Binding earlier) {
    FlushedPart flushed = tag.flushed;
    if (flushed == null
        || (earlier == null && !flushed.prefixes.contains(prefix))
        || bindings.uri(prefix).equals(uri)) {
      return false;
    }
    flushed.objection =
        new Refusal(
            Prefixes.describe(prefix, uri),
            "the part of the tag that has been flushed relies on another");
    return true;
  }

  Binding push(String prefix, String uri) {
    Prefixes.checkLegal(prefix, uri, rules);
    return pushLegal(prefix, uri);
  }

  private Binding pushLegal(String prefix, String uri) {
    if (prefix.isEmpty()) {
      return bindings.push("", uri, tag.depth);
    }
    Name name = Name.of(prefix, Name.OF_PREFIX);
    rules.checkName(name, Name.OF_PREFIX);
    return bindings.push(name.text, uri, tag.depth);
  }

  /**
   * Chooses the prefixes for the part of the tag that has not been flushed, and returns whether the
   * tag has to be written again. If {@code strict}, a prefix that nothing declares is refused. A
   * refusal leaves the scope as it was.
   */
  public boolean resolve(boolean strict, boolean isComplete) {
    checkNoObjection();
    int before = bindings.size();
    try {
      resolveNames(tag.flushed == null, tag.firstAttribute());
      if (strict) {
        checkDeclared();
      }
      if (tag.sharesLocalName) {
        checkDistinct(isComplete ? 0 : tag.firstAttribute());
      }
    } catch (Refusal refusal) {
      bindings.truncate(before);
      throw refusal;
    }
    return tag.needsRewrite || bindings.size() > before;
  }

  /**
   * Chooses and declares the prefixes of the open tag's names now, for a caller that asks for them
   * before the tag is complete. A later declaration that contradicts them is refused.
   */
  public void bindNames() {
    if (tag.unsettled) {
      checkNoObjection();
      int before = bindings.size();
      resolveNames(tag.flushed == null && tag.bound < 0, Math.max(tag.bound, tag.firstAttribute()));
      tag.bound = tag.count;
      for (int i = before; i < bindings.size(); i++) {
        bindings.get(i).attributeValue = bindings.get(i).uri;
        tag.needsRewrite = true;
      }
    }
  }

  private void checkNoObjection() {
    FlushedPart flushed = tag.flushed;
    if (flushed != null && flushed.objection != null) {
      Refusal objection = flushed.objection;
      flushed.objection = null;
      throw objection;
    }
  }

  /** Gives the element, the forced namespaces and the attributes their prefixes, in that order. */
  private void resolveNames(boolean element, int firstAttribute) {
    if (element) {
      Name given = tag.name;
      checkElement(tag.uri, given);
      boolean hasNamesInValues = tag.hasUnprefixedType || Vocabularies.hasNamesInValues(tag.uri);
      boolean mayChangeDefault = !hasNamesInValues || !keepProducersDefault();
      int reported = bindings.size();
      if (!tag.uri.isEmpty()) {
        if (rebinds()) {
          push(given.prefix, tag.uri);
        }
        tag.name =
            rename(
                given, bind(tag.uri, wish(), mayChangeDefault || bindings.uri("").equals(tag.uri)));
      } else if (!given.hasPrefix && needsUndeclaration()) {
        push("", "");
      }
      rules.checkName(tag.name, Name.OF_ELEMENT);
      if (tag.depth == 1 && !preferences.forced().isEmpty()) {
        for (String uri : preferences.forced()) {
          bind(
              uri,
              null,
              !tag.hasNoNamespace() && (mayChangeDefault || bindings.uri("").equals(uri)));
        }
      }
      for (int i = tag.firstBinding; i < reported && !preferences.isEmpty(); i++) {
        declarePreferred(bindings.get(i));
      }
      if (defaulted != null) {
        defaulted.afterElement(given, this);
      }
    }
    for (int i = firstAttribute; i < tag.count; i++) {
      Attribute attribute = tag.attributes[i];
      Name given = attribute.name;
      if (!attribute.uri.isEmpty()) {
        Name fixed = defaulted == null ? null : defaulted.nameOfDefault(attribute.uri, given);
        attribute.name =
            rename(given, fixed != null ? fixed.prefix : bind(attribute.uri, given.prefix, false));
      }
      rules.checkName(attribute.name, Name.OF_ATTRIBUTE);
    }
  }

  /**
   * Declares the preferred prefix for a URI where the producer declares it, so that no descendant
   * has to.
   */
  private void declarePreferred(Binding reported) {
    String prefix = orEmpty(preferences.preferred(reported.uri));
    if (!reported.isAdded
        && !prefix.isEmpty()
        && bindings.uri(prefix).isEmpty()
        && bindings.declaredAt(tag.depth, prefix) == null) {
      push(prefix, reported.uri);
    }
  }

  /**
   * Makes the default namespace the one that the producer has here. Returns false if that is not
   * known.
   */
  private boolean keepProducersDefault() {
    String uri = producersDefault();
    if (uri != null && !uri.equals(bindings.uri(""))) {
      push("", uri);
    }
    return uri != null;
  }

  /**
   * The namespace that the producer means by an unprefixed name in a value of the open tag. It is
   * null if the producer has not reported the mapping of the element's own prefix, and so may rely
   * on our preferences.
   */
  @Nullable String producersDefault() {
    if (tag.naming == Naming.LOCAL
        || tag.uri.isEmpty()
        || !bindings.find(tag.name.prefix).reportedUri.equals(tag.uri)) {
      return null;
    }
    Binding inScope = bindings.defaultBinding();
    if (tag.naming == Naming.EXACT && tag.name.hasPrefix && inScope.depth < tag.depth) {
      return "";
    }
    return inScope.isAdded && "".equals(preferences.preferred(inScope.uri))
        ? inScope.reportedUri
        : inScope.uri;
  }

  private Name rename(Name name, String prefix) {
    tag.needsRewrite |= !prefix.equals(name.prefix);
    return name.withPrefix(prefix);
  }

  /** Returns a prefix that stands for the URI, which it declares if it has to. */
  private String bind(String uri, @Nullable String wish, boolean mayBeDefault) {
    String prefix = prefixes.choose(uri, wish, mayBeDefault, tag.depth);
    if (!bindings.uri(prefix).equals(uri)) {
      push(prefix, uri);
    }
    return prefix;
  }

  private void checkDeclared() {
    if (defaulted != null) {
      defaulted.check();
    }
    checkDeclared(tag.name, Name.OF_ELEMENT);
    for (int i = 0; i < tag.count; i++) {
      if (!tag.attributes[i].name.isXmlns) {
        checkDeclared(tag.attributes[i].name, Name.OF_ATTRIBUTE);
      }
    }
  }

  private void checkDeclared(Name name, String construct) {
    if (name.hasPrefix && bindings.uriOfPrefix(name).isEmpty()) {
      throw new Refusal(
          construct + " " + Refusal.quote(name.text),
          "nothing declares its prefix; give the name a namespace URI, or declare the prefix");
    }
  }

  /**
   * Refuses two attributes whose different prefixes stand for one URI, such as {@code p:a} and
   * {@code q:a}. It looks at the attributes from an index on.
   */
  private void checkDistinct(int first) {
    Map<String, Name> flushed =
        first == 0 || tag.flushed == null ? Map.of() : tag.flushed.attributes;
    Map<String, Name> seen = new HashMap<>();
    for (int i = first; i < tag.count; i++) {
      Name name = tag.attributes[i].name;
      String key = bindings.key(name);
      Name same = flushed.getOrDefault(key, flushed.get(name.text));
      Name earlier = same != null ? same : seen.put(key, name);
      if (earlier != null) {
        throw Tag.duplicate(name, earlier);
      }
    }
  }

  /** The declarations that are to stand ahead of the attributes, and have not been flushed. */
  public void collectXmlns(List<Binding> into) {
    for (int i = tag.firstBinding; i < bindings.size(); i++) {
      if (!bindings.get(i).silent) {
        into.add(bindings.get(i));
      }
    }
  }

  /**
   * Notes that the tag so far has been flushed, so that its names and declarations can no longer
   * change.
   */
  public void flushTag() {
    FlushedPart flushed = tag.flushed != null ? tag.flushed : new FlushedPart();
    if (!tag.uri.isEmpty()) {
      flushed.prefixes.add(tag.name.prefix);
    }
    for (; flushed.count < tag.count; flushed.count++) {
      Attribute attribute = tag.attributes[flushed.count];
      flushed.attributes.put(bindings.key(attribute.name), attribute.name);
      flushed.attributes.put(attribute.name.text, attribute.name);
      if (!attribute.uri.isEmpty()) {
        flushed.prefixes.add(attribute.name.prefix);
      }
    }
    tag.flushed = flushed;
    tag.firstBinding = bindings.size();
    tag.unsettled = true;
    tag.needsRewrite = false;
  }
}
