/** Changes one aspect of a file's look as its pieces stream by, and keeps all others. */
@NullMarked
package org.saxwriter.cli.restyle;

import org.jspecify.annotations.NullMarked;
