/** The stages that decide on white space and on the arrangement of attributes. */
@NullMarked
package org.saxwriter.internal.layout;

import org.jspecify.annotations.NullMarked;
