package org.saxwriter.cli;

import java.io.OutputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Stack;
import org.jspecify.annotations.Nullable;
import org.saxwriter.format.Format;
import org.saxwriter.format.Method;
import org.saxwriter.internal.core.Serializer;
import org.saxwriter.internal.core.WriterKind;
import org.saxwriter.internal.output.charsets.Destination;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command line. A value that makes no sense throws an IllegalArgumentException. */
@Command(
    name = "saxwriter",
    sortOptions = false,
    customSynopsis = {
      "saxwriter [OPTION]... [-o FILE] [FILE]",
      "       saxwriter [OPTION]... --in-place FILE...",
      "       saxwriter [OPTION]... --check FILE..."
    },
    description = "Parses an XML document and writes it again.%n",
    footer = {
      "",
      "Elements, attributes, text, CDATA sections, comments, instructions and the",
      "DOCTYPE are kept, but not their spelling. Unless you give --keep, --in-place or",
      "--check, references are expanded, a DTD's default attributes are written out,",
      "and the encoding, byte order mark and line ends are the command's. Without",
      "--keep, JAXP's two instructions that switch escaping are dropped.",
      "",
      "--indent changes only white space, and never in text, prose, listings or a",
      "signed document. If text comes too late to tell, it fails. With --keep,",
      "lines between the comments @formatter:off and @formatter:on stay as they are.",
      "",
      "The command opens no network connection. A reference to an entity that it has",
      "not read is kept in text, and refused in an attribute value or with --xslt.",
      "It also refuses more than 500,000 entity references, 10,000,000 characters from",
      "entities, 10,000 attributes in a tag or 10,000 levels; the manual has the rest.",
      "",
      "Examples:",
      "  saxwriter --indent 2 in.xml                 indent to standard output",
      "  saxwriter --indent tab --in-place *.xml     indent files where they are",
      "  saxwriter --keep --indent 2 pom.xml         correct only the indentation",
      "  saxwriter --set /project/version 2 pom.xml  change one value",
      "  saxwriter --indent 2 --check *.xml          name those that would change",
      "  saxwriter --encoding US-ASCII < in.xml      references for all non-ASCII",
      "  saxwriter --prefix a=urn:example in.xml     choose a namespace's prefix",
      "  saxwriter --xslt report.xsl in.xml          write a stylesheet's result",
      "  saxwriter --method html page.xhtml          write HTML",
      "",
      "The exit status is 0 for success, 1 for an error or a file that --check names,",
      "and 2 for a wrong call."
    })
final class Options {
  /** The name that stands for standard input or output. */
  static final String STANDARD = "-";

  @Parameters(
      arity = "0..*",
      paramLabel = "FILE",
      description = "The document. Without one, or for -, standard input.")
  List<String> files = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write here. The file is replaced only after success.")
  @Nullable String output;

  @Option(
      names = "--in-place",
      description = "Replace each FILE that would change, as -o does. Go on after a bad one.")
  boolean inPlace;

  @Option(names = "--check", description = "Write nothing, and name each FILE that would change.")
  boolean check;

  @Option(
      names = "--keep",
      description =
          "Change no byte but those that another option names. With --indent, only correct the white space that starts a line.")
  boolean keep;

  @Option(
      names = "--set",
      arity = "2",
      paramLabel = "XPATH VALUE",
      hideParamSyntax = true,
      parameterConsumer = Setting.class,
      description =
          "Set the attributes or leaves that match, and keep the rest as --keep does. Repeatable.")
  List<String> settings = new ArrayList<>();

  @Mixin FormatOptions format = new FormatOptions();

  @Option(
      names = "--prefix",
      paramLabel = "p=URI",
      description =
          "Prefer the prefix p for a namespace, or with =URI make it the default. Repeatable.")
  List<String> prefixes = new ArrayList<>();

  @Option(
      names = "--xslt",
      paramLabel = "SHEET",
      description =
          "Write the result of this XSLT 1.0 stylesheet, as its xsl:output says. An option wins over that.")
  @Nullable String stylesheet;

  @Option(
      names = "--param",
      paramLabel = "NAME=VALUE",
      description = "Give a parameter of the stylesheet a string as its value. Repeatable.")
  Map<String, String> parameters = new LinkedHashMap<>();

  @Option(
      names = "--local-entities",
      description = "Read an external DTD and external entities, if they are local files.")
  boolean localEntities;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  /** Refuses a wrong call before any file is opened. */
  void validate() {
    if (inPlace || check) {
      String mode = inPlace ? "--in-place" : "--check";
      exclude(output != null, mode, "-o");
      exclude(inPlace && check, mode, "--check");
      require(
          !files.isEmpty() && !files.contains(STANDARD),
          mode + " needs files, and cannot take standard input");
    } else if (files.size() > 1) {
      throw new IllegalArgumentException(
          "Unmatched argument '" + files.get(1) + "': several files need --in-place or --check");
    }
    require(parameters.isEmpty() || stylesheet != null, "--param needs --xslt");
    Method method = newWriter(Format.raw(), OutputStream.nullOutputStream()).format().method();
    keep |= !settings.isEmpty();
    if (keep) {
      String mode = settings.isEmpty() ? "--keep" : "--set";
      exclude(stylesheet != null, mode, "--xslt");
      exclude(format.compact, mode, "--compact");
      exclude(format.namespacesAsNeeded, mode, "--namespaces-as-needed");
      exclude(method != Method.XML, mode, "--method " + format.method);
    }
  }

  static void require(boolean isRight, String complaint) {
    if (!isRight) {
      throw new IllegalArgumentException(complaint);
    }
  }

  static void exclude(boolean areBothGiven, String one, String other) {
    require(!areBothGiven, one + " and " + other + " exclude each other");
  }

  /** A writer for one document, in the base format as changed by the options that were given. */
  Serializer newWriter(Format base, OutputStream out) {
    Serializer writer =
        new Serializer(
            Destination.of(out),
            format.applyTo(base),
            new WriterKind(true, true, Messages.ADVICE::message));
    preferredPrefixes().forEach(writer::setPrefix);
    return writer;
  }

  /** The prefix for each namespace. */
  Map<String, String> preferredPrefixes() {
    Map<String, String> preferred = new LinkedHashMap<>();
    for (String binding : prefixes) {
      int equals = binding.indexOf('=');
      require(equals >= 0, "--prefix takes p=URI, not \"" + binding + "\"");
      preferred.put(binding.substring(equals + 1), binding.substring(0, equals));
    }
    return preferred;
  }

  /** Takes the two arguments of {@code --set}, even a value that looks like an option. */
  static final class Setting implements CommandLine.IParameterConsumer {
    @Override
    @SuppressWarnings("JdkObsolete") // picocli's signature
    public void consumeParameters(
        Stack<String> args,
        CommandLine.Model.ArgSpec option,
        CommandLine.Model.CommandSpec command) {
      if (args.size() < 2) {
        throw new CommandLine.ParameterException(
            command.commandLine(), "--set takes an XPath expression and a value");
      }
      option.<List<String>>getValue().addAll(List.of(args.pop(), args.pop()));
    }
  }

  /** Whether an option changes what {@code --keep} would keep. */
  boolean restyles() {
    return !prefixes.isEmpty()
        || format.emptyElements != null
        || format.encoding != null
        || !format.applyTo(Format.raw()).equals(Format.raw());
  }
}
