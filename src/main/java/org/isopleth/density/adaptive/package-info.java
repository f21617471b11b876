/**
 * The adaptive density estimator: log-quadratic mixtures and log-splines are fitted to counts in cells, and then
 * stacked.
 */
@NullMarked
package org.isopleth.density.adaptive;

import org.jspecify.annotations.NullMarked;
