/** The stages that change how text is written. */
@NullMarked
package org.saxwriter.internal.text;

import org.jspecify.annotations.NullMarked;
