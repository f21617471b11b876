/** The Explorer's tabs, which show the figure, the limits, the correlations and the convergence tests. */
@NullMarked
package org.isopleth.web.explorer.panes;

import org.jspecify.annotations.NullMarked;
