package org.saxwriter.internal.core;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.saxwriter.format.Format;
import org.saxwriter.format.XmlVersion;
import org.saxwriter.internal.markup.ElementStack;
import org.saxwriter.internal.markup.MethodChecks;
import org.saxwriter.internal.markup.namespaces.Bindings;
import org.saxwriter.internal.markup.namespaces.TagTrial;
import org.saxwriter.internal.output.CharRules;
import org.saxwriter.internal.output.charsets.Destination;
import org.saxwriter.internal.stage.layout.Unindented;
import org.saxwriter.internal.xml.Name;
import org.saxwriter.internal.xml.Prose;
import org.saxwriter.internal.xml.Refusal;
import org.saxwriter.internal.xml.Setting;
import org.xml.sax.Locator;

/**
 * The state of a {@link Serializer}, and the questions that adapters ask about it. This superclass
 * only keeps the questions in a file of their own: the events are in the subclass.
 */
public abstract sealed class SerializerState permits Serializer {
  final Settings settings;
  final ElementStack elements;
  final TopLevel top;

  /** Why the output takes no more events, if it does not. */
  @Nullable Throwable failure;

  /** Whether the writer has been closed. */
  boolean isClosed;

  SerializerState(Settings settings, ElementStack elements, Bindings scope) {
    this.elements = elements;
    this.settings = settings;
    top = new TopLevel(settings, elements, scope);
  }

  public Format format() {
    return settings.format;
  }

  public Destination destination() {
    return settings.destination;
  }

  public @Nullable String preferredPrefix(String uri) {
    return settings.preferences.preferred(uri);
  }

  /** Whether a parser sends the events, and the caller wants the default namespace for some URI. */
  public boolean mayTakeParsedDefault() {
    return (lineOf(top.locator) > 0 || lineOf(top.nestedLocator) > 0)
        && settings.preferences.isChosen("");
  }

  /**
   * The rules for characters. Before the first content they follow the format alone, since a source
   * has not yet told its XML version.
   */
  public CharRules rules() {
    return top.document != null
        ? top.document.escaper.rules()
        : settings.rules(settings.format.version() == XmlVersion.V1_1, OutputStart.DECLARED);
  }

  /** What stopped the output, or null if nothing has. Closing the writer does not count. */
  public @Nullable Throwable failure() {
    return failure instanceof ClosedException ? null : failure;
  }

  public boolean isClosed() {
    return isClosed;
  }

  public boolean hasFailed() {
    return failure != null;
  }

  /** A number that changes when anything is written, or an element is started. */
  public long progress() {
    return elements.depth() + (top.document == null ? 0 : 1 + top.document.buffer.offset());
  }

  /** Whether any of the present output has reached the destination. */
  public boolean hasDelivered() {
    return top.document != null && top.document.buffer.delivered() > 0;
  }

  /** Whether the output was started as a document. It may have no content yet. */
  public boolean isStarted() {
    return top.start != OutputStart.NONE;
  }

  public Position position() {
    return top.document == null ? Position.UNOPENED : top.document.position;
  }

  /** How many elements are open, counting one whose start tag is. */
  public int depth() {
    return elements.depth();
  }

  /** The open element at a level, where the outermost is at zero. */
  public Name element(int level) {
    return elements.get(level);
  }

  /** Whether a start tag still takes attributes. */
  public boolean isInTag() {
    return elements.isInTag();
  }

  /** The namespace declarations in scope. */
  public Bindings scope() {
    return top.scope;
  }

  public boolean isFragment() {
    return top.document != null && top.document.isFragment;
  }

  /** Whether the output method is xml or xhtml, and output has begun. */
  public boolean isXml() {
    return top.document != null && top.document.method.isXml();
  }

  /** Why the root has not been laid out, if a user would not expect that. */
  public @Nullable Unindented unindented() {
    return top.document == null ? null : top.document.pipeline.unindented();
  }

  /** What is known of the prose in the present output. */
  public Prose prose() {
    return top.prose;
  }

  /** Whether the text so far ends in the first half of a surrogate pair. */
  public boolean isInPair() {
    OutputDocument document = top.document;
    return document != null
        && (document.escaper.isInPair()
            || (document.asNeeded != null && document.asNeeded.isInPair()));
  }

  /** Whether the output is XML, and a parser would expand a reference to this entity in it. */
  public boolean expands(String entity) {
    return top.document != null && top.document.expands(entity);
  }

  /** Whether the output's DOCTYPE gives an element of this qName an attribute with this value. */
  public boolean givesDefault(String element, String attribute, String value) {
    return top.document != null && top.document.givesDefault(element, attribute, value);
  }

  /** Whether a comment or an instruction would now belong to a DOCTYPE that is being ignored. */
  public boolean ignoresNodes() {
    return top.document != null && top.document.ignoresNodes();
  }

  /** The path of the open elements, for a message. */
  public String path() {
    return elements.path(null);
  }

  /** The message of a refusal, with the place where it happened. */
  public String explain(Refusal refusal) {
    int line = lineOf(top.nestedLocator) > 0 ? lineOf(top.nestedLocator) : lineOf(top.locator);
    String place = "at " + elements.path(refusal.tag()) + (line > 0 ? ", line " + line : "");
    return settings.kind.wording().apply(refusal) + " (" + place + ")";
  }

  private static int lineOf(@Nullable Locator locator) {
    return locator == null ? -1 : locator.getLineNumber();
  }

  // Checks that write nothing, for a caller that must stay usable after a refusal

  /** The name of an attribute, which in HTML need not be an XML name. Either part may be empty. */
  public Name attributeName(String localName, String qName) {
    try {
      return localName.isEmpty()
          ? Name.of(qName, Name.OF_ATTRIBUTE)
          : Name.of(localName, qName, Name.OF_ATTRIBUTE);
    } catch (Refusal refusal) {
      if (method() != OutputMethod.HTML || !(qName.isEmpty() || qName.endsWith(localName))) {
        throw refusal;
      }
      return Name.ofHtmlAttribute(qName.isEmpty() ? localName : qName);
    }
  }

  private OutputMethod method() {
    return top.document != null ? top.document.method : OutputMethod.of(settings.format);
  }

  /** A copy of the output method's own checks, or null if it has none. */
  public @Nullable MethodChecks trialChecks() {
    if (top.document != null) {
      return top.document.pipeline.trialChecks();
    }
    return new OutputDocument(
            settings.forTrial(),
            new ElementStack(),
            new Bindings(),
            new Prose(),
            OutputStart.NONE,
            null,
            null,
            null)
        .pipeline.trialChecks();
  }

  /** Whether the element of the open start tag will declare this prefix for its own namespace. */
  public boolean takesPrefix(String prefix) {
    return top.document != null && top.document.namespaces.isTakenByElement(prefix);
  }

  /** Refuses to go on after a failure. */
  public void checkUsable() {
    if (failure != null) {
      throw FailedStage.refusal();
    }
  }

  /** Refuses an element that would be nested too deep. */
  public void checkDepth() {
    int limit = settings.format.maxDepth();
    if (elements.depth() >= limit) {
      throw new Refusal("the element", "it is nested deeper than " + limit + " levels")
          .withRemedy(Setting.MAX_DEPTH, "raises the limit");
    }
  }

  /** Refuses an end tag unless it has the innermost element's name or local name, or none. */
  public void checkEnd(String name) {
    elements.checkEnd(name);
  }

  /** Refuses an attribute that the open start tag has. */
  public void checkNew(String uri, Name name) {
    requireNonNull(top.document).namespaces.checkNew(uri, name);
  }

  /**
   * Refuses a start tag that could not be written next, because a prefix is undeclared or two
   * attributes are duplicates. {@code declared} holds declarations that the open tag has yet to
   * get.
   */
  public void checkTag(
      String uri, Name name, Map<Name, String> attributes, Map<String, String> declared) {
    OutputDocument document = top.document;
    UnaryOperator<String> scope =
        document == null || elements.depth() == 0
            ? null
            : prefix -> declared.getOrDefault(prefix, document.namespaces.uriOnceResolved(prefix));
    boolean isFragment = document != null ? document.isFragment : makesFragments(settings.format);
    new TagTrial(settings.preferences, rules(), scope).run(uri, name, attributes, !isFragment);
  }

  /** Whether a format makes a fragment even of output that is started as a document. */
  public static boolean makesFragments(Format format) {
    return !format.declaration() || !OutputMethod.of(format).isXml();
  }

  /** Stops a writer that has been closed, which is not a failure of its output. */
  static final class ClosedException extends IOException {
    private static final long serialVersionUID = 1;

    ClosedException() {
      super("it has been closed");
    }
  }
}
