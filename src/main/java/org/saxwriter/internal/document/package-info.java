/** The life of one output, and what may stand outside its elements. */
@NullMarked
package org.saxwriter.internal.document;

import org.jspecify.annotations.NullMarked;
