/** StAX writers. Start with {@link org.saxwriter.stax.OutputFactory}. */
@NullMarked
package org.saxwriter.stax;

import org.jspecify.annotations.NullMarked;
