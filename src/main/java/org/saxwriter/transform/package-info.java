/** The stand-in for the JDK's TransformerFactory. */
@NullMarked
package org.saxwriter.transform;

import org.jspecify.annotations.NullMarked;
