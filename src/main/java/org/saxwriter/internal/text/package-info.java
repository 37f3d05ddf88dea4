/** The stages that change how text is spelled. */
@NullMarked
package org.saxwriter.internal.text;

import org.jspecify.annotations.NullMarked;
