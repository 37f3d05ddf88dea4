/** The stages of the html and xhtml methods. */
@NullMarked
package org.saxwriter.internal.stage.html;

import org.jspecify.annotations.NullMarked;
