package org.saxwriter.internal.edit;

import org.jspecify.annotations.Nullable;
import org.saxwriter.internal.edit.source.Shift;

/**
 * Where an element stands in the saved file.
 *
 * @param indent the indentation of its line, or null if it does not start one
 * @param step how much further its children are indented, or null if the file has only one line
 * @param shift how its lines have moved since the file was read
 * @param isInText whether its white space is data, because it or an element around it holds text,
 *     is a listing or has {@code xml:space="preserve"}
 * @param isProse whether white space must neither be added between its children nor removed there
 */
record Place(
    @Nullable String indent,
    @Nullable String step,
    Shift shift,
    boolean isInText,
    boolean isProse) {}
