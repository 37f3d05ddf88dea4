package org.saxwriter.internal.output;

import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * A bounded memory of names, shared by all writers so that a new writer starts warm.
 *
 * <p>It takes no lock. All fields of a name are final, so a thread sees either a whole name or
 * none, and the worst that a race can do is to have a name checked twice.
 */
final class NameCache {
  private static final int INDEX_BITS = 13;

  /** How many neighbouring slots a name may be in. */
  private static final int WAYS = 4;

  private static final int LONGEST_KEPT = 128;
  private static final @Nullable Name[] SLOTS = new Name[1 << INDEX_BITS];

  /** The hash of the name in each slot, so that a search passes the others without loading them. */
  private static final int[] HASHES = new int[SLOTS.length];

  /** The powers of 31, by which a string's hash grows for each character that follows it. */
  private static final int[] SCALES = new int[LONGEST_KEPT];

  static {
    SCALES[0] = 1;
    for (int i = 1; i < SCALES.length; i++) {
      SCALES[i] = SCALES[i - 1] * 31;
    }
  }

  private NameCache() {}

  /** The name in the first slot for a hash, which is where most names are. */
  static @Nullable Name first(int hash) {
    return SLOTS[slot(hash, 0)];
  }

  static @Nullable Name find(String text) {
    int hash = text.hashCode();
    for (int way = 0; way < WAYS; way++) {
      Name name = SLOTS[slot(hash, way)];
      if (name == null || (HASHES[slot(hash, way)] == hash && name.text.equals(text))) {
        return name;
      }
    }
    return null;
  }

  /** The hash of {@code prefix:local}, if that is short enough to be kept. */
  static int hash(String prefix, String local) {
    int scale = SCALES[local.length() & (LONGEST_KEPT - 1)];
    return (prefix.hashCode() * 31 + ':') * scale + local.hashCode();
  }

  /** Finds {@code prefix:local} without building that string. */
  static @Nullable Name find(String prefix, String local) {
    int hash = hash(prefix, local);
    for (int way = 0; way < WAYS; way++) {
      Name name = SLOTS[slot(hash, way)];
      if (name == null
          || (HASHES[slot(hash, way)] == hash
              && name.local.equals(local)
              && name.prefix.equals(prefix))) {
        return name;
      }
    }
    return null;
  }

  static Name add(Name name) {
    if (name.size < LONGEST_KEPT) {
      int way = 0;
      while (way < WAYS && SLOTS[slot(name.hash, way)] != null) {
        way++;
      }
      // A random victim, so that two busy names do not keep pushing each other out.
      int slot = slot(name.hash, way < WAYS ? way : ThreadLocalRandom.current().nextInt(WAYS));
      HASHES[slot] = name.hash;
      SLOTS[slot] = name;
    }
    return name;
  }

  private static int slot(int hash, int way) {
    return ((hash * 0x9E3779B9) >>> (Integer.SIZE - INDEX_BITS)) ^ way;
  }
}
