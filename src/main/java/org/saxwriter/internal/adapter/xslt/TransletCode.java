package org.saxwriter.internal.adapter.xslt;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.transform.OutputKeys;
import javax.xml.transform.Templates;
import javax.xml.transform.Transformer;
import org.jspecify.annotations.Nullable;

/**
 * Finds out what JAXP does not report of a stylesheet that the JDK has compiled. The JDK compiles
 * it to a class, and the names in that class show which features it uses. Reading the stylesheet's
 * files a second time instead could load what the engine was forbidden to.
 */
public final class TransletCode {
  /** In a class file, this follows the name of a field that is given a string. */
  private static final String IS_GIVEN_STRING =
      "(\\x01..Ljava/lang/String;)?\\x0c.{4}\\x09.{4}\\x01..[^\\x00-\\x1f]*\\x08";

  /** For each output property that the JDK may fail to report, the sign that it is set. */
  private static final Map<String, Pattern> SIGNS =
      Map.of(
          OutputKeys.OMIT_XML_DECLARATION,
          constant("_omitHeader", ""),
          OutputKeys.STANDALONE,
          constant("_standalone", ""),
          OutputKeys.CDATA_SECTION_ELEMENTS,
          constant("addCdataElement", ""),
          OutputKeys.DOCTYPE_SYSTEM,
          constant("_doctypeSystem", IS_GIVEN_STRING),
          OutputKeys.DOCTYPE_PUBLIC,
          constant("_doctypePublic", IS_GIVEN_STRING),
          "indent_amount",
          constant("_indentamount", ""));

  private static final Pattern INDENTS = constant("_indent", "");
  private static final Pattern HAS_VERSION = constant("_version", "");
  private static final Pattern WRITES_FILES = constant("openOutputHandler", "");

  /** The signs that the class has, or null for another engine's stylesheet. */
  private final @Nullable Set<Pattern> found;

  /**
   * Looks at a stylesheet, best before its first use: the JDK cannot serialize every one after
   * that.
   */
  public TransletCode(Templates templates) {
    found = EngineKind.of(templates) == EngineKind.XSLTC ? signsIn(classFiles(templates)) : null;
  }

  /** Code that cannot be had may do anything, so it counts as having every sign. */
  private static Set<Pattern> signsIn(String code) {
    return Stream.concat(SIGNS.values().stream(), Stream.of(INDENTS, HAS_VERSION, WRITES_FILES))
        .filter(sign -> code.isEmpty() || sign.matcher(code).find())
        .collect(Collectors.toSet());
  }

  /** The job of a new transformer for this stylesheet. */
  public Job jobOf(Transformer unchanged) {
    return found != null && needsEngine(found, unchanged.getOutputProperties())
        ? Job.ENGINES_STYLESHEET
        : Job.STYLESHEET;
  }

  /** Matches a name among the constants of a class file, where its length stands ahead of it. */
  private static Pattern constant(String name, String after) {
    return Pattern.compile(
        Pattern.quote("\1\0" + (char) name.length() + name) + after, Pattern.DOTALL);
  }

  /**
   * Whether only the engine knows how to write the result: the stylesheet writes further files, or
   * has output settings from an imported or included file that the engine does not report.
   */
  private static boolean needsEngine(Set<Pattern> found, Properties reported) {
    boolean isHtml = "html".equals(reported.get(OutputKeys.METHOD));
    boolean seemsToIndent =
        "yes".equals(reported.getOrDefault(OutputKeys.INDENT, isHtml ? "yes" : "no"));
    return found.contains(WRITES_FILES)
        || found.contains(INDENTS) != seemsToIndent
        || (!isHtml && !reported.containsKey(OutputKeys.VERSION) && found.contains(HAS_VERSION))
        || SIGNS.entrySet().stream()
            .anyMatch(
                sign -> !reported.containsKey(sign.getKey()) && found.contains(sign.getValue()));
  }

  /**
   * The class files, a char for each byte, or "" if they cannot be had. Serialization is the only
   * way to them.
   */
  private static String classFiles(Templates templates) {
    try (Collector collector = new Collector()) {
      collector.writeObject(templates);
      return collector.code.toString();
    } catch (IOException | SecurityException e) {
      return "";
    }
  }

  private static final class Collector extends ObjectOutputStream {
    final StringBuilder code = new StringBuilder();

    Collector() throws IOException {
      super(OutputStream.nullOutputStream());
      enableReplaceObject(true);
    }

    @Override
    protected @Nullable Object replaceObject(Object part) {
      if (part instanceof byte[] bytes) {
        code.append(new String(bytes, ISO_8859_1));
      }
      // Nothing else is of interest, and a caller's resolver may not be fit to be serialized.
      return part instanceof Templates || part instanceof byte[][] ? part : null;
    }
  }
}
