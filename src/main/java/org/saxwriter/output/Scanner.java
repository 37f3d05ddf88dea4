package org.saxwriter.output;

/**
 * The loop that every character passes through, once for arrays and once for strings. It narrows
 * plain ASCII for as long as that lasts, then goes on by a table of spellings, and stops at
 * anything unusual. The caller has made room for {@link #MOST_BYTES} for each character.
 */
public final class Scanner {
  /** The longest {@link Spelling}: the escape of a quote. */
  public static final int MOST_BYTES = 6;

  /** What {@link #copy(String, byte[], int)} returns if it met something unusual. */
  public static final int STOPPED = -1;

  /** Stops at every character. */
  public static final Scanner NONE = new Scanner(new long[0], 0, 0);

  /**
   * For each char, a bit for each syntax in which it is one byte as it is. No index is too large.
   */
  private static final short[] PLAIN = new short[Character.MAX_VALUE + 1];

  static {
    for (Syntax syntax : Syntax.values()) {
      for (int c = 1; c < syntax.spellings.length; c++) {
        PLAIN[c] = (short) (PLAIN[c] | (syntax.spellings[c] == Spelling.utf8(c) ? syntax.bit : 0));
      }
    }
  }

  private static final int INDENTATION_WORDS = Buffer.SLACK / Long.BYTES;

  private final long[] spellings;
  private final int limit;
  private final int syntaxBit;

  /** Takes the spellings of the first characters. Later ones are taken below the limit. */
  Scanner(long[] spellings, int limit, int syntaxBit) {
    this.spellings = spellings;
    this.limit = limit;
    this.syntaxBit = syntaxBit;
  }

  /** Copies characters into the buffer, and returns the index of the first one that it left. */
  int copy(char[] chars, int from, int to, Buffer buffer) {
    if (isIndentation(chars, from, to)) {
      storeIndentation(chars[to - 1], buffer);
      buffer.position += to - from;
      return to;
    }
    byte[] out = buffer.bytes;
    int shift = buffer.position - from;
    int bit = syntaxBit;
    int i = from;
    for (; i < to && (PLAIN[chars[i]] & bit) != 0; i++) {
      out[i + shift] = (byte) chars[i];
    }
    buffer.position = i + shift;
    return i == to ? i : copyRest(chars, i, to, buffer);
  }

  /** Whether this is a line break and a few spaces, or tabs, as half of many documents' text is. */
  private boolean isIndentation(char[] chars, int from, int to) {
    if (to - from < 2 || to - from > INDENTATION_WORDS * Long.BYTES || chars[from] != '\n') {
      return false;
    }
    char step = chars[to - 1];
    int differences = 0;
    for (int i = from + 1; i < to - 1; i++) {
      differences |= chars[i] ^ step;
    }
    return differences == 0 && (PLAIN[step] & PLAIN['\n'] & syntaxBit) != 0;
  }

  private static void storeIndentation(char step, Buffer buffer) {
    byte[] out = buffer.bytes;
    int at = buffer.position;
    long steps = step * 0x0101010101010101L;
    for (int word = 0; word < INDENTATION_WORDS; word++) {
      Words.set(out, at + word * Long.BYTES, steps);
    }
    out[at] = '\n';
  }

  private int copyRest(char[] chars, int from, int to, Buffer buffer) {
    long[] table = spellings;
    byte[] out = buffer.bytes;
    int at = buffer.position;
    int i = from;
    for (; i < to; i++) {
      char c = chars[i];
      long spelling = c < table.length ? table[c] : beyondTable(c);
      if (spelling == 0) {
        break;
      }
      Words.set(out, at, spelling);
      at += Spelling.length(spelling);
    }
    buffer.position = at;
    return i;
  }

  /** Copies a whole string to an index, and returns the index after it. */
  public int copy(String value, byte[] out, int start) {
    long[] table = spellings;
    int at = start;
    for (int i = 0; i < value.length(); i++) {
      char c = value.charAt(i);
      long spelling = c < table.length ? table[c] : beyondTable(c);
      if (spelling == 0) {
        return STOPPED;
      }
      Words.set(out, at, spelling);
      at += Spelling.length(spelling);
    }
    return at;
  }

  private long beyondTable(char c) {
    boolean plain = c < limit && c != 0x2028 && (c < 0xD800 || (c >= 0xE000 && c <= 0xFFFD));
    return plain ? Spelling.threeBytes(c) : 0;
  }
}
