/** The lessons of the lab, and the figures of the paper redrawn. Each is a function of its dials, and knows of no page. */
@NullMarked
package org.isopleth.lessons;

import org.jspecify.annotations.NullMarked;
