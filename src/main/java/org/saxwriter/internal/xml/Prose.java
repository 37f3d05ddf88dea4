package org.saxwriter.internal.xml;

import static java.util.Objects.requireNonNull;

import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Knows which elements of one document are prose. Prose need not have text of its own: {@code
 * <p><b>un</b><i>tied</i></p>} is one word. The evidence is the DTD, the {@link Vocabularies}, and
 * the elements that the document has shown so far.
 */
public final class Prose {
  private static final int MEMORY_BITS = 16;

  /** The elements whose declarations have {@code #PCDATA}, by their qualified names. */
  private Set<String> declared = Set.of();

  /** The vocabularies that the elements without a namespace are taken to be in. */
  private Vocabulary[] vocabularies = Vocabularies.NONE;

  private boolean isKnownByDoctype;
  private boolean expectsRoot;

  /** Whether a DOCTYPE has told the vocabulary of the next root. */
  private boolean isRootKnown;

  private String lastRoot = "";

  // The last namespace that was looked up, and its vocabularies. Most elements repeat it.
  private String lastUri = "";
  private Vocabulary[] lastVocabularies = vocabularies;

  /**
   * The names of the elements that have held both text and child elements, as a Bloom filter. It
   * has a fixed size and forgets nothing. Its only possible mistake is to take data for prose,
   * which costs some line breaks.
   */
  private @Nullable BitSet mixed;

  /** Whether a copy uses the same two collections, so that they must be copied before a change. */
  private boolean isShared;

  /** What the last record has brought along. */
  private @Nullable Prose lastSource;

  /** Takes over what another knows, and can then learn more without teaching it. */
  public void continueFrom(Prose real) {
    declared = real.declared;
    vocabularies = real.vocabularies;
    isKnownByDoctype = real.isKnownByDoctype;
    expectsRoot = real.expectsRoot;
    isRootKnown = real.isRootKnown;
    lastRoot = real.lastRoot;
    mixed = real.mixed;
    lastSource = real.lastSource;
    isShared = true;
    lookUp("");
  }

  private void beforeChange() {
    if (isShared || mixed == null) {
      declared = new HashSet<>(declared);
      mixed = mixed == null ? new BitSet() : (BitSet) mixed.clone();
      isShared = false;
    }
  }

  public void noteDoctype(@Nullable String publicId) {
    isRootKnown |= publicId != null && add(Vocabularies.ofPublicId(publicId));
    isKnownByDoctype |= isRootKnown;
  }

  /** Notes that the next element is the root of a document, which may be nested in another. */
  public void expectRoot() {
    expectsRoot = true;
  }

  public void noteRoot(String uri, String localName) {
    expectsRoot = false;
    if (uri.isEmpty() && !localName.equals(lastRoot)) {
      lastRoot = localName;
      add(isRootKnown ? Stream.empty() : Vocabularies.ofRoot(localName));
    }
    isRootKnown = false;
  }

  /**
   * Notes that a record comes next, and what the DOCTYPE and the root of its document have told.
   */
  public void noteSource(Prose source) {
    isRootKnown = source.isKnownByDoctype;
    if (!source.equals(lastSource)) {
      lastSource = source;
      isKnownByDoctype |= isRootKnown;
      add(Stream.of(source.vocabularies));
      source.declared.forEach(qName -> declare(qName, "#PCDATA"));
    }
  }

  private boolean add(Stream<Vocabulary> found) {
    List<Vocabulary> more = found.toList();
    if (!more.isEmpty()) {
      vocabularies =
          Stream.concat(Stream.of(vocabularies), more.stream())
              .distinct()
              .toArray(Vocabulary[]::new);
      lookUp("");
    }
    return !more.isEmpty();
  }

  /** Notes an element's declaration in the DTD. */
  public void declare(String qName, String model) {
    if (model.contains("#PCDATA")) {
      beforeChange();
      declared.add(qName);
    }
  }

  /** The number by which {@link #learn} knows a name. */
  public static int keyOf(String uri, String localName) {
    return (uri.hashCode() * 31 + localName.hashCode()) * 0x9E3779B9;
  }

  /** Notes that an element holds both text and child elements. */
  public void learn(int key) {
    if (!hasLearned(key)) {
      beforeChange();
      requireNonNull(mixed).set(key >>> MEMORY_BITS);
      mixed.set((char) key);
    }
  }

  private boolean hasLearned(int key) {
    return mixed != null && mixed.get(key >>> MEMORY_BITS) && mixed.get((char) key);
  }

  /**
   * The role of an element that starts now, given its parent's local name, or {@code ""} for a
   * root.
   */
  public Role roleOf(String uri, String localName, String qName, String outer) {
    String parent = expectsRoot ? "" : outer;
    if (parent.isEmpty()) {
      noteRoot(uri, localName);
    }
    if (!Name.same(uri, lastUri)) {
      lookUp(uri);
    }
    for (Vocabulary vocabulary : lastVocabularies) {
      Role role = vocabulary.roleOf(localName, parent, uri.isEmpty() && !isKnownByDoctype);
      if (role != Role.DATA) {
        return role;
      }
    }
    return mixed != null && isMixed(uri, localName, qName) ? Role.MIXED : Role.DATA;
  }

  private void lookUp(String uri) {
    lastUri = uri;
    lastVocabularies = uri.isEmpty() ? vocabularies : Vocabularies.ofNamespace(uri);
  }

  private boolean isMixed(String uri, String localName, String qName) {
    return hasLearned(keyOf(uri, localName)) || (!declared.isEmpty() && declared.contains(qName));
  }
}
