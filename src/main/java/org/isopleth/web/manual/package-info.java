/** The manual as plain web pages, made from the Markdown in {@code docs}: its search, and the links that lead to it. */
@NullMarked
package org.isopleth.web.manual;

import org.jspecify.annotations.NullMarked;
