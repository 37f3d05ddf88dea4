package org.saxwriter.internal.edit;

import java.util.Arrays;
import org.saxwriter.internal.edit.source.ParsedDtd;

/**
 * How a changed value is written: the spelling of its unchanged start and end stays.
 *
 * @param head how many characters of the old spelling stay at the start
 * @param middle the part of the value that must be written anew
 * @param tail the index in the old spelling from which it stays
 */
record Respelling(int head, String middle, int tail) {
  static Respelling of(
      String spelled, String old, String changed, boolean inAttribute, ParsedDtd dtd) {
    // Each index of the value maps to a range of indices in the file's text. The range is longer
    // than one index where a reference to an empty entity stands.
    int[] first = new int[old.length() + 1];
    int[] last = new int[old.length() + 1];
    Arrays.fill(first, 1, first.length, -1);
    StringBuilder read = new StringBuilder();
    for (int at = 0; at < spelled.length() && read.length() <= old.length(); ) {
      at = dtd.read(spelled, at, inAttribute, read);
      if (read.length() <= old.length()) {
        first[read.length()] = first[read.length()] < 0 ? at : first[read.length()];
        last[read.length()] = at;
      }
    }
    if (!old.contentEquals(read)) {
      // The parser has normalized more, by the attribute's type or by XML 1.1.
      return old.equals(changed)
          ? new Respelling(0, "", 0)
          : new Respelling(0, changed, spelled.length());
    }
    int shorter = Math.min(old.length(), changed.length());
    int start = 0;
    while (start < shorter && old.charAt(start) == changed.charAt(start)) {
      start++;
    }
    // A line feed after a kept CR would be read as part of it.
    while (first[start] < 0
        || (start > 0 && !old.equals(changed) && spelled.charAt(last[start] - 1) == '\r')) {
      start--;
    }
    int end = 0;
    while (start + end < shorter
        && old.charAt(old.length() - 1 - end) == changed.charAt(changed.length() - 1 - end)) {
      end++;
    }
    while (first[old.length() - end] < 0) {
      end--;
    }
    return new Respelling(
        last[start],
        changed.substring(start, changed.length() - end),
        Math.max(last[start], first[old.length() - end]));
  }
}
