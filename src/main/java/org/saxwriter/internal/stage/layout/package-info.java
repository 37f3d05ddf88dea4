/** The stages that decide on white space. */
package org.saxwriter.internal.stage.layout;
