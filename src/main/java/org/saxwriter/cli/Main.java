package org.saxwriter.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import javax.xml.transform.sax.SAXSource;
import org.saxwriter.XMLWriter;
import org.xml.sax.SAXException;
import picocli.CommandLine;

/** Runs the command: a parser or a stylesheet, with a writer behind it. */
public final class Main {
  private static final String NAME = "saxwriter";
  private static final int ERROR = 1;
  private static final int WRONG_CALL = 2;

  private final Options options = new Options();
  private final InputStream stdin;
  private final OutputStream stdout;
  private final PrintWriter stderr;

  Main(InputStream stdin, OutputStream stdout, PrintWriter stderr) {
    this.stdin = stdin;
    this.stdout = stdout;
    this.stderr = stderr;
  }

  public static void main(String[] args) {
    // The parser's messages follow the locale, and ours do not.
    Locale.setDefault(Locale.ROOT);
    Charset terminal = Charset.forName(System.getProperty("native.encoding", "UTF-8"));
    PrintWriter stderr =
        new PrintWriter(
            new OutputStreamWriter(System.err, terminal.equals(US_ASCII) ? UTF_8 : terminal), true);
    // System.out would hide a full disk.
    OutputStream stdout = new FileOutputStream(FileDescriptor.out);
    System.exit(new Main(System.in, stdout, stderr).run(FileNames.restore(args)));
  }

  /** Returns the exit status. */
  int run(String... args) {
    CommandLine command = new CommandLine(options).setExpandAtFiles(false);
    XMLWriter writer;
    try {
      command.parseArgs(args);
      writer = options.newWriter();
    } catch (CommandLine.ParameterException | IllegalArgumentException e) {
      stderr.println(new Failure(NAME, e.getMessage() + " (see --help)").getMessage());
      return WRONG_CALL;
    }
    try {
      if (options.help || options.version) {
        String version =
            NAME
                + " "
                + Objects.requireNonNullElse(
                    Main.class.getPackage().getImplementationVersion(), "(unpackaged)");
        stdout.write(
            (options.help ? command.getUsageMessage(CommandLine.Help.Ansi.OFF) : version + "\n")
                .getBytes(UTF_8));
      } else if (options.output.equals("-")) {
        write(writer, stdout);
      } else {
        Target.write(path(options.output), out -> write(writer, out));
      }
      return 0;
    } catch (IOException e) {
      return isClosedPipe(e)
          ? 0
          : report(Failure.of(options.output.equals("-") ? "<stdout>" : options.output, e));
    } catch (OutOfMemoryError e) {
      return report(new Failure(inputName(), "Out of memory; java -Xmx gives the command more"));
    } catch (RuntimeException e) {
      return report(new Failure(inputName(), "The parser failed: " + e));
    }
  }

  private int report(Failure failure) {
    stderr.println(failure.getMessage());
    return ERROR;
  }

  private String inputName() {
    return options.input.equals("-") ? "<stdin>" : options.input;
  }

  /** Throws a {@link Failure} for the input, and any other IOException for the output. */
  private void write(XMLWriter writer, OutputStream out) throws IOException {
    writer.setOutput(out);
    Path path = path(options.input);
    try (InputStream in = open(path)) {
      if (options.stylesheet == null) {
        SourceReader reader = new SourceReader(options.localEntities, null);
        writer.setParent(reader);
        try {
          writer.parse(reader.open(new SourceText(in, inputName()), path));
        } catch (SAXException e) {
          throw e.getCause() instanceof IOException cause
              ? cause
              : new Failure(inputName(), Messages.describe(e));
        }
      } else {
        Stylesheet sheet =
            new Stylesheet(
                options.stylesheet, path(options.stylesheet), options.localEntities, stderr);
        SourceReader reader = sheet.reader();
        sheet.transform(
            new SAXSource(reader, reader.open(new SourceText(in, inputName()), path)), writer);
      }
    }
  }

  private static Path path(String name) throws Failure {
    try {
      return FileNames.toPath(name);
    } catch (IOException e) {
      throw Failure.of(name, e);
    }
  }

  private InputStream open(Path path) throws Failure {
    try {
      return options.input.equals("-") ? stdin : Files.newInputStream(path);
    } catch (IOException e) {
      throw Failure.of(options.input, e);
    }
  }

  /**
   * Java has no type for this error, and its message follows the locale. So make one, and compare.
   */
  private static boolean isClosedPipe(IOException e) {
    try {
      Pipe pipe = Pipe.open();
      try (Pipe.SinkChannel sink = pipe.sink()) {
        pipe.source().close();
        sink.write(ByteBuffer.allocate(1));
      }
      return false;
    } catch (IOException closed) {
      return Objects.equals(closed.getMessage(), e.getMessage());
    }
  }
}
