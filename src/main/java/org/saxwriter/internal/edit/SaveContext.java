package org.saxwriter.internal.edit;

import java.util.Map;
import org.w3c.dom.Node;

/**
 * What all parts of one saving share.
 *
 * @param newUris the {@code xmlns} attributes that follow their renamed elements, each with its new
 *     value
 */
record SaveContext(
    ExpandedText source, Origins origins, FileStyle style, Map<Node, String> newUris) {}
