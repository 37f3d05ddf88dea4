/** The stages of the html and xhtml methods. */
package org.saxwriter.internal.stage.html;
