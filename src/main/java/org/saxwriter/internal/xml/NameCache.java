package org.saxwriter.internal.xml;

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

  /**
   * The powers of 31. With them, the hash of {@code prefix:local} can be computed from the hashes
   * of its parts.
   */
  private static final int[] SCALES = new int[LONGEST_KEPT];

  static {
    SCALES[0] = 1;
    for (int i = 1; i < SCALES.length; i++) {
      SCALES[i] = SCALES[i - 1] * 31;
    }
  }

  private NameCache() {}

  static @Nullable Name find(String text) {
    int hash = text.hashCode();
    int first = slot(hash);
    int slot = first;
    Name name = SLOTS[slot];
    while (name != null && !name.is(text, hash)) {
      slot = after(slot);
      name = slot == first ? null : SLOTS[slot];
    }
    return name;
  }

  /** Finds {@code prefix:local} without building that string. */
  static @Nullable Name find(String prefix, String local) {
    int scale = SCALES[local.length() & (LONGEST_KEPT - 1)];
    int first = slot((prefix.hashCode() * 31 + ':') * scale + local.hashCode());
    int slot = first;
    Name name = SLOTS[slot];
    while (name != null && !(Name.same(name.local, local) && Name.same(name.prefix, prefix))) {
      slot = after(slot);
      name = slot == first ? null : SLOTS[slot];
    }
    return name;
  }

  static Name add(Name name) {
    if (name.size < LONGEST_KEPT) {
      int slot = slot(name.hash);
      for (int tried = 0; tried < WAYS && SLOTS[slot] != null; tried++) {
        slot = after(slot);
      }
      // If all the slots are taken, replace a random one, so that two busy names do not keep
      // pushing each other out.
      SLOTS[SLOTS[slot] == null ? slot : slot ^ ThreadLocalRandom.current().nextInt(WAYS)] = name;
    }
    return name;
  }

  private static int slot(int hash) {
    return (hash * 0x9E3779B9) >>> (Integer.SIZE - INDEX_BITS);
  }

  /** The next of a slot's neighbours, in a circle. */
  private static int after(int slot) {
    return (slot & -WAYS) | ((slot + 1) & (WAYS - 1));
  }
}
