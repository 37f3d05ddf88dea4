/** The command. It is left out of the library's jar. */
package org.saxwriter.cli;
