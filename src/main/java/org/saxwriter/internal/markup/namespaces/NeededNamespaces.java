package org.saxwriter.internal.markup.namespaces;

import static javax.xml.XMLConstants.XMLNS_ATTRIBUTE;
import static javax.xml.XMLConstants.XML_NS_PREFIX;
import static javax.xml.XMLConstants.XML_NS_URI;
import static org.saxwriter.internal.xml.Arguments.orEmpty;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.xml.Name;
import org.saxwriter.internal.xml.Refusal;
import org.saxwriter.internal.xml.Vocabularies;
import org.saxwriter.internal.xml.XsiType;

/**
 * Chooses the prefixes of a {@link HeldTag}, and the declarations that it needs, for {@code
 * Format.withNamespacesAsNeeded}. The claims on a prefix are served in this order:
 *
 * <ol>
 *   <li>A prefix that a value uses keeps the producer's URI.
 *   <li>The element, its attributes and its {@code xsi:type} get the caller's prefix, or else their
 *       own.
 *   <li>A URI that the caller has named is declared where the producer declares it, or on the root
 *       if it is forced.
 *   <li>The producer's default namespace stays, unless the caller has given the default away.
 * </ol>
 *
 * <p>A prefix may hide an outer declaration of it, since each element declares again what its own
 * values need.
 */
public final class NeededNamespaces {
  private static final int NOWHERE = Integer.MAX_VALUE;

  private final HeldTag tag;
  private final Preferences preferences;
  private final Namespaces output;

  /** What is in scope for the producer, and what is in the output. */
  private final Bindings given;

  private final Bindings written;

  private final Prefixes prefixes;
  private final ValuePrefixes values;

  /** The declarations that have last been chosen, as prefixes and URIs by turns. */
  private final List<String> declarations = new ArrayList<>();

  /**
   * Counts the tags. A binding whose {@code usedBy} is this number must not be hidden on the
   * present tag.
   */
  private long tagNumber;

  private long[] tagCount = {0};

  private boolean isDefaultUsed;

  /** Whether the element has text that cannot be searched, and so may use any prefix. */
  public boolean hasUnseenText;

  /**
   * The depth of the outermost open element on which a prefix of the producer's is not in the
   * output.
   */
  private int droppedDepth = NOWHERE;

  /**
   * The output must have no preferences of its own, so that it writes the prefixes that it is
   * given.
   */
  public NeededNamespaces(HeldTag tag, Preferences preferences, Namespaces output) {
    this.tag = tag;
    this.preferences = preferences;
    this.output = output;
    given = tag.producer.scope();
    written = output.scope();
    prefixes = new Prefixes(written, new Preferences());
    values = new ValuePrefixes(given);
  }

  /**
   * Goes on from the real output, in a trial. The two share their bindings, and so the count of
   * tags.
   */
  public void continueFrom(NeededNamespaces real) {
    tagCount = real.tagCount;
    droppedDepth = real.droppedDepth;
    values.continueFrom(real.values);
  }

  /**
   * Notes the producer's declarations on the tag, and returns whether the element's text could use
   * a prefix.
   */
  public boolean noteOffers() {
    for (int i = tag.firstOffer; i < given.size(); i++) {
      values.add(given.get(i).prefix);
    }
    return values.mayFind();
  }

  /**
   * Whether a value could need a declaration here, because some prefix of the producer's is not in
   * the output.
   */
  public boolean hasDropped() {
    return droppedDepth != NOWHERE;
  }

  private void noteDropped(int before) {
    boolean differs = false;
    for (int i = tag.firstOffer; i < given.size(); i++) {
      differs |= isDropped(given.get(i).prefix);
    }
    for (int i = before; i < written.size(); i++) {
      differs |= isDropped(written.get(i).prefix);
    }
    droppedDepth = differs ? Math.min(droppedDepth, tag.depth) : droppedDepth;
  }

  private boolean isDropped(String prefix) {
    return !prefix.isEmpty()
        && !given.uri(prefix).isEmpty()
        && !given.uri(prefix).equals(written.uri(prefix));
  }

  public void endElement(int depth) {
    given.endElement(depth);
    droppedDepth = droppedDepth == depth ? NOWHERE : droppedDepth;
  }

  /** Whether an element's name can be written as it is, without a declaration. */
  public boolean isInScope(String uri, Name name, int depth) {
    return depth > 1
        && output.defaulted == null
        && isInBothScopes(uri, name)
        && (Name.same(written.uri(""), given.defaultBinding().reportedUri)
            || !Vocabularies.hasNamesInValues(uri));
  }

  private boolean isInBothScopes(String uri, Name name) {
    return !(uri.isEmpty() && name.hasPrefix)
        && output.isCovered(uri, name)
        && tag.producer.isCovered(uri, name);
  }

  /** Whether an attribute can be written as it is, and its value needs no declaration. */
  public boolean isInScope(String uri, Name name, String value) {
    boolean isCovered =
        name.hasPrefix
            ? isInBothScopes(uri, name) && !XsiType.is(uri, name.local)
            : name.isSimple && uri.isEmpty();
    return isCovered && !(hasDropped() && values.searchAttribute(value));
  }

  /** The declarations that an element's text needs, if the element's tag needed none. */
  public List<String> chooseForText(char[] text, int length) {
    values.found.clear();
    searchText(text, length);
    declarations.clear();
    for (int i = 0; i < values.found.size(); i++) {
      Binding used = values.found.get(i);
      if (isDropped(used.prefix)) {
        declarations.add(used.prefix);
        declarations.add(used.uri);
      }
    }
    return declarations;
  }

  /**
   * Gives the names that have not been passed on their final prefixes. Returns the declarations to
   * add to the tag, as prefixes and URIs by turns.
   *
   * @param text the start of the element's text
   */
  public List<String> choose(char[] text, int length) {
    int before = written.size();
    if (!tag.isStarted) {
      tagNumber = ++tagCount[0];
      isDefaultUsed = false;
    }
    try {
      if (values.mayFind()) {
        keepPrefixesOfValues(text, length);
      }
      chooseForNames();
      if (tag.depth == 1 || tag.firstOffer < given.size() || before < written.size()) {
        if (!preferences.isEmpty()) {
          acceptOffers(before);
        }
        if (tag.uri.equals(Vocabularies.XSLT)) {
          keepOffers();
        }
        if (tag.isStarted) {
          keepProducersDefault();
        }
        noteDropped(before);
      }
      declarations.clear();
      if (before < written.size()) {
        listInOrder(before);
      }
      return declarations;
    } finally {
      tag.firstOffer = given.size();
      // The output puts them into its scope itself, when it writes them.
      if (before < written.size()) {
        written.truncate(before);
      }
    }
  }

  private void searchText(char[] text, int length) {
    if (hasUnseenText) {
      values.findAll();
    } else {
      values.searchText(text, length);
    }
  }

  private void keepPrefixesOfValues(char[] text, int length) {
    values.found.clear();
    for (int i = tag.sent; i < tag.count; i++) {
      if (typeOf(tag.attributes[i]) == null) {
        values.searchAttribute(tag.attributes[i].value);
      }
    }
    searchText(text, length);
    for (int i = 0; i < values.found.size(); i++) {
      keep(values.found.get(i).prefix, values.found.get(i).uri);
    }
  }

  private void keep(String prefix, String uri) {
    if (!use(prefix, uri)) {
      throw new Refusal(
          Prefixes.describe(prefix, uri),
          "the part of the tag that has been flushed relies on another");
    }
  }

  private void chooseForNames() {
    for (int i = tag.sent; i < tag.count; i++) {
      Name type = typeOf(tag.attributes[i]);
      if (type != null && !type.hasPrefix && "".equals(tag.producersDefault)) {
        keep("", "");
      }
    }
    if (!tag.isStarted) {
      keepProducersDefault();
      keepPrefixesOfDefaults();
      chooseForElement();
      keepPrefixesOfDefaults();
    } else {
      // The part that has been sent may use any of these.
      for (int i = tag.firstOffer; i < given.size(); i++) {
        if (!given.get(i).isAdded) {
          keep(given.get(i).prefix, given.get(i).uri);
        }
      }
    }
    for (int i = tag.sent; i < tag.count; i++) {
      HeldTag.Attribute attribute = tag.attributes[i];
      if (!attribute.uri.isEmpty()) {
        attribute.name = rename(attribute.uri, attribute.name, attribute.name.hasPrefix, false);
        renameType(attribute);
      }
    }
  }

  /**
   * Keeps the producer's default namespace where values are known to be names, and where it is
   * declared and the caller has no other use for it.
   */
  private void keepProducersDefault() {
    Binding offered = given.defaultBinding();
    if (tag.producersDefault != null && Vocabularies.hasNamesInValues(tag.uri)) {
      use("", tag.producersDefault);
    } else if (offered.depth == tag.depth
        && !offered.isAdded
        && preferences.preferred(offered.uri) == null
        && !preferences.isChosen("")) {
      use("", offered.uri);
    }
  }

  /**
   * Keeps the prefixes of the attributes that a parser will add from the DTD, and those of their
   * values.
   */
  private void keepPrefixesOfDefaults() {
    if (output.defaulted != null) {
      values.found.clear();
      for (AttributeDefaults.Default added : output.defaulted.all.of(tag.name)) {
        values.searchAttribute(added.name().text + ' ' + added.value());
      }
      values.found.forEach(used -> use(used.prefix, used.uri));
    }
  }

  private void chooseForElement() {
    Name spelled = tag.name;
    if (!tag.uri.isEmpty()) {
      tag.name = rename(tag.uri, spelled, spelled.hasPrefix || tag.naming != Naming.LOCAL, true);
    } else if (!spelled.hasPrefix) {
      keep("", "");
    }
    if (output.defaulted != null) {
      output.defaulted.wasRenamed =
          tag.naming != Naming.LOCAL && !tag.name.text.equals(spelled.text);
    }
  }

  /**
   * The name in an {@code xsi:type} attribute, or null if the attribute is something else or its
   * value is no name.
   */
  private static @Nullable Name typeOf(HeldTag.Attribute attribute) {
    return attribute.uri.isEmpty()
            || !XsiType.is(attribute.uri, attribute.name.local)
            || !Name.isQualified(attribute.value.strip())
        ? null
        : Name.of(attribute.value.strip(), Name.OF_ELEMENT);
  }

  private void renameType(HeldTag.Attribute attribute) {
    Name type = typeOf(attribute);
    String uri =
        type == null ? null : type.hasPrefix ? given.uri(type.prefix) : tag.producersDefault;
    if (type != null && uri != null && !uri.isEmpty()) {
      attribute.value = attribute.value.replace(type.text, rename(uri, type, true, true).text);
    }
  }

  /** A name that does not ask for its own prefix gets the one that the producer has for its URI. */
  private Name rename(String uri, Name name, boolean asksForPrefix, boolean mayBeDefault) {
    return name.withPrefix(
        prefixFor(uri, asksForPrefix ? name.prefix : givenPrefix(uri, mayBeDefault), mayBeDefault));
  }

  private @Nullable String givenPrefix(String uri, boolean mayBeDefault) {
    return mayBeDefault && given.uri("").equals(uri) ? "" : given.prefix(uri, any -> true);
  }

  private String prefixFor(String uri, @Nullable String wish, boolean mayBeDefault) {
    if (uri.equals(XML_NS_URI)) {
      return XML_NS_PREFIX;
    }
    String preferred = preferences.preferred(uri);
    if (preferred != null && (mayBeDefault || !preferred.isEmpty()) && use(preferred, uri)) {
      return preferred;
    }
    // A forced namespace keeps the one prefix that it has on the root.
    boolean isSettled =
        !preferences.isEmpty()
            && preferences.forced().contains(uri)
            && prefixes.chooseInScope(uri, null, mayBeDefault, tag.depth) != null;
    if (wish != null
        && !isSettled
        && (wish.isEmpty() ? mayBeDefault : isFree(wish, uri))
        && use(wish, uri)) {
      return wish;
    }
    String other = prefixes.choose(uri, null, mayBeDefault, tag.depth);
    keep(other, uri);
    return other;
  }

  /**
   * Whether a producer's prefix may stand for a URI. It may not take one that the caller has given
   * to another.
   */
  private boolean isFree(String prefix, String uri) {
    return !prefix.equals(XML_NS_PREFIX)
        && !prefix.equals(XMLNS_ATTRIBUTE)
        && (!preferences.isChosen(prefix) || written.uri(prefix).equals(uri));
  }

  private void acceptOffers(int before) {
    Set<String> forced = tag.depth == 1 ? preferences.forced() : Set.of();
    forced.forEach(this::declareChosen);
    for (int i = tag.firstOffer; i < given.size(); i++) {
      if (!given.get(i).isAdded) {
        declareChosen(given.get(i).uri);
      }
    }
    for (String uri : forced) {
      prefixFor(uri, givenPrefix(uri, true), true);
    }
    // Writing the output again would add the chosen prefix beside each of these, so add it now.
    for (int i = before; i < written.size(); i++) {
      declareChosen(written.get(i).uri);
    }
  }

  /**
   * A stylesheet copies its declarations to its result, where a computed value may rely on them.
   */
  private void keepOffers() {
    for (int i = tag.firstOffer; i < given.size(); i++) {
      Binding offer = given.get(i);
      if (!offer.isAdded
          && !offer.prefix.isEmpty()
          && preferences.preferred(offer.uri) == null
          && isFree(offer.prefix, offer.uri)) {
        use(offer.prefix, offer.uri);
      }
    }
  }

  private void declareChosen(String uri) {
    String chosen = preferences.preferred(uri);
    if (chosen != null && !written.uri(chosen).equals(uri)) {
      use(chosen, uri);
    }
  }

  /**
   * Makes a prefix stand for a URI on this tag. Returns false if the tag already relies on it for
   * another.
   */
  private boolean use(String prefix, String uri) {
    Binding binding = written.find(prefix);
    if (!Name.same(binding.uri, uri)) {
      if (binding.depth == tag.depth
          || (prefix.isEmpty() ? isDefaultUsed : binding.usedBy == tagNumber)) {
        return false;
      }
      binding = written.push(prefix, uri, tag.depth);
    }
    if (prefix.isEmpty()) {
      isDefaultUsed = true;
    } else {
      binding.usedBy = tagNumber;
    }
    return true;
  }

  /**
   * Lists the new declarations: the default namespace, then those that the producer made here in
   * its order, then the rest.
   */
  private void listInOrder(int before) {
    for (int i = before; i < written.size(); i++) {
      written.get(i).silent = true;
    }
    list(written.defaultBinding());
    for (int i = tag.firstOffer; i < given.size(); i++) {
      Binding offer = given.get(i);
      Binding same = written.find(offer.prefix);
      list(
          same.depth == tag.depth && same.uri.equals(offer.uri)
              ? same
              : written.find(orEmpty(preferences.preferred(offer.uri))));
    }
    for (int i = before; i < written.size(); i++) {
      list(written.get(i));
    }
  }

  /** A new declaration is silent until it has been listed. */
  private void list(Binding binding) {
    if (binding.silent) {
      binding.silent = false;
      declarations.add(binding.prefix);
      declarations.add(binding.uri);
    }
  }
}
