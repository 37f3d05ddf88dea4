/** Saves an edited tree with the spelling of the file that it was read from. */
package org.saxwriter.internal.edit;
