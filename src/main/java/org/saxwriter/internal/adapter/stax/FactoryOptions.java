package org.saxwriter.internal.adapter.stax;

import static java.util.Map.entry;
import static javax.xml.stream.XMLInputFactory.IS_NAMESPACE_AWARE;
import static javax.xml.stream.XMLOutputFactory.IS_REPAIRING_NAMESPACES;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.saxwriter.format.EmptyElements;
import org.saxwriter.format.Format;
import org.saxwriter.internal.core.SystemDefaults;
import org.saxwriter.internal.xml.Advice;
import org.saxwriter.internal.xml.Setting;

/**
 * The properties of one factory, which are Stax2's and Woodstox's. Immutable.
 *
 * @param values the properties that have been set
 * @param standard the format where none has been set
 */
public record FactoryOptions(Map<String, Object> values, Format standard) {
  public static final String EMPTY_ELEMENTS = "org.codehaus.stax2.automaticEmptyElements";
  public static final String CLOSES_OUTPUT = "org.codehaus.stax2.autoCloseOutput";
  public static final String PREFIX = "org.codehaus.stax2.automaticNsPrefix";
  public static final String TEXT_ESCAPER = "org.codehaus.stax2.textEscaper";
  public static final String VALUE_ESCAPER = "org.codehaus.stax2.attrValueEscaper";
  static final String ENDS_ELEMENTS = "com.ctc.wstx.automaticEndElements";
  static final String IS_DOCUMENT = "com.ctc.wstx.outputValidateStructure";
  static final String CDATA_AS_TEXT = "com.ctc.wstx.outputCDataAsText";
  static final String CHAR_HANDLER = "com.ctc.wstx.outputInvalidCharHandler";
  static final String EMPTY_HANDLER = "com.ctc.wstx.outputEmptyElementHandler";
  static final String STREAM = "com.ctc.wstx.outputUnderlyingStream";
  static final String WRITER = "com.ctc.wstx.outputUnderlyingWriter";
  private static final String SPACED = "com.ctc.wstx.addSpaceAfterEmptyElem";
  static final String FIXES_CONTENT = "com.ctc.wstx.outputFixContent";

  /**
   * The boolean properties and their defaults. Those from {@code supportsXml11} on are accepted but
   * change nothing, since no check can be turned off.
   */
  private static final Map<String, Boolean> SWITCHES =
      Map.ofEntries(
          entry(IS_REPAIRING_NAMESPACES, false),
          entry(EMPTY_ELEMENTS, true),
          entry(CLOSES_OUTPUT, false),
          entry(ENDS_ELEMENTS, true),
          entry(IS_DOCUMENT, true),
          entry(CDATA_AS_TEXT, false),
          entry(SPACED, false),
          entry(FIXES_CONTENT, false),
          entry(IS_NAMESPACE_AWARE, true),
          entry("org.codehaus.stax2.supportsXml11", true),
          entry("com.ctc.wstx.useDoubleQuotesInXmlDecl", true),
          entry("com.ctc.wstx.outputEscapeCr", true),
          entry("com.ctc.wstx.outputValidateAttr", true),
          entry("com.ctc.wstx.outputValidateContent", true),
          entry("com.ctc.wstx.outputValidateNames", true),
          entry("com.ctc.wstx.copyDefaultAttrs", true));

  private static final String NAME = "org.codehaus.stax2.implName";
  private static final Set<String> OBJECTS =
      Set.of(
          StreamWriter.FORMAT,
          PREFIX,
          TEXT_ESCAPER,
          VALUE_ESCAPER,
          CHAR_HANDLER,
          EMPTY_HANDLER,
          STREAM,
          WRITER,
          NAME,
          "javax.xml.stream.reporter");

  private static final String FRAGMENT_CALL =
      "with " + IS_DOCUMENT + " off, leaving out writeStartDocument";
  private static final Advice WITH_FORMAT = Advice.FORMAT.with(Setting.FRAGMENT, FRAGMENT_CALL);
  private static final Advice WITHOUT_FORMAT =
      SystemDefaults.ADVICE
          .with(Setting.FRAGMENT, FRAGMENT_CALL)
          .with(Setting.VERSION, "writeStartDocument");

  /** Throws an IllegalArgumentException for a system property that makes no sense. */
  public FactoryOptions() {
    this(Map.of(NAME, "saxwriter"), SystemDefaults.applyTo(Format.raw()));
  }

  public static boolean has(@Nullable String name) {
    return name != null && (SWITCHES.containsKey(name) || OBJECTS.contains(name));
  }

  private static void check(String name) {
    if (!has(name)) {
      throw new IllegalArgumentException("The property " + name + " is not supported");
    }
  }

  public @Nullable Object get(String name) {
    check(name);
    return values.getOrDefault(name, SWITCHES.get(name));
  }

  public boolean isOn(String name) {
    return Boolean.TRUE.equals(get(name));
  }

  public FactoryOptions with(String name, @Nullable Object value) {
    check(name);
    Map<String, Object> changed = new HashMap<>(values);
    if (SWITCHES.containsKey(name)) {
      changed.put(name, toSwitch(name, value));
    } else if (value == null) {
      changed.remove(name);
    } else {
      changed.put(name, name.equals(StreamWriter.FORMAT) ? toFormat(value) : value);
    }
    return new FactoryOptions(changed, standard);
  }

  public static boolean toSwitch(String name, @Nullable Object value) {
    String text = String.valueOf(value);
    if (!text.equals("true") && !text.equals("false")) {
      throw new IllegalArgumentException(name + " must be true or false, not " + text);
    }
    return text.equals("true");
  }

  public static Format toFormat(Object value) {
    if (value instanceof Format format) {
      return format;
    }
    throw new IllegalArgumentException(StreamWriter.FORMAT + " must be a Format, not " + value);
  }

  /** Whether the output has line breaks outside its root. */
  boolean breaksLines() {
    return values.containsKey(StreamWriter.FORMAT) || standard.indent().isPresent();
  }

  Advice advice() {
    return values.containsKey(StreamWriter.FORMAT) ? WITH_FORMAT : WITHOUT_FORMAT;
  }

  Format format() {
    Format format = (Format) values.getOrDefault(StreamWriter.FORMAT, standard);
    return isOn(SPACED) ? format.withEmptyElements(EmptyElements.SPACED) : format;
  }
}
