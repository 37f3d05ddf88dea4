package org.saxwriter.failures;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import javax.xml.stream.XMLEventFactory;
import javax.xml.stream.XMLEventWriter;
import javax.xml.stream.XMLStreamWriter;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.saxwriter.DOMOutputter;
import org.saxwriter.DataWriter;
import org.saxwriter.LineBreak;
import org.saxwriter.XMLEventListenerStates;
import org.saxwriter.XMLOutputter;
import org.saxwriter.XMLWriter;
import org.saxwriter.format.Format;
import org.saxwriter.stax.OutputFactory;
import org.saxwriter.testing.Dom;
import org.saxwriter.testing.Effort;
import org.saxwriter.testing.Infoset;
import org.saxwriter.testing.Parse;
import org.saxwriter.testing.Tree;
import org.saxwriter.testing.Write;
import org.w3c.dom.Document;

/** The destination throws once, and the caller goes on as if nothing had happened. */
class FailingDestinationTest {
  private static final List<String> CHARSETS =
      List.of("UTF-8", "ISO-8859-1", "UTF-16", "ISO-2022-JP", "IBM037");
  private static final List<Format> FORMATS =
      List.of(Format.raw(), Format.classic(), Format.pretty(), Format.compact());
  private static final List<Supplier<Throwable>> FAULTS =
      List.of(
          () -> new IOException("disk full"),
          () -> new UncheckedIOException(new IOException("disk full")),
          () -> new IllegalStateException("closed"),
          () -> new OutOfMemoryError("no buffer"));

  /** Throws at one of its calls, after taking half of what it was given, and then recovers. */
  private static final class Flaky extends OutputStream {
    final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    final int failing;
    final Throwable fault;
    int calls;

    Flaky(int failing, Throwable fault) {
      this.failing = failing;
      this.fault = fault;
    }

    boolean hasThrown() {
      return failing > 0 && calls >= failing;
    }

    private void count() throws IOException {
      if (++calls != failing) {
        return;
      }
      if (fault instanceof IOException checked) {
        throw checked;
      }
      if (fault instanceof Error error) {
        throw error;
      }
      throw (RuntimeException) fault;
    }

    @Override
    public void write(int b) throws IOException {
      write(new byte[] {(byte) b}, 0, 1);
    }

    @Override
    public void write(byte[] b, int offset, int length) throws IOException {
      bytes.write(b, offset, length / 2);
      count();
      bytes.write(b, offset + length / 2, length - length / 2);
    }

    @Override
    public void flush() throws IOException {
      count();
    }

    @Override
    public void close() throws IOException {
      count();
    }
  }

  enum Way {
    XML_WRITER,
    DATA_WRITER,
    XML_OUTPUTTER,
    DOM_OUTPUTTER,
    STREAM_WRITER,
    EVENT_WRITER,
    PARSE,
    TRANSFORM
  }

  /** A caller's calls. The one that is to end the output is followed by any that close it. */
  private record Calls(List<Executable> content, Executable end, List<Executable> closing) {
    static Calls only(Executable call) {
      return new Calls(List.of(), call, List.of());
    }
  }

  /** The same seed gives the same calls. */
  private static Calls calls(Way way, long seed, OutputStream stream) throws Exception {
    Random random = new Random(seed);
    Charset charset = Charset.forName(pick(CHARSETS, random));
    Format format = pick(FORMATS, random).withEncoding(charset.name());
    Writer writer = random.nextInt(3) == 0 ? new OutputStreamWriter(stream, charset) : null;
    List<String> texts =
        random.ints(6, 0, 12).mapToObj(size -> "café 日本 ".repeat(1 << size)).toList();
    if (way == Way.DOM_OUTPUTTER) {
      Document dom = dom(texts);
      DOMOutputter out = new DOMOutputter(format);
      return Calls.only(
          writer == null ? () -> out.output(dom, stream) : () -> out.output(dom, writer));
    }
    if (way == Way.XML_OUTPUTTER) {
      return directCalls(
          writer == null ? new XMLOutputter(stream, format) : new XMLOutputter(writer, format),
          texts,
          writer == null,
          random);
    }
    OutputFactory factory = new OutputFactory(format);
    if (way == Way.STREAM_WRITER) {
      return streamCalls(
          writer == null
              ? factory.createXMLStreamWriter(stream)
              : factory.createXMLStreamWriter(writer),
          texts,
          random);
    }
    if (way == Way.EVENT_WRITER) {
      return staxEvents(
          writer == null
              ? factory.createXMLEventWriter(stream)
              : factory.createXMLEventWriter(writer),
          texts,
          random);
    }
    XMLWriter w = way == Way.DATA_WRITER ? new DataWriter(stream) : new XMLWriter(stream);
    if (writer != null) {
      w.setOutput(writer);
    }
    w.setFormat(way == Way.DATA_WRITER ? w.getFormat().withEncoding(charset.name()) : format);
    if (way == Way.PARSE) {
      String xml = "<r><i>" + String.join("</i><i>", texts) + "</i></r>";
      Parse parser = pick(List.of(Parse.values()), random);
      return Calls.only(() -> Write.parse(w, parser.reader(), Parse.source(xml)));
    }
    if (way == Way.TRANSFORM) {
      Transformer identity = TransformerFactory.newDefaultInstance().newTransformer();
      identity.setOutputProperty(XMLWriter.ENCODING, charset.name());
      return Calls.only(() -> w.transform(identity, new DOMSource(dom(texts))));
    }
    return events(w, texts, writer == null, random);
  }

  private static Document dom(List<String> texts) throws Exception {
    List<Tree> items = texts.stream().map(t -> Tree.element("i", Tree.text(t))).toList();
    return Dom.JDK.build(List.of(Tree.element("r").withChildren(items)));
  }

  /** On a Writer, {@code getWriter} gives the destination itself, so that is only for streams. */
  private static Calls events(XMLWriter w, List<String> texts, boolean toStream, Random random) {
    List<Executable> content = new ArrayList<>();
    boolean isDocument = random.nextBoolean();
    if (isDocument) {
      content.add(w::startDocument);
    }
    content.add(() -> w.startElement("r"));
    for (String text : texts) {
      List<Executable> between = new ArrayList<>(List.of(() -> {}, w::flush, w::getWriter));
      between.add(() -> w.setFormat(w.getFormat().withIndent(null)));
      if (toStream) {
        between.addAll(List.of(() -> w.getWriter().write("raw"), () -> w.getWriter().flush()));
      }
      content.add(() -> w.startElement("i"));
      content.add(() -> w.characters(text));
      content.add(pick(between, random));
      content.add(() -> w.endElement("i"));
    }
    content.add(() -> w.endElement("r"));
    return new Calls(content, isDocument ? w::endDocument : w::flush, List.of(w::close));
  }

  private static Calls directCalls(
      XMLOutputter out, List<String> texts, boolean toStream, Random random) {
    List<Executable> content = new ArrayList<>(List.of(out::declaration, () -> out.startTag("r")));
    for (String text : texts) {
      List<Executable> between = new ArrayList<>(List.of(() -> {}, out::flush, out::getWriter));
      between.add(() -> out.setLineBreak(LineBreak.NONE));
      between.add(() -> out.embed(Dom.JDK.build(List.of(Tree.element("e", Tree.text(text))))));
      if (toStream) {
        between.addAll(List.of(() -> out.getWriter().write("raw"), () -> out.getWriter().flush()));
      }
      content.add(() -> out.startTag("i"));
      content.add(() -> out.attribute("k", text));
      content.add(pick(List.of(() -> out.pcdata(text), () -> out.cdata(text)), random));
      content.add(pick(between, random));
      content.add(out::endTag);
    }
    return new Calls(content, out::endDocument, List.of());
  }

  private static Calls streamCalls(XMLStreamWriter out, List<String> texts, Random random) {
    List<Executable> content = new ArrayList<>();
    boolean isDocument = random.nextBoolean();
    if (isDocument) {
      content.add(out::writeStartDocument);
    }
    content.add(() -> out.writeStartElement("r"));
    for (String text : texts) {
      content.add(() -> out.writeStartElement("i"));
      content.add(() -> out.writeAttribute("k", text));
      content.add(pick(List.of(() -> {}, out::flush, () -> out.writeEmptyElement("e")), random));
      content.add(
          pick(
              List.of(
                  () -> out.writeCharacters(text),
                  () -> out.writeCharacters(text.toCharArray(), 0, text.length()),
                  () -> out.writeCData(text)),
              random));
      content.add(out::writeEndElement);
    }
    content.add(out::writeEndElement);
    return new Calls(content, isDocument ? out::writeEndDocument : out::flush, List.of(out::close));
  }

  private static Calls staxEvents(XMLEventWriter out, List<String> texts, Random random) {
    XMLEventFactory events = XMLEventFactory.newDefaultFactory();
    List<Executable> content = new ArrayList<>();
    content.add(() -> out.add(events.createStartDocument()));
    content.add(() -> out.add(events.createStartElement("", "", "r")));
    for (String text : texts) {
      content.add(() -> out.add(events.createStartElement("", "", "i")));
      content.add(() -> out.add(events.createAttribute("k", text)));
      content.add(pick(List.of(() -> {}, out::flush), random));
      content.add(() -> out.add(events.createCharacters(text)));
      content.add(() -> out.add(events.createEndElement("", "", "i")));
    }
    return new Calls(content, () -> out.add(events.createEndDocument()), List.of(out::close));
  }

  private static <T> T pick(List<T> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static Throwable thrownBy(Executable call) {
    try {
      call.execute();
      return null;
    } catch (Throwable thrown) {
      return thrown;
    }
  }

  @ParameterizedTest
  @EnumSource
  void noRunEndsQuietlyOnDamagedOutput(Way way) throws Throwable {
    for (int seed = 0; seed < Effort.cases(150); seed++) {
      Flaky sound = new Flaky(0, null);
      Calls calls = calls(way, seed, sound);
      for (Executable call : all(calls)) {
        call.execute();
      }
      Random random = new Random(~seed);
      for (Supplier<Throwable> fault : FAULTS) {
        Flaky flaky = new Flaky(1 + random.nextInt(sound.calls), fault.get());
        String run = "seed " + seed + ", call " + flaky.failing + ", " + flaky.fault;
        check(calls(way, seed, flaky), flaky, way, run);
        assertThat(flaky.hasThrown()).as(run).isTrue();
      }
    }
  }

  private static List<Executable> all(Calls calls) {
    List<Executable> all = new ArrayList<>(calls.content);
    all.add(calls.end);
    all.addAll(calls.closing);
    return all;
  }

  private static void check(Calls calls, Flaky flaky, Way way, String run) {
    int arrived = -1;
    for (Executable call : all(calls)) {
      boolean hadThrown = flaky.hasThrown();
      Throwable thrown = thrownBy(call);
      if (flaky.hasThrown() && !hadThrown) {
        assertThat(thrown).as(run).isNotNull();
        // A transformation reports the IOException that an UncheckedIOException holds.
        Throwable reported =
            way == Way.TRANSFORM && flaky.fault instanceof UncheckedIOException
                ? flaky.fault.getCause()
                : flaky.fault;
        assertThat(
                flaky.fault == thrown
                    || flaky.fault == thrown.getCause()
                    || reported == thrown.getCause())
            .as(run + ": " + thrown)
            .isTrue();
        arrived = flaky.bytes.size();
      }
      if (call == calls.end && flaky.hasThrown()) {
        assertThat(thrown).as(run).isNotNull();
        assertThat(flaky.bytes.size()).as(run).isEqualTo(arrived);
        // A call that writes a whole document starts afresh.
        if (!calls.content.isEmpty()) {
          assertThat(thrownBy(call)).as(run + ", ended again").isNotNull();
        }
      }
    }
  }

  @Test
  void anOutputterIsInItsErrorStateWhateverWasThrown() throws Exception {
    for (Supplier<Throwable> fault : FAULTS) {
      XMLOutputter out = new XMLOutputter(new Flaky(1, fault.get()));
      out.startTag("r");
      assertThrows(Throwable.class, () -> out.pcdata("x".repeat(40_000)));
      assertThat(out.getState()).isSameAs(XMLEventListenerStates.ERROR_STATE);
    }
  }

  @Test
  void whatARawWriteCouldNotDeliverStaysOutOfTheNextDocument() throws Exception {
    Flaky flaky = new Flaky(1, new IllegalStateException("busy"));
    XMLWriter w = new XMLWriter(flaky);
    Writer raw = w.getWriter();
    assertThrows(IllegalStateException.class, () -> raw.write("lost"));
    flaky.bytes.reset();
    w.reset();
    w.startElement("r");
    raw.write("raw");
    w.endElement("r");
    assertThat(Infoset.data(flaky.bytes.toString(UTF_8))).contains("text raw");
  }
}
