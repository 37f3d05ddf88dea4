package org.saxwriter.testing;

import static org.saxwriter.testing.Write.attributes;
import static org.saxwriter.testing.Write.document;
import static org.saxwriter.testing.Write.inRoot;

import java.io.OutputStream;
import org.saxwriter.DataWriter;
import org.saxwriter.XMLWriter;
import org.saxwriter.format.Format;
import org.xml.sax.Attributes;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.AttributesImpl;

/**
 * Large runs, for a small heap. The arguments are a writer (XMLWriter, DataWriter or AsNeeded), a
 * run, and the size of the work in percent. It prints the bytes written and the milliseconds taken.
 */
public final class Load {
  private static final class Counter extends OutputStream {
    long count;

    @Override
    public void write(int b) {
      count++;
    }

    @Override
    public void write(byte[] b, int offset, int length) {
      count += length;
    }
  }

  private Load() {}

  public static void main(String[] args) throws Exception {
    Counter out = new Counter();
    XMLWriter w = args[0].equals("DataWriter") ? new DataWriter(out) : new XMLWriter(out);
    if (args[0].equals("AsNeeded")) {
      w.setFormat(Format.classic().withNamespacesAsNeeded(true));
      w.startPrefixMapping("unused", "urn:unused");
    }
    long began = System.nanoTime();
    document(inRoot(x -> run(x, args[1], Long.parseLong(args[2])))).run(w);
    System.out.println(out.count + " bytes " + (System.nanoTime() - began) / 1_000_000 + " ms");
  }

  private static void run(XMLWriter w, String name, long percent) throws SAXException {
    switch (name) {
      case "records" -> {
        Attributes atts = attributes("kind", "a & b");
        char[] text = "0123456789".repeat(7).toCharArray();
        for (long i = 0; i < 210_000 * percent; i++) {
          w.startElement("", "record", "record", atts);
          w.characters(text, 0, text.length);
          w.endElement("", "record", "record");
        }
      }
      case "names" -> {
        for (long i = 0; i < 30_000 * percent; i++) {
          w.startPrefixMapping("m" + i, "urn:m" + i);
          w.emptyElement("urn:e" + i, "e" + i, "", attributes("{urn:a" + i + "}a" + i, ""));
          w.endPrefixMapping("m" + i);
        }
      }
      case "prose" -> {
        for (long i = 0; i < 300_000 * percent; i++) {
          w.startElement("a-paragraph-with-a-new-name-" + i);
          w.characters("a");
          w.emptyElement("b");
          w.endElement("");
        }
      }
      case "text", "space" -> {
        char[] text =
            (name.equals("text") ? "some text " : "    \n     ").repeat(1000).toCharArray();
        w.emptyElement("first");
        for (long i = 0; i < (name.equals("text") ? 500 : 200) * percent; i++) {
          w.characters(text, 0, text.length);
        }
      }
      case "attributes" -> {
        AttributesImpl atts = new AttributesImpl();
        for (long i = 0; i < 500 * percent; i++) {
          atts.addAttribute("urn:a" + i, "same", "", "CDATA", "value");
        }
        w.emptyElement("", "wide", "wide", atts);
      }
      default -> throw new IllegalArgumentException("Unknown run " + name);
    }
  }
}
