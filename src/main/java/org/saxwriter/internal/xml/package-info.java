/**
 * The lowest floor: the names and characters that XML allows, and the exception for those that it
 * does not.
 */
package org.saxwriter.internal.xml;
