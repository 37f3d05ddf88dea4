package org.saxwriter.bench;

import java.io.OutputStream;
import java.io.Writer;
import java.util.Arrays;
import org.saxwriter.testing.Parse;
import org.xml.sax.InputSource;

/**
 * A stream and a Writer that copy into arrays made once, so that they cost each writer the same.
 */
final class Memory {
  private byte[] bytes = new byte[1 << 16];
  private char[] chars = new char[1 << 16];
  private int length;
  private boolean holdsChars;

  private final OutputStream stream =
      new OutputStream() {
        @Override
        public void write(int b) {
          write(new byte[] {(byte) b}, 0, 1);
        }

        @Override
        public void write(byte[] b, int offset, int count) {
          if (length + count > bytes.length) {
            bytes = Arrays.copyOf(bytes, 2 * (length + count));
          }
          System.arraycopy(b, offset, bytes, length, count);
          length += count;
        }
      };

  private final Writer writer =
      new Writer() {
        private int claim(int count) {
          if (length + count > chars.length) {
            chars = Arrays.copyOf(chars, 2 * (length + count));
          }
          length += count;
          return length - count;
        }

        @Override
        public void write(int c) {
          int at = claim(1);
          chars[at] = (char) c;
        }

        @Override
        public void write(char[] c, int offset, int count) {
          int at = claim(count);
          System.arraycopy(c, offset, chars, at, count);
        }

        @Override
        public void write(String s, int offset, int count) {
          int at = claim(count);
          s.getChars(offset, offset + count, chars, at);
        }

        @Override
        public void flush() {}

        @Override
        public void close() {}
      };

  /** The stream, emptied. */
  OutputStream stream() {
    length = 0;
    holdsChars = false;
    return stream;
  }

  /** The Writer, emptied. */
  Writer writer() {
    length = 0;
    holdsChars = true;
    return writer;
  }

  int length() {
    return length;
  }

  InputSource content() {
    return holdsChars
        ? Parse.source(new String(chars, 0, length))
        : Parse.source(Arrays.copyOf(bytes, length));
  }
}
