package org.saxwriter.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.transform.ErrorListener;
import javax.xml.transform.Source;
import javax.xml.transform.Templates;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.URIResolver;
import javax.xml.transform.sax.SAXSource;
import org.jspecify.annotations.Nullable;
import org.saxwriter.cli.StylesheetAttributes.Item;
import org.saxwriter.internal.input.FileFailure;
import org.saxwriter.internal.input.SourceText;

/**
 * One attempt to compile a stylesheet. For most errors in an expression, the processor gives no
 * line. Further attempts then find it by bisection: each keeps only the first so many expressions,
 * and replaces the others by harmless ones.
 */
final class Compilation implements URIResolver, ErrorListener {
  /** The defaults refuse ordinary stylesheets, and differ between JDKs. */
  static final Map<String, String> LIMITS =
      Map.of(
          "jdk.xml.xpathExprGrpLimit", "100",
          "jdk.xml.xpathExprOpLimit", "1000",
          "jdk.xml.xpathTotalOpLimit", "100000");

  /** The processor puts a place into its message, as a line after any system identifier. */
  private static final Pattern PLACED = Pattern.compile("(?s)(?:(\\S+): )?line (\\d+): (.*)");

  private static final String NO_CAUSE = "Could not compile stylesheet";

  private final String file;
  private final Path path;
  private final boolean localEntities;
  private final StylesheetAttributes attributes;
  private final OutputDeclarations outputs = new OutputDeclarations();

  /** The names that messages give the files, by their system identifiers. */
  private final Map<String, String> names = new HashMap<>();

  /** The file that last included or imported each file. */
  private final Map<Path, Path> includers = new HashMap<>();

  private final List<String> warnings = new ArrayList<>();
  private final List<String> errors = new ArrayList<>();

  /** Why a file could not be read, which the processor reports in vaguer words. */
  private @Nullable FileFailure unreadable;

  private Compilation(String file, Path path, boolean localEntities, int intact) {
    this.file = file;
    this.path = path;
    this.localEntities = localEntities;
    attributes = new StylesheetAttributes(intact);
  }

  /** A compiled stylesheet, and what its {@code xsl:output} says. */
  record Result(Templates templates, Properties output) {}

  static Result compile(String file, Path path, boolean localEntities, PrintWriter messages)
      throws FileFailure {
    Compilation whole = new Compilation(file, path, localEntities, Integer.MAX_VALUE);
    Templates templates = whole.run();
    if (templates == null) {
      throw whole.explain();
    }
    for (String warning : whole.warnings) {
      FileFailure placed = whole.placed(warning);
      messages.println(placed == null ? warning : placed.getMessage());
    }
    Properties output = new Properties();
    output.putAll(templates.getOutputProperties());
    output.putAll(whole.outputs.taken());
    return new Result(templates, output);
  }

  /** Returns null if there was any error. */
  private @Nullable Templates run() {
    try {
      TransformerFactory factory = TransformerFactory.newDefaultInstance();
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      LIMITS.forEach(factory::setAttribute);
      factory.setURIResolver(this);
      factory.setErrorListener(this);
      Templates templates = factory.newTemplates(open(file, path));
      return errors.isEmpty() && unreadable == null ? templates : null;
    } catch (IOException e) {
      noteUnreadable(FileFailure.of(file, e));
    } catch (TransformerException
        | RuntimeException
        | LinkageError
        | StackOverflowError
        | OutOfMemoryError e) {
      noteError(e);
    }
    return null;
  }

  private FileFailure explain() {
    if (unreadable != null) {
      return unreadable;
    }
    FileFailure placed = placed(firstError());
    if (placed != null) {
      return placed;
    }
    Compilation failed = new Compilation(file, path, localEntities, 0);
    if (failed.run() == null) {
      return failed.errorOutsideExpressions();
    }
    failed = this;
    int good = 0;
    int bad = attributes.items().size();
    while (bad - good > 1) {
      int middle = (good + bad) >>> 1;
      Compilation trial = new Compilation(file, path, localEntities, middle);
      if (trial.run() == null) {
        failed = trial;
        bad = middle;
      } else {
        good = middle;
      }
    }
    Item culprit = attributes.items().get(bad - 1);
    String cause = PLACED.matcher(failed.firstError()).replaceFirst("$3").replace(" in 'null'", "");
    return culprit.failure("In " + culprit.name() + "=\"" + culprit.value() + "\": " + cause);
  }

  /** A missing attribute is first reported as an empty expression, and only last as what it is. */
  private FileFailure errorOutsideExpressions() {
    FileFailure failure = new FileFailure(file, firstError());
    for (String error : errors) {
      FileFailure placed = placed(error);
      failure = placed == null ? failure : placed;
    }
    return unreadable == null ? failure : unreadable;
  }

  private String firstError() {
    return errors.isEmpty() ? NO_CAUSE : errors.get(0);
  }

  private @Nullable FileFailure placed(String error) {
    Matcher place = PLACED.matcher(error);
    if (!place.matches()) {
      return null;
    }
    int line = Integer.parseInt(place.group(2));
    String cause = place.group(3);
    String name = names.get(place.group(1));
    if (name == null) {
      Item quoted = attributes.last(i -> i.line() == line && cause.contains(i.name() + "'"));
      name = quoted == null ? file : quoted.file();
    }
    return new FileFailure(name, line, 1, cause);
  }

  private Source open(String name, Path location) throws IOException {
    names.putIfAbsent(location.toUri().toString(), name);
    SourceReader reader = new SourceReader(localEntities, this::noteUnreadable);
    return new SAXSource(
        outputs.filter(attributes.filter(reader, name)),
        reader.open(SourceText.open(location, name), location));
  }

  @Override
  public Source resolve(String href, @Nullable String base) throws TransformerException {
    try {
      Path location = Stylesheet.locate(href, base, path);
      noteInclusion(Stylesheet.locate("", base, path).normalize(), location.normalize());
      return open(href, location);
    } catch (IOException e) {
      FileFailure failure = FileFailure.of(href, e);
      Item use = attributes.last(i -> i.name().equals("href") && i.value().equals(href));
      noteUnreadable(use == null ? failure : use.failure("Cannot read " + failure.getMessage()));
      throw new TransformerException(e);
    }
  }

  /** The processor would follow a circle until the stack ends. */
  private void noteInclusion(Path includer, Path included) throws IOException {
    for (Path above = includer; above != null; above = includers.get(above)) {
      if (above.equals(included)) {
        throw new IOException("It includes or imports itself");
      }
    }
    includers.put(included, includer);
  }

  private void noteUnreadable(FileFailure failure) {
    if (unreadable == null) {
      unreadable = failure;
    }
  }

  private void noteError(Throwable e) {
    String error = XsltMessages.describe(XsltMessages.cause(e));
    if (!error.equals(NO_CAUSE)) {
      errors.add(error);
    }
  }

  @Override
  public void warning(TransformerException e) {
    warnings.add(XsltMessages.describe(XsltMessages.cause(e)));
  }

  @Override
  public void error(TransformerException e) {
    noteError(e);
  }

  @Override
  public void fatalError(TransformerException e) throws TransformerException {
    throw e;
  }
}
