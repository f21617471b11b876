/**
 * Small plots that have no figure spec: convergence diagnostics, the picture behind a limit, and the plots of lessons.
 */
@NullMarked
package org.isopleth.figure.chart;

import org.jspecify.annotations.NullMarked;
