package org.saxwriter.bench;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.saxwriter.DataWriter;
import org.saxwriter.XMLWriter;
import org.xml.sax.SAXException;

/** Writes all documents again and again inside one element, for JMH's gc profiler to watch. */
@State(Scope.Benchmark)
public class Allocation {
  @Param({"XMLWriter", "DataWriter"})
  public String kind;

  private List<Recording> documents;
  private XMLWriter writer;
  private final Player player = Player.separate();

  @Setup
  public void prepare() throws IOException, SAXException {
    documents = Documents.load();
    OutputStream nowhere = OutputStream.nullOutputStream();
    writer = kind.equals("XMLWriter") ? new XMLWriter(nowhere) : new DataWriter(nowhere);
    writer.startDocument();
    writer.startElement("all");
  }

  @Benchmark
  public void write() throws SAXException {
    for (int i = 0; i < documents.size(); i++) {
      player.replayContent(documents.get(i), writer);
    }
  }
}
