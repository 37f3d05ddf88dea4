package org.saxwriter.internal.output;

import org.jspecify.annotations.Nullable;

/**
 * A bounded memory of namespace URIs that consist of printable ASCII and need no escape in either
 * kind of quote. Such a URI is legal in every version of XML, and can be copied without a look at
 * its characters.
 *
 * <p>All writers share it, without a lock: the worst that a race can do is to have a URI checked
 * twice.
 */
final class PlainUris {
  private static final int LONGEST_KEPT = 256;
  private static final @Nullable String[] SLOTS = new String[512];

  private PlainUris() {}

  static boolean isPlain(String uri) {
    if (uri.length() > LONGEST_KEPT) {
      return false;
    }
    int slot = uri.hashCode() & (SLOTS.length - 1);
    if (uri.equals(SLOTS[slot])) {
      return true;
    }
    for (int i = 0; i < uri.length(); i++) {
      char c = uri.charAt(i);
      if (!PlainChars.isIn(c, PlainChars.IN_QUOTES)
          || !PlainChars.isIn(c, PlainChars.IN_APOSTROPHES)) {
        return false;
      }
    }
    SLOTS[slot] = uri;
    return true;
  }
}
