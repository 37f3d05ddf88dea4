package org.saxwriter.internal.output.charsets;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The characters that a charset carries back unchanged. Asking an encoder is not enough, because
 * many mappings go one way: Shift_JIS accepts the yen sign, and returns a backslash.
 */
public final class Repertoire {
  private static final int CODE_POINTS = Character.MAX_CODE_POINT + 1;
  private static final int PAGE_SIZE = 4096;
  private static final byte CARRIED = 1;
  private static final byte LOST = 2;
  private static final Map<Charset, Repertoire> KNOWN = new ConcurrentHashMap<>();

  public static final Repertoire UNICODE = new Repertoire(UTF_8);
  public static final Repertoire ASCII = new Repertoire(US_ASCII);

  public final Charset charset;

  /** Every character below this one is carried. */
  public final int limit;

  /** Whether every character from the limit on is lost. */
  private final boolean endsAtLimit;

  /**
   * For each character that has been asked about, CARRIED or LOST, in blocks that are made on
   * demand. Threads may race here, since they all write the same values.
   */
  private final byte[][] pages = new byte[CODE_POINTS / PAGE_SIZE][];

  private Repertoire(Charset charset) {
    this.charset = charset;
    int known =
        switch (charset.name()) {
          case "UTF-8", "UTF-16", "UTF-16BE", "UTF-16LE" -> CODE_POINTS;
          case "ISO-8859-1" -> 0x100;
          case "US-ASCII" -> 0x80;
          // In these charsets a character's bytes depend on its neighbours, so only ASCII is
          // trusted.
          case "x-ISCII91", "x-ISO-2022-CN-CNS", "x-ISO-2022-CN-GB" -> 0x80;
          default -> 0;
        };
    endsAtLimit = known > 0;
    limit = endsAtLimit ? known : firstLostAscii();
  }

  public static Repertoire of(Charset charset) {
    return charset.equals(UTF_8) ? UNICODE : KNOWN.computeIfAbsent(charset, Repertoire::new);
  }

  public boolean carries(int c) {
    return c < limit || (!endsAtLimit && lookUp(c));
  }

  private boolean lookUp(int c) {
    byte[] page = pages[c / PAGE_SIZE];
    if (page == null) {
      page = new byte[PAGE_SIZE];
      pages[c / PAGE_SIZE] = page;
    }
    if (page[c % PAGE_SIZE] == 0) {
      page[c % PAGE_SIZE] = comesBack(c) ? CARRIED : LOST;
    }
    return page[c % PAGE_SIZE] == CARRIED;
  }

  private int firstLostAscii() {
    int c = ' ';
    while (c < 0x7F && comesBack(c)) {
      c++;
    }
    return c;
  }

  private boolean comesBack(int c) {
    String sample = "<" + Character.toString(c) + ">";
    return new String(sample.getBytes(charset), charset).equals(sample)
        && !Charsets.isRefusedElsewhere(charset, c);
  }
}
