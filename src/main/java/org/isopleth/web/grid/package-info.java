/** The grid of runs on the home page. */
@NullMarked
package org.isopleth.web.grid;

import org.jspecify.annotations.NullMarked;
