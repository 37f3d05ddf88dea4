/** The stages that change how text is written. */
@NullMarked
package org.saxwriter.internal.stage.text;

import org.jspecify.annotations.NullMarked;
