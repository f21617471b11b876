/** Leave-one-out cross-validation from the log-likelihood of each data point, by Pareto-smoothed importance sampling. */
@NullMarked
package org.isopleth.inference.loo;

import org.jspecify.annotations.NullMarked;
