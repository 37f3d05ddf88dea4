package org.saxwriter.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.saxwriter.SafeFile;
import org.saxwriter.internal.input.FileFailure;
import picocli.CommandLine;

/** Runs the command: finds its inputs and outputs, and reports how it went. */
public final class Main {
  private static final String NAME = "saxwriter";
  private static final int ERROR = 1;
  private static final int WRONG_CALL = 2;

  private final Options options = new Options();
  private final InputStream stdin;
  private final OutputStream stdout;
  private final PrintWriter stderr;

  private int status;

  /** The file that is being written, whose draft goes if the command is interrupted. */
  private volatile @Nullable SafeFile target;

  Main(InputStream stdin, OutputStream stdout, PrintWriter stderr) {
    this.stdin = stdin;
    this.stdout = stdout;
    this.stderr = stderr;
  }

  public static void main(String[] args) {
    // The parser's messages follow the locale, and ours do not.
    Locale.setDefault(Locale.ROOT);
    // System.out would hide a full disk.
    OutputStream stdout = new FileOutputStream(FileDescriptor.out);
    Main main =
        new Main(System.in, stdout, new PrintWriter(System.err, true, Charset.defaultCharset()));
    Runtime.getRuntime().addShutdownHook(new Thread(main::discardTarget));
    System.exit(main.run(args));
  }

  private void discardTarget() {
    SafeFile file = target;
    if (file != null) {
      file.discard();
    }
  }

  private SafeFile openTarget(Path path) throws IOException {
    SafeFile file = SafeFile.open(path);
    target = file;
    return file;
  }

  /** Returns the exit status. */
  int run(String... args) {
    CommandLine command = new CommandLine(options).setExpandAtFiles(false);
    try {
      command.parseArgs(args);
      if (!options.help && !options.version) {
        options.validate();
        checkUndamaged(args);
      }
    } catch (CommandLine.ParameterException | IllegalArgumentException e) {
      stderr.println(new FileFailure(NAME, e.getMessage() + " (see --help)").getMessage());
      return WRONG_CALL;
    }
    try {
      if (options.help) {
        print(command.getUsageMessage(CommandLine.Help.Ansi.OFF));
      } else if (options.version) {
        String version = Main.class.getPackage().getImplementationVersion();
        print(NAME + " " + Objects.requireNonNullElse(version, "(unpackaged)") + "\n");
      } else if (options.inPlace || options.check) {
        rewriteEach(new Rewriter(options, stderr));
      } else {
        rewriteOne(new Rewriter(options, stderr));
      }
    } catch (IOException e) {
      // A reader that has seen enough, such as head, is no error.
      if (!"Broken pipe".equals(e.getMessage())) {
        report(FileFailure.of(writesToStdout() ? "<stdout>" : requireNonNull(options.output), e));
      }
    }
    return status;
  }

  /**
   * Refuses an argument that the JVM could not decode. An input file with such a name is not found,
   * which is reported for that file alone.
   */
  private void checkUndamaged(String... args) {
    for (String argument : args) {
      if (argument.contains("\uFFFD") && !options.files.contains(argument)) {
        throw new IllegalArgumentException(
            "The argument "
                + argument
                + " has bytes that the locale's charset cannot decode; use a locale for its encoding");
      }
    }
  }

  private void print(String text) throws IOException {
    stdout.write(text.getBytes(UTF_8));
  }

  private void report(FileFailure failure) {
    stderr.println(failure.getMessage());
    status = ERROR;
  }

  private boolean writesToStdout() {
    return options.output == null || options.output.equals(Options.STANDARD);
  }

  private void rewriteOne(Rewriter rewriter) throws IOException {
    String file = options.files.isEmpty() ? Options.STANDARD : options.files.get(0);
    if (writesToStdout()) {
      rewrite(rewriter, file, stdout);
    } else {
      try (SafeFile output = openTarget(FileNames.toPath(requireNonNull(options.output)))) {
        rewrite(rewriter, file, output.stream());
        commit(output);
      }
    }
  }

  /** The flush says that an empty result, as the text method can give, is meant. */
  private static void commit(SafeFile output) throws IOException {
    output.stream().flush();
    output.commit();
  }

  private void rewriteEach(Rewriter rewriter) throws IOException {
    for (String file : options.files) {
      boolean changes;
      try {
        changes = rewriteInPlace(rewriter, file);
      } catch (IOException e) {
        report(FileFailure.of(file, e));
        continue;
      }
      if (changes && options.check) {
        status = ERROR;
        print(file + "\n");
      }
    }
  }

  /** Returns whether the file changes, or under {@code --check} would. */
  private boolean rewriteInPlace(Rewriter rewriter, String file) throws IOException {
    Path path = FileNames.toPath(file);
    if (!Files.readAttributes(path, BasicFileAttributes.class).isRegularFile()) {
      throw new FileFailure(file, "Not a regular file");
    }
    try (SafeFile output = openTarget(path)) {
      boolean changes;
      try (Comparison comparison = new Comparison(path, options.check ? null : output::stream)) {
        rewrite(rewriter, file, comparison);
        changes = comparison.finish();
      }
      // Windows does not replace a file that is still open.
      if (changes && !options.check) {
        commit(output);
      }
      return changes;
    }
  }

  private void rewrite(Rewriter rewriter, String file, OutputStream out) throws IOException {
    Path path = FileNames.toPath(file);
    boolean standard = file.equals(Options.STANDARD);
    try (InputStream in = standard ? stdin : open(file, path)) {
      rewriter.rewrite(standard ? "<stdin>" : file, path, in, out);
    }
  }

  private static InputStream open(String file, Path path) throws FileFailure {
    try {
      return Files.newInputStream(path);
    } catch (IOException e) {
      throw FileFailure.of(file, e);
    }
  }
}
