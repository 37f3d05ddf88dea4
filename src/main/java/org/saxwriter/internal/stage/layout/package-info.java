/** The stages that decide on white space. */
@NullMarked
package org.saxwriter.internal.stage.layout;

import org.jspecify.annotations.NullMarked;
