package org.saxwriter.internal.stage.namespaces;

import static org.saxwriter.internal.xml.Arguments.orEmpty;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.saxwriter.format.Format;
import org.saxwriter.format.Method;
import org.saxwriter.internal.markup.ElementStack;
import org.saxwriter.internal.markup.Stage;
import org.saxwriter.internal.markup.StageContext;
import org.saxwriter.internal.markup.namespaces.HeldTag;
import org.saxwriter.internal.markup.namespaces.Namespaces;
import org.saxwriter.internal.markup.namespaces.Naming;
import org.saxwriter.internal.markup.namespaces.NeededNamespaces;
import org.saxwriter.internal.markup.namespaces.Preferences;
import org.saxwriter.internal.markup.namespaces.XmlnsOrigin;
import org.saxwriter.internal.output.Action;
import org.saxwriter.internal.output.Escaper;
import org.saxwriter.internal.output.Escaping;
import org.saxwriter.internal.stage.layout.Layout;
import org.saxwriter.internal.xml.Name;
import org.xml.sax.Attributes;

/**
 * Treats the producer's namespace declarations as offers, and passes on those that {@link
 * NeededNamespaces} chooses. An element's text may use a prefix, so its start tag is held back
 * until its first child element or its end, for at most {@link Layout#LOOK_AHEAD} characters.
 */
public final class NamespacesAsNeeded extends Stage {
  private static final char[] NO_CHARS = {};

  private final Namespaces producer;
  private final HeldTag tag;
  private final NeededNamespaces needed;
  private final ElementStack elements;
  private final Escaper escaper;
  private final Preferences preferences;

  /** The names of the attributes that {@link #tryStartTag} has checked. */
  private final Name[] names = new Name[16];

  /** Whether the next stage has yet to get the end of the innermost element's start tag. */
  private boolean isHolding;

  /**
   * Whether that tag needed no declaration, and so has been passed on without being put into {@link
   * #tag}.
   */
  private boolean isSent;

  /** All the text that has followed that tag. */
  private char[] text = NO_CHARS;

  private int length;

  /** The events that have followed it, up to the last piece of text. */
  private final List<Action> held = new ArrayList<>();

  /**
   * Where the last piece of text starts, and its escaping. That is null if no text has followed the
   * last other event.
   */
  private int pieceStart;

  private @Nullable Escaping pieceEscaping;

  /** The total size of those events. */
  private int heldSize;

  private Method method = Method.XML;
  private Escaping valueEscaping = Escaping.QUOTED;

  /** Takes the namespaces as the producer sees them. The context has those of the output. */
  public NamespacesAsNeeded(StageContext context, Namespaces producer, Preferences preferences) {
    this.producer = producer;
    this.preferences = preferences;
    tag = new HeldTag(producer);
    needed = new NeededNamespaces(tag, preferences, context.namespaces());
    elements = context.elements();
    escaper = context.escaper();
  }

  /** Goes on from the real output, in a trial. */
  public void continueFrom(NamespacesAsNeeded real) {
    needed.continueFrom(real.needed);
  }

  @Override
  public void configure(Format format) {
    method = format.method();
    valueEscaping = Escaping.attribute(format.quote());
  }

  @Override
  public void startTag(String uri, Name name, Naming naming) throws IOException {
    release();
    // An HTML parser knows its elements only without a prefix.
    boolean asksForDefault =
        naming == Naming.LOCAL && (method == Method.HTML || method == Method.XHTML);
    tag.start(uri, name, asksForDefault ? Naming.QUALIFIED : naming, elements.depth() + 1);
    // The element counts as open while it is held.
    elements.push(name);
    isHolding = true;
    isSent = false;
  }

  /**
   * Passes on a tag that needs no declaration. If its text could need one, the tag is left open.
   */
  @Override
  public boolean tryStartTag(String uri, Name name, Naming naming, Attributes atts)
      throws IOException {
    release();

    // With preferences, a prefix in the text can lead to more declarations than its own.
    boolean needsWholeTag =
        method == Method.HTML || (needed.hasDropped() && !preferences.isEmpty());
    if (needsWholeTag || !needed.isInScope(uri, name, elements.depth() + 1)) {
      return false;
    }
    if (!needed.hasDropped() && preferences.isEmpty()) {
      return next.tryStartTag(uri, name, naming, atts);
    }
    int count = atts.getLength();
    if (count > names.length) {
      return false;
    }
    for (int i = 0; i < count; i++) {
      names[i] =
          Name.of(orEmpty(atts.getLocalName(i)), orEmpty(atts.getQName(i)), Name.OF_ATTRIBUTE);
      String value = atts.getValue(i);
      if (value == null || !needed.isInScope(orEmpty(atts.getURI(i)), names[i], value)) {
        return false;
      }
    }
    if (!needed.hasDropped()) {
      return next.tryStartTag(uri, name, naming, atts);
    }
    next.startTag(uri, name, naming);
    for (int i = 0; i < count; i++) {
      next.attribute(orEmpty(atts.getURI(i)), names[i], atts.getValue(i), valueEscaping);
    }
    isHolding = true;
    isSent = true;
    return true;
  }

  /** Continues a start tag that somebody else began, and that the later stages know of. */
  public void resumeTag(Name name) {
    tag.start("", name, Naming.QUALIFIED, elements.depth());
    tag.isStarted = true;
    isHolding = true;
    isSent = false;
  }

  @Override
  public void xmlns(String prefix, String uri, XmlnsOrigin origin, Escaping escaping) {
    producer.declare(prefix, uri, origin);
  }

  @Override
  public void attribute(String uri, Name name, String value, Escaping escaping) {
    tag.add(uri, name, value, escaping, escaper.rules());
  }

  @Override
  public void endStartTag() throws IOException {
    tag.resolve(true);
    // A tag is held only if its text could use a prefix, which it cannot in HTML. A tag with an
    // undeclared prefix is sent too, so that it is refused while the caller can still declare it.
    if (!needed.noteOffers() || tag.hasUndeclaredPrefix() || method == Method.HTML) {
      release();
    }
  }

  @Override
  public void text(char[] chars, int from, int to, Escaping escaping) throws IOException {
    if (!isHolding) {
      next.text(chars, from, to, escaping);
      return;
    }
    int taken = Math.min(to - from, Layout.LOOK_AHEAD - length);
    if (escaping != pieceEscaping) {
      endPiece();
      pieceEscaping = escaping;
    }
    if (length + taken > text.length) {
      text = Arrays.copyOf(text, 2 * (length + taken));
    }
    System.arraycopy(chars, from, text, length, taken);
    length += taken;
    if (from + taken < to || held.size() > Layout.LOOK_AHEAD) {
      release();
      next.text(chars, from + taken, to, escaping);
    }
  }

  @Override
  public boolean tryText(String whole) throws IOException {
    return !isHolding && next.tryText(whole);
  }

  @Override
  public boolean tryText(char[] chars, int from, int to) {
    return !isHolding && next.tryText(chars, from, to);
  }

  /** Whether the held text ends in the first half of a surrogate pair. */
  public boolean isInPair() {
    return length > pieceStart && Character.isHighSurrogate(text[length - 1]);
  }

  private void endPiece() {
    Escaping escaping = pieceEscaping;
    if (escaping != null) {
      int from = pieceStart;
      int to = length;
      held.add(() -> next.text(text, from, to, escaping));
      pieceStart = length;
      pieceEscaping = null;
    }
  }

  /**
   * Holds an event behind the text so far. Its size counts towards the look-ahead, so that memory
   * stays bounded.
   */
  private void hold(Action event, int size) throws IOException {
    heldSize += isHolding ? size + 1 : 0;
    if (isHolding && heldSize <= Layout.LOOK_AHEAD) {
      endPiece();
      held.add(event);
    } else {
      release();
      event.run();
    }
  }

  @Override
  public void markAsText() throws IOException {
    hold(() -> next.markAsText(), 0);
  }

  @Override
  public void endHeldText() throws IOException {
    hold(() -> next.endHeldText(), 0);
  }

  @Override
  public void reference(String name) throws IOException {
    needed.hasUnseenText = isHolding;
    hold(() -> next.reference(name), name.length());
  }

  @Override
  public void comment(char[] chars, int from, int to) throws IOException {
    char[] copy = Arrays.copyOfRange(chars, from, to);
    hold(() -> next.comment(copy, 0, copy.length), copy.length);
  }

  @Override
  public void instruction(String target, @Nullable String data) throws IOException {
    hold(() -> next.instruction(target, data), target.length() + orEmpty(data).length());
  }

  @Override
  public void endElement() throws IOException {
    release();
    int depth = elements.depth();
    next.endElement();
    needed.endElement(depth);
  }

  @Override
  public void deliverAll() throws IOException {
    sendAll();
    next.deliverAll();
  }

  /** Passes on all that is held. A start tag that can still get attributes stays open. */
  public void sendAll() throws IOException {
    if (isHolding && elements.isInTag()) {
      tag.resolve(false);
      needed.noteOffers();
      sendTag();
    } else {
      needed.hasUnseenText = isHolding;
      release();
    }
  }

  /**
   * Completes the held tag, and passes on what followed it. If the tag is refused, it stays held,
   * so nothing can follow it.
   */
  private void release() throws IOException {
    if (!isHolding) {
      return;
    }
    if (!isSent) {
      sendTag();
    } else if (length > 0 || needed.hasUnseenText) {
      declare(needed.chooseForText(text, length));
    }
    next.endStartTag();
    isHolding = false;
    needed.hasUnseenText = false;
    try {
      for (int i = 0; i < held.size(); i++) {
        held.get(i).run();
      }
      if (pieceEscaping != null) {
        next.text(text, pieceStart, length, pieceEscaping);
      }
    } finally {
      held.clear();
      heldSize = 0;
      length = 0;
      pieceStart = 0;
      pieceEscaping = null;
    }
  }

  private void sendTag() throws IOException {
    List<String> declarations = needed.choose(text, length);
    if (!tag.isStarted) {
      elements.pop();
      next.startTag(tag.uri, tag.name, Naming.QUALIFIED);
      tag.isStarted = true;
    }
    declare(declarations);
    while (tag.sent < tag.count) {
      HeldTag.Attribute attribute = tag.attributes[tag.sent++];
      next.attribute(attribute.uri, attribute.name, attribute.value, attribute.escaping);
    }
  }

  private void declare(List<String> declarations) throws IOException {
    for (int i = 0; i < declarations.size(); i += 2) {
      next.xmlns(declarations.get(i), declarations.get(i + 1), XmlnsOrigin.MAPPING, valueEscaping);
    }
  }
}
