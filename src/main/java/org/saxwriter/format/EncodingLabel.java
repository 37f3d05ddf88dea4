package org.saxwriter.format;

/** When the XML declaration names the encoding. It always does where a parser needs the name. */
public enum EncodingLabel {
  /** When the encoding was named, or the destination is a stream. */
  WHEN_KNOWN,
  /** Always. For a {@code Writer} whose charset is unknown, it names UTF-8. */
  ALWAYS,
  /** Only where a parser needs it: not for UTF-8, US-ASCII, or UTF-16 with a byte order mark. */
  WHEN_NEEDED
}
