/** Cached results that compare models and data sets, each with its error or with the reason why it cannot be had. */
@NullMarked
package org.isopleth.analysis.inference;

import org.jspecify.annotations.NullMarked;
