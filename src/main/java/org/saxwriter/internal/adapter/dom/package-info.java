/** The adapter for DOM trees. */
@NullMarked
package org.saxwriter.internal.adapter.dom;

import org.jspecify.annotations.NullMarked;
