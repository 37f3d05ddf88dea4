/** Changes one aspect of a file's look as its pieces stream by, and keeps all others. */
package org.saxwriter.cli.restyle;
