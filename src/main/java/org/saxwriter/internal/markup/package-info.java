/** The stage that writes tags and nodes, and the interface that all stages share. */
@NullMarked
package org.saxwriter.internal.markup;

import org.jspecify.annotations.NullMarked;
