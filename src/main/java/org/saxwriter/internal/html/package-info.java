/** The stages of the html and xhtml methods. */
@NullMarked
package org.saxwriter.internal.html;

import org.jspecify.annotations.NullMarked;
