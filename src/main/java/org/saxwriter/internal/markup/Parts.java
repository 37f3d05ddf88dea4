package org.saxwriter.internal.markup;

import org.saxwriter.internal.namespaces.Namespaces;
import org.saxwriter.internal.output.Buffer;
import org.saxwriter.internal.output.Escaper;

/** What the stages of one output share. */
public record Parts(
    Buffer buffer,
    Escaper escaper,
    ElementStack elements,
    Namespaces namespaces,
    MarkupWriter writer) {}
