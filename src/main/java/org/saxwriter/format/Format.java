package org.saxwriter.format;

import static java.util.Objects.requireNonNull;

import java.nio.charset.Charset;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Collections;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * How output looks. Start from a preset, and change what you need:
 *
 * <pre>{@code
 * Format format = Format.pretty().withIndent("\t").withEncoding("ISO-8859-1");
 * }</pre>
 *
 * <p>A format is an immutable value, safe to share between writers and threads. Each {@code with}
 * method states its default, and refuses a bad option at once with an {@link
 * IllegalArgumentException}. An option changes how data is spelled, not what is read back, unless
 * its description says that it <b>alters data</b>.
 */
public final class Format {
  private static final Format RAW = new Format(new FormatFields());
  private static final Format PRETTY = RAW.withIndent("  ");
  private static final Format COMPACT = RAW.withTextMode(TextMode.NORMALIZE);
  private static final Format CLASSIC =
      RAW.withBlankLineAfterDeclaration(true)
          .withEncodingLabel(EncodingLabel.WHEN_KNOWN)
          .withStandalone(Standalone.AS_SOURCE_OR_YES);
  private static final Format XHTML = RAW.withMethod(Method.XHTML);
  private static final Format HTML = RAW.withMethod(Method.HTML).withDeclaration(false);
  private static final Format TEXT = HTML.withMethod(Method.TEXT);

  private final FormatFields options;

  private Format(FormatFields options) {
    if (options.version == XmlVersion.V1_1 && !options.declaration) {
      throw new IllegalArgumentException(
          "XML 1.1 needs the declaration: without it, a parser reads XML 1.0");
    }
    this.options = options;
  }

  /**
   * {@return the default of XMLWriter} It writes {@code <?xml version="1.0" standalone="yes"?>}, a
   * blank line, and the content as given.
   */
  public static Format classic() {
    return CLASSIC;
  }

  /**
   * {@return the default of DOMOutputter} It writes {@code <?xml version="1.0" encoding="UTF-8"?>},
   * a line break, and the content as given.
   */
  public static Format raw() {
    return RAW;
  }

  /** {@return the raw format, indented by two spaces} */
  public static Format pretty() {
    return PRETTY;
  }

  /**
   * {@return the raw format without the white space between elements} It also makes each run of
   * white space in text one space, which <b>alters data</b>.
   */
  public static Format compact() {
    return COMPACT;
  }

  /**
   * {@return the raw format with {@link Method#XHTML}} A document whose root is {@code html} gets
   * {@code <!DOCTYPE html>} unless it has a DOCTYPE.
   *
   * <p>Comments, instructions and CDATA sections are guarded as in {@link #html}, so that an HTML
   * parser finds no element in them. Such a parser also ends an instruction or a DOCTYPE at its
   * first {@code >}, and a script at its first end tag. So:
   *
   * <ul>
   *   <li>An instruction that holds {@code >} and later a tag is refused. {@link
   *       #withIllegalContent} repairs it with a space after the {@code <}.
   *   <li>In the DOCTYPE, the same is escaped in an entity's value, and refused elsewhere.
   *   <li>{@code </script} in a script's CDATA section is refused.
   * </ul>
   */
  public static Format xhtml() {
    return XHTML;
  }

  /**
   * {@return the format for {@link Method#HTML}} A document whose root is {@code html} gets {@code
   * <!DOCTYPE html>} unless it has a DOCTYPE. Nothing else is added.
   *
   * <p>An HTML parser never reads part of a text, comment, instruction or CDATA section as an
   * element, however the elements are nested. A parser does not always follow the tags: it ignores
   * a {@code style} in a {@code select}, and leaves an {@code svg} at the first {@code p}. So these
   * are refused, though a parser might have read them correctly:
   *
   * <ul>
   *   <li>{@code <} followed by a letter, {@code /}, {@code !} or {@code ?}, in a {@code script}, a
   *       {@code style} or a similar element that is inside {@code svg}, {@code math}, {@code
   *       select} or {@code noscript}, or comes after a {@code frameset}. A {@code script} in a
   *       {@code select} and a {@code style} in a {@code noscript} may have it.
   *   <li>{@code </style} in a comment or an instruction anywhere inside an element named {@code
   *       style}. The same goes for {@code script} and similar elements, {@code title} and {@code
   *       textarea}.
   * </ul>
   *
   * <p>A CDATA section that holds {@code >} and later a tag is split after the tag's {@code <}.
   */
  public static Format html() {
    return HTML;
  }

  /** {@return the format for {@link Method#TEXT}} */
  public static Format text() {
    return TEXT;
  }

  /**
   * Makes the format that a stylesheet's {@code xsl:output} describes, by XSLT and XQuery
   * Serialization 3.1. XSLT's defaults <b>alter data</b> in HTML and XHTML: they indent, add a
   * {@code meta} element and escape URIs.
   *
   * <p>The html method then differs from {@link #html} in four ways:
   *
   * <ul>
   *   <li>{@code checked="checked"} is written {@code checked}.
   *   <li>Elements and comments inside {@code script}, {@code style} and the like are written, and
   *       a parser reads them back as text.
   *   <li>White space in a void element is left out.
   *   <li>Version 4 writes other namespaces as XML, and allows processing instructions. So does a
   *       page whose {@code doctype-public} names HTML 4.
   * </ul>
   *
   * @param properties as from {@code Transformer.getOutputProperties()}; their layer of defaults is
   *     not read, and unknown keys in braces are ignored
   * @return the format
   * @throws IllegalArgumentException if a value is wrong, contradicts another, or asks for
   *     character maps
   */
  public static Format fromOutputProperties(Properties properties) {
    return RAW.withOutputProperties(properties);
  }

  /**
   * Does what {@link #fromOutputProperties} does, and keeps the options that the properties leave
   * open, such as the line separator and the limits.
   *
   * @param properties as from {@code Transformer.getOutputProperties()}
   * @return the changed format
   * @throws IllegalArgumentException as {@code fromOutputProperties} does
   */
  public Format withOutputProperties(Properties properties) {
    return OutputProperties.apply(this, properties);
  }

  /**
   * Sets one output property, without turning on XSLT's defaults for the others.
   *
   * @param key a key that {@link #fromOutputProperties} knows; another one in braces is ignored
   * @param value its value
   * @return the changed format
   * @throws IllegalArgumentException if the key is unknown, or the value is wrong or not supported
   */
  public Format withOutputProperty(String key, String value) {
    return OutputProperties.apply(this, requireNonNull(key, "key"), requireNonNull(value, "value"));
  }

  Format withXsltOptions(XsltOptions xslt) {
    return with(o -> o.xsltOptions = xslt);
  }

  /** {@return the rest of the output properties, or empty if none was ever set} */
  public Optional<XsltOptions> xsltOptions() {
    return Optional.ofNullable(options.xsltOptions);
  }

  /**
   * Sets the output method. A change after the first content holds for the next document.
   *
   * @param method {@code XML} by default
   * @return the changed format
   */
  public Format withMethod(Method method) {
    return with(o -> o.method = requireNonNull(method, "method"));
  }

  /** {@return the output method} */
  public Method method() {
    return options.method;
  }

  /**
   * Puts a DOCTYPE ahead of the first element, in place of the source's. It has that element's
   * name, or in HTML the name {@code html}. Two nulls, the default, leave it to the source.
   *
   * @param publicId the public identifier or null; a writer of XML refuses it without a system
   *     identifier
   * @param systemId the system identifier or null
   * @return the changed format
   * @throws IllegalArgumentException if no DOCTYPE can hold an identifier
   */
  public Format withDoctype(@Nullable String publicId, @Nullable String systemId) {
    if (publicId != null && !publicId.matches("[-\\w \r\n'()+,./:=?;!*#@$%]*")) {
      throw new IllegalArgumentException("Not a public identifier: \"" + publicId + "\"");
    }
    if (systemId != null && systemId.contains("\"") && systemId.contains("'")) {
      throw new IllegalArgumentException(
          "A system identifier cannot contain both kinds of quote: " + systemId);
    }
    return with(o -> o.doctypePublic = publicId).with(o -> o.doctypeSystem = systemId);
  }

  /** {@return the public identifier of the format's DOCTYPE, if any} */
  public Optional<String> doctypePublic() {
    return Optional.ofNullable(options.doctypePublic);
  }

  /** {@return the system identifier of the format's DOCTYPE, if any} */
  public Optional<String> doctypeSystem() {
    return Optional.ofNullable(options.doctypeSystem);
  }

  /**
   * Sets whether a document in UTF-8, UTF-16BE or UTF-16LE starts with a byte order mark. With a
   * mark, the last two are declared as UTF-16. A stream in the charset UTF-16 always has one.
   *
   * @param mark false by default
   * @return the changed format
   */
  public Format withByteOrderMark(boolean mark) {
    return with(o -> o.byteOrderMark = mark);
  }

  /** {@return whether a document starts with a byte order mark} */
  public boolean byteOrderMark() {
    return options.byteOrderMark;
  }

  /**
   * Turns indentation on or off. Only an element that holds child nodes and no text is laid out, so
   * text never changes. Prose, listings and signed documents are left alone, where the DTD, a
   * well-known vocabulary or the document so far shows them. Text that comes too late to be left
   * alone is refused.
   *
   * @param indent spaces and tabs for one level, {@code ""} to break lines without indenting, or
   *     null for no layout
   * @return the changed format
   * @throws IllegalArgumentException if it holds anything else
   */
  public Format withIndent(@Nullable String indent) {
    if (indent != null && !indent.chars().allMatch(c -> c == ' ' || c == '\t')) {
      throw new IllegalArgumentException(
          "An indent must be white space, made of spaces and tabs only: \"" + indent + "\"");
    }
    return with(o -> o.indent = indent);
  }

  /** {@return one level of indentation, or empty if indentation is off} */
  public Optional<String> indent() {
    return Optional.ofNullable(options.indent);
  }

  /**
   * Sets the line break that the writer adds. No value that is read back depends on it.
   *
   * @param separator LF by default
   * @return the changed format
   */
  public Format withLineSeparator(LineSeparator separator) {
    return with(o -> o.lineSeparator = requireNonNull(separator, "separator"));
  }

  /** {@return the line break that the writer adds} */
  public LineSeparator lineSeparator() {
    return options.lineSeparator;
  }

  /**
   * Turns the XML declaration on or off. Without one, the output is a fragment: it may have any
   * number of roots, and text between them.
   *
   * @param declaration true by default
   * @return the changed format
   * @throws IllegalArgumentException if turned off for XML 1.1
   */
  public Format withDeclaration(boolean declaration) {
    return with(o -> o.declaration = declaration);
  }

  /** {@return whether a document gets an XML declaration} */
  public boolean declaration() {
    return options.declaration;
  }

  /**
   * Sets whether a blank line follows the XML declaration.
   *
   * @param blankLine true in {@link #classic()} only
   * @return the changed format
   */
  public Format withBlankLineAfterDeclaration(boolean blankLine) {
    return with(o -> o.blankLineAfterDeclaration = blankLine);
  }

  /** {@return whether a blank line follows the XML declaration} */
  public boolean blankLineAfterDeclaration() {
    return options.blankLineAfterDeclaration;
  }

  /**
   * Sets whether the writer adds line breaks outside the root: after the XML declaration, around a
   * comment or the DOCTYPE, and at the end. Without them and without indentation, a message is on
   * one line, unless its own text has line breaks.
   *
   * @param breaks true by default
   * @return the changed format
   * @since 1.2
   */
  public Format withOuterLineBreaks(boolean breaks) {
    return with(o -> o.outerLineBreaks = breaks);
  }

  /**
   * {@return whether the writer adds line breaks outside the root}
   *
   * @since 1.2
   */
  public boolean outerLineBreaks() {
    return options.outerLineBreaks;
  }

  /**
   * Sets when the XML declaration names the encoding.
   *
   * @param label {@code WHEN_KNOWN} in {@link #classic()}, otherwise {@code ALWAYS}
   * @return the changed format
   */
  public Format withEncodingLabel(EncodingLabel label) {
    return with(o -> o.encodingLabel = requireNonNull(label, "label"));
  }

  /** {@return when the XML declaration names the encoding} */
  public EncodingLabel encodingLabel() {
    return options.encodingLabel;
  }

  /**
   * Sets what the XML declaration says about {@code standalone}.
   *
   * @param standalone {@code AS_SOURCE_OR_YES} in {@link #classic()}, otherwise {@code AS_SOURCE}
   * @return the changed format
   */
  public Format withStandalone(Standalone standalone) {
    return with(o -> o.standalone = requireNonNull(standalone, "standalone"));
  }

  /** {@return what the XML declaration says about {@code standalone}} */
  public Standalone standalone() {
    return options.standalone;
  }

  /**
   * Sets the encoding: the one to write a stream in, or the one that a {@code Writer} is known to
   * have.
   *
   * <p><b>The name in the XML declaration</b> is the registered one, such as {@code windows-874}
   * for {@code MS874}. A charset that has none is declared by the name that the writer was given. A
   * format does not keep that name, so it uses the JDK's name without its {@code x-}, such as
   * {@code EUC-TW}.
   *
   * <p><b>An {@code OutputStreamWriter} with another charset.</b> If both charsets extend ASCII,
   * the declaration names this one and only ASCII is written, so a non-ASCII name or comment is
   * refused. Any other conflict, such as with UTF-16, makes the writer throw an {@code
   * IllegalArgumentException}.
   *
   * <p><b>Characters that count as missing</b> from a charset, and so become references:
   *
   * <ul>
   *   <li>those that would be decoded as another, such as the yen sign in Shift_JIS;
   *   <li>those whose bytes iconv or Python refuses, such as the euro sign in GBK, half-width
   *       katakana in ISO-2022-JP, and private-use characters in GBK, GB18030, windows-949 and
   *       windows-950;
   *   <li>all but ASCII in ISCII and the two ISO-2022-CN charsets, where neighbouring characters
   *       change each other.
   * </ul>
   *
   * <p><b>Java and iconv</b>, which libxml2 uses, have different tables for some charsets. Java
   * reads these characters back unchanged, and iconv does not:
   *
   * <ul>
   *   <li>Shift_JIS: the backslash and the tilde, which become a yen sign and an overline, and
   *       U+2014;
   *   <li>EUC-JP and ISO-2022-JP: U+2014;
   *   <li>GBK: U+2641;
   *   <li>Big5: 260 characters, most of them kana and Cyrillic;
   *   <li>IBM1047, and any EBCDIC charset through an {@code OutputStreamWriter}: the line feed,
   *       which is 0x15 there. On a stream in another EBCDIC charset it is 0x25;
   *   <li>IBM290, IBM868, IBM918 and several of IBM's unregistered charsets: many characters, of
   *       which iconv refuses some.
   * </ul>
   *
   * @param encoding a charset's name or alias, or null (the default) to leave it to the destination
   * @return the changed format
   * @throws IllegalArgumentException if the charset is unknown, or cannot encode XML's markup
   */
  public Format withEncoding(@Nullable String encoding) {
    Charset charset = encoding == null ? null : Encodings.forName(encoding);
    return with(o -> o.encoding = charset);
  }

  /** {@return the encoding, or empty if it is left to the destination} */
  public Optional<Charset> encoding() {
    return Optional.ofNullable(options.encoding);
  }

  /**
   * Sets the version of XML.
   *
   * @param version {@code AS_SOURCE} by default
   * @return the changed format
   * @throws IllegalArgumentException for XML 1.1 while the declaration is off
   */
  public Format withVersion(XmlVersion version) {
    return with(o -> o.version = requireNonNull(version, "version"));
  }

  /** {@return the version of XML} */
  public XmlVersion version() {
    return options.version;
  }

  /**
   * Sets the character around attribute values.
   *
   * @param quote {@code "} (the default) or {@code '}
   * @return the changed format
   * @throws IllegalArgumentException for any other character
   */
  public Format withQuote(char quote) {
    if (quote != '"' && quote != '\'') {
      throw new IllegalArgumentException("The quote must be \" or ', not " + quote);
    }
    return with(o -> o.quote = quote);
  }

  /** {@return the character around attribute values} */
  public char quote() {
    return options.quote;
  }

  /**
   * Sets how an element without content is spelled.
   *
   * @param spelling {@code COLLAPSED} by default
   * @return the changed format
   */
  public Format withEmptyElements(EmptyElements spelling) {
    return with(o -> o.emptyElements = requireNonNull(spelling, "spelling"));
  }

  /** {@return how an element without content is spelled} */
  public EmptyElements emptyElements() {
    return options.emptyElements;
  }

  /**
   * Sets what happens to white space in text. Every mode but {@code PRESERVE} <b>alters data</b>.
   *
   * @param mode {@code NORMALIZE} in {@link #compact()}, otherwise {@code PRESERVE}
   * @return the changed format
   */
  public Format withTextMode(TextMode mode) {
    return with(o -> o.textMode = requireNonNull(mode, "mode"));
  }

  /** {@return what happens to white space in text} */
  public TextMode textMode() {
    return options.textMode;
  }

  /**
   * Lists the elements whose text is written as CDATA sections. They are never indented inside.
   *
   * @param names each {@code local} for that name in any namespace, or <code>{uri}local</code>
   * @return the changed format
   * @throws IllegalArgumentException if a name has neither form
   */
  public Format withCdataElements(String... names) {
    return with(o -> o.cdataElements = elementNames(names));
  }

  /** {@return the elements whose text is written as CDATA sections} */
  public Set<String> cdataElements() {
    return options.cdataElements;
  }

  /**
   * Lists the elements that are never indented, trimmed or normalized inside.
   *
   * @param names each {@code local} for that name in any namespace, or <code>{uri}local</code>
   * @return the changed format
   * @throws IllegalArgumentException if a name has neither form
   */
  public Format withVerbatimElements(String... names) {
    return with(o -> o.verbatimElements = elementNames(names));
  }

  /** {@return the elements that are never indented, trimmed or normalized inside} */
  public Set<String> verbatimElements() {
    return options.verbatimElements;
  }

  /**
   * Sets whether a producer's namespace declarations are only offers, so that the prefixes from
   * {@code setPrefix} and {@code forceNSDecl} win. A namespace that those name is declared where
   * the producer declares it, under the chosen prefix. Any other prefix is declared on each element
   * that uses it: in a name, in an attribute's value, or in the first 16,384 characters of the text
   * before its first child element. The prefix in an {@code xsi:type} changes as a name's does. An
   * XSLT element keeps its other declarations.
   *
   * <p>This <b>alters data</b> if later text uses a prefix, or if another value relies on a default
   * namespace that the caller has moved. A start tag is held back while its text is searched, so
   * that text may be refused by a later call than the one that brought it.
   *
   * @param asNeeded false by default, which writes every declaration; a change after the first
   *     content holds for the next document
   * @return the changed format
   * @since 1.2
   */
  public Format withNamespacesAsNeeded(boolean asNeeded) {
    return with(o -> o.namespacesAsNeeded = asNeeded);
  }

  /**
   * {@return whether namespaces are declared only where they are needed}
   *
   * @since 1.2
   */
  public boolean namespacesAsNeeded() {
    return options.namespacesAsNeeded;
  }

  /**
   * Sets the order of attributes.
   *
   * @param order {@code AS_GIVEN} by default
   * @return the changed format
   */
  public Format withAttributeOrder(AttributeOrder order) {
    return with(o -> o.attributeOrder = requireNonNull(order, "order"));
  }

  /** {@return the order of attributes} */
  public AttributeOrder attributeOrder() {
    return options.attributeOrder;
  }

  /**
   * Sets whether each attribute gets a line of its own, in an indented tag that has several.
   *
   * @param perLine false by default; without an indent it has no effect
   * @return the changed format
   */
  public Format withAttributePerLine(boolean perLine) {
    return with(o -> o.attributePerLine = perLine);
  }

  /** {@return whether each attribute gets a line of its own} */
  public boolean attributePerLine() {
    return options.attributePerLine;
  }

  /**
   * Sets the width past which an indented start tag gets a line for each attribute. Text is never
   * wrapped.
   *
   * @param characters the most for a tag and its indentation, or 0, the default, for any; without
   *     an indent it has no effect
   * @return the changed format
   * @throws IllegalArgumentException if it is negative
   */
  public Format withLineWidth(int characters) {
    if (characters < 0) {
      throw new IllegalArgumentException("The line width cannot be negative: " + characters);
    }
    return with(o -> o.lineWidth = characters);
  }

  /** {@return the line width, or 0 if there is none} */
  public int lineWidth() {
    return options.lineWidth;
  }

  /**
   * Sets whether all non-ASCII text and attribute values become character references. Names,
   * comments and processing instructions cannot hold references, and stay as they are.
   *
   * @param escaped false by default
   * @return the changed format
   */
  public Format withNonAsciiEscaped(boolean escaped) {
    return with(o -> o.nonAsciiEscaped = escaped);
  }

  /** {@return whether all non-ASCII text becomes character references} */
  public boolean nonAsciiEscaped() {
    return options.nonAsciiEscaped;
  }

  /**
   * Sets what happens to content that XML cannot hold. Replacing or dropping it <b>alters data</b>.
   *
   * @param policy {@code REFUSE} by default
   * @return the changed format
   */
  public Format withIllegalContent(IllegalContent policy) {
    return with(o -> o.illegalContent = requireNonNull(policy, "policy"));
  }

  /** {@return what happens to content that XML cannot hold} */
  public IllegalContent illegalContent() {
    return options.illegalContent;
  }

  /**
   * Brings text and attribute values into one of Unicode's normalization forms, which <b>alters
   * data</b>.
   *
   * @param form the form; null, the default, leaves the characters as they are
   * @return the changed format
   */
  public Format withNormalization(Normalizer.@Nullable Form form) {
    return with(o -> o.normalization = form);
  }

  /** {@return the normalization form of text and attribute values, if any} */
  public Optional<Normalizer.Form> normalization() {
    return Optional.ofNullable(options.normalization);
  }

  /**
   * Sets whether JAXP's two output-escaping processing instructions are honoured, as stylesheets
   * with {@code disable-output-escaping} need. The text between them is then raw output, which
   * <b>alters data</b> and can be ill-formed. A parsed document can carry these instructions too,
   * so turn this on for trusted input only.
   *
   * @param honoured false by default: the instructions are dropped, and a {@code <} or {@code &}
   *     between them is refused
   * @return the changed format
   */
  public Format withOutputEscapingPIs(boolean honoured) {
    return with(o -> o.outputEscapingPIs = honoured);
  }

  /** {@return whether JAXP's output-escaping processing instructions are honoured} */
  public boolean outputEscapingPIs() {
    return options.outputEscapingPIs;
  }

  /**
   * Sets how deep elements may nest.
   *
   * @param levels 10,000 by default
   * @return the changed format
   * @throws IllegalArgumentException if it is less than 1
   */
  public Format withMaxDepth(int levels) {
    if (levels < 1) {
      throw new IllegalArgumentException("The depth limit must be at least 1, not " + levels);
    }
    return with(o -> o.maxDepth = levels);
  }

  /** {@return how deep elements may nest} */
  public int maxDepth() {
    return options.maxDepth;
  }

  /**
   * Turns on all that keeps the look of a parsed file: {@link #withLinesKept}, {@link
   * #withReferencesKept}, {@link #withDefaultsOmitted}, {@link #withTagsKept} and {@link
   * #withLineSeparatorEverywhere}. SAX does not tell a file's line separator or byte order mark, so
   * set those, the encoding and the declaration as the file has them. Inside a tag or the DOCTYPE,
   * the writer uses its own quotes and spacing.
   *
   * @return the changed format
   */
  public Format withSourceLook() {
    return withLinesKept(true)
        .withReferencesKept(true)
        .withDefaultsOmitted(true)
        .withTagsKept(true)
        .withLineSeparatorEverywhere(true);
  }

  /**
   * Sets whether indentation only corrects the white space that follows a line break. No break is
   * added or removed, so blank lines, end-of-line comments and touching elements stay. The line
   * breaks outside the root are the writer's own, since SAX does not report them.
   *
   * @param kept false by default; it counts only with {@link TextMode#PRESERVE}
   * @return the changed format
   */
  public Format withLinesKept(boolean kept) {
    return with(o -> o.linesKept = kept);
  }

  /** {@return whether indentation adds and removes no line break} */
  public boolean linesKept() {
    return options.linesKept;
  }

  /**
   * Sets whether all white space between elements is layout, also where it has no line break. It
   * also turns off the rules for prose, listings, signatures and late text. In {@code <p><b>a</b>
   * <i>b</i></p>} that <b>alters data</b>.
   *
   * @param data false by default
   * @return the changed format
   */
  public Format withAllData(boolean data) {
    return with(o -> o.allData = data);
  }

  /** {@return whether all white space between elements is layout} */
  public boolean allData() {
    return options.allData;
  }

  /**
   * Sets whether the line separator also stands for each line feed in text, comments, processing
   * instructions and CDATA sections, where a parser reads it back as one.
   *
   * @param everywhere false by default; a change after the first content holds for the next
   *     document
   * @return the changed format
   */
  public Format withLineSeparatorEverywhere(boolean everywhere) {
    return with(o -> o.lineSeparatorEverywhere = everywhere);
  }

  /** {@return whether the line separator also stands for line feeds in the data} */
  public boolean lineSeparatorEverywhere() {
    return options.lineSeparatorEverywhere;
  }

  /**
   * Sets whether entity and character references in content stay references. That takes a producer
   * that reports their bounds exactly, as Xerces does. The JDK's parser reports an entity's text
   * too late, so its entities are expanded. If a filter changes the text of a reference, the new
   * text is written. If it changes an entity that is external, or holds markup or references, the
   * writer refuses, since the reference would lose the change.
   *
   * @param kept false by default
   * @return the changed format
   */
  public Format withReferencesKept(boolean kept) {
    return with(o -> o.referencesKept = kept);
  }

  /** {@return whether references in content stay references} */
  public boolean referencesKept() {
    return options.referencesKept;
  }

  /**
   * Sets whether attributes that only the DTD gave are left out, while the DOCTYPE that gives them
   * is written.
   *
   * @param omitted false by default
   * @return the changed format
   */
  public Format withDefaultsOmitted(boolean omitted) {
    return with(o -> o.defaultsOmitted = omitted);
  }

  /** {@return whether attributes that only the DTD gave are left out} */
  public boolean defaultsOmitted() {
    return options.defaultsOmitted;
  }

  /**
   * Sets whether tags keep as much of their form as SAX tells. {@code <a></a>} stays that, by the
   * source's {@code Locator}. Namespace declarations keep their place, if the parser's {@code
   * namespace-prefixes} feature is on.
   *
   * @param kept false by default
   * @return the changed format
   */
  public Format withTagsKept(boolean kept) {
    return with(o -> o.tagsKept = kept);
  }

  /** {@return whether tags keep the form that they have in the source} */
  public boolean tagsKept() {
    return options.tagsKept;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Format that
        && (other == this || options.values().equals(that.options.values()));
  }

  @Override
  public int hashCode() {
    return options.values().hashCode();
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(", ", "Format[", "]");
    options.values().forEach((name, value) -> text.add(name + "=" + value));
    return text.toString();
  }

  private Format with(Consumer<FormatFields> change) {
    FormatFields changed = options.copy();
    change.accept(changed);
    return new Format(changed);
  }

  private static Set<String> elementNames(String[] names) {
    for (String name : names) {
      if (!name.matches("(\\{[^}]*})?[^\\s:{}]+")) {
        throw new IllegalArgumentException(
            "Name an element as local or {uri}local, without a prefix: \"" + name + "\"");
      }
    }
    return Collections.unmodifiableSet(new TreeSet<>(Arrays.asList(names)));
  }
}
