/**
 * The lessons of the lab, and the figures of the paper redrawn. Each lesson is a function of its controls, and knows no
 * web page.
 */
@NullMarked
package org.isopleth.lessons;

import org.jspecify.annotations.NullMarked;
