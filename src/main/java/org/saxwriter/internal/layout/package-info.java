/** The stages that decide on white space. */
@NullMarked
package org.saxwriter.internal.layout;

import org.jspecify.annotations.NullMarked;
