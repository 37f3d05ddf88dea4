package org.saxwriter.writers;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.saxwriter.testing.Write.cdata;
import static org.saxwriter.testing.Write.comment;
import static org.saxwriter.testing.Write.document;
import static org.saxwriter.testing.Write.end;
import static org.saxwriter.testing.Write.inRoot;
import static org.saxwriter.testing.Write.parsing;
import static org.saxwriter.testing.Write.start;
import static org.saxwriter.testing.Write.xml;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.saxwriter.DataWriter;
import org.saxwriter.XMLWriter;
import org.saxwriter.format.Format;
import org.saxwriter.testing.Infoset;
import org.saxwriter.testing.Write.Script;
import org.xml.sax.SAXException;

/** Buffering, flushing, closing and failure. */
class DestinationTest {
  /** Counts calls, and fails at the nth write, or for zero at a flush. */
  private static final class Probe extends OutputStream {
    final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    final IOException fault = new IOException("disk full");
    final int failing;
    int writes;
    int flushes;
    boolean closed;

    Probe(int failing) {
      this.failing = failing;
    }

    @Override
    public void write(int b) {
      throw new AssertionError("a write of one byte");
    }

    @Override
    public void write(byte[] b, int offset, int length) throws IOException {
      if (++writes == failing) {
        throw fault;
      }
      bytes.write(b, offset, length);
    }

    @Override
    public void flush() throws IOException {
      flushes++;
      if (failing == 0) {
        throw fault;
      }
    }

    @Override
    public void close() {
      closed = true;
    }
  }

  private static final Script LARGE =
      document(
          inRoot(
              w -> {
                for (int i = 0; i < 10_000; i++) {
                  start(w, "item", "k", "é");
                  cdata(w, "c");
                  comment(w, "c");
                  end(w);
                }
              }));

  @Test
  void writesAreLargeAndOnlyTheEndFlushes() throws Exception {
    Probe out = new Probe(-1);
    LARGE.run(new XMLWriter(out));
    assertThat(out.bytes.size() / out.writes).isGreaterThan(8000);
    assertThat(out.flushes).isOne();
    assertThat(out.closed).isFalse();
  }

  @Test
  void aFailureAtAnyWriteOrAtTheFlushIsTheCause() throws Exception {
    List<Function<OutputStream, XMLWriter>> writers =
        List.of(
            XMLWriter::new,
            DataWriter::new,
            out -> new XMLWriter(out, UTF_16),
            out -> new DataWriter(new OutputStreamWriter(out, UTF_8)));
    for (Function<OutputStream, XMLWriter> writer : writers) {
      Probe sound = new Probe(-1);
      LARGE.run(writer.apply(sound));
      for (int n = 0; n <= sound.writes; n++) {
        Probe out = new Probe(n);
        XMLWriter w = writer.apply(out);
        assertThat(assertThrows(SAXException.class, () -> LARGE.run(w)).getCause())
            .isSameAs(out.fault);
        assertThat(assertThrows(SAXException.class, w::endDocument).getCause()).isSameAs(out.fault);
      }
    }
  }

  @Test
  void printersAreAskedForTheirErrors() {
    for (XMLWriter w :
        List.of(
            new XMLWriter(new PrintStream(new Probe(1), false, UTF_8)),
            new XMLWriter(new PrintWriter(new Probe(1), false, UTF_8)))) {
      assertThatThrownBy(() -> LARGE.run(w))
          .isInstanceOf(SAXException.class)
          .hasCauseInstanceOf(IOException.class);
    }
  }

  @Test
  void aBrokenDocumentNeverGetsItsClosingTags() throws Exception {
    Probe out = new Probe(-1);
    XMLWriter w = new XMLWriter(out);
    w.startElement("r");
    w.flush();
    assertThrows(SAXException.class, () -> w.characters("a\0"));
    assertThatThrownBy(() -> w.endElement("r"))
        .hasMessageContaining("failed earlier: Cannot write U+0000");
    assertThrows(SAXException.class, w::endDocument);
    assertThatThrownBy(w::close)
        .isInstanceOf(IOException.class)
        .hasMessageContainingAll("incomplete", "U+0000");
    w.close();
    assertThat(out.bytes.toString(UTF_8)).isEqualTo("<r>");
    assertThat(out.closed).isTrue();
  }

  @Test
  void eachWayOfStartingAgainEndsAFailure() throws Exception {
    StringWriter out = new StringWriter();
    Script root = w -> w.emptyElement("ok");
    for (Script again :
        List.<Script>of(
            w -> {
              w.reset();
              root.run(w);
            },
            w -> {
              w.setOutput(out);
              root.run(w);
            },
            document(root),
            parsing("<ok/>"))) {
      out.getBuffer().setLength(0);
      XMLWriter w = new XMLWriter(out);
      assertThrows(SAXException.class, () -> inRoot(x -> comment(x, "--")).run(w));
      again.run(w);
      assertThat(Infoset.data(out.toString())).containsExactly("start {}ok {}", "end");
    }
  }

  @Test
  void aParseErrorLeavesNothingForTheNextDocument() throws Exception {
    assertThat(
            xml(
                Format.raw(),
                w -> {
                  assertThrows(SAXException.class, () -> parsing("<a><b></a>").run(w));
                  parsing("<ok/>").run(w);
                }))
        .isEqualTo("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<ok/>\n");
  }

  @Test
  void closeSaysWhenTheOutputIsIncomplete() throws Exception {
    Probe out = new Probe(-1);
    new XMLWriter(out).close();
    assertThat(out.bytes.size()).isZero();
    Probe incomplete = new Probe(-1);
    XMLWriter w = new XMLWriter(incomplete);
    w.startElement("r");
    assertThatThrownBy(w::close)
        .isInstanceOf(IOException.class)
        .hasMessageContaining("an element is still open (at /r)");
    assertThat(incomplete.bytes.toString(UTF_8)).isEqualTo("<r>");
    assertThat(incomplete.closed).isTrue();
    w.close();
  }

  @Test
  void aFragmentReachesAPrintWriterAtAFlush() throws Exception {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    XMLWriter w = new XMLWriter(new PrintWriter(out, false, UTF_8));
    w.dataElement("r", "x");
    w.flush();
    assertThat(out.toString(UTF_8)).isEqualTo("<r>x</r>");
  }
}
