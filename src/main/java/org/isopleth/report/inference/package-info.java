/** Reports that compare models and data sets: evidences, tension and cross-validation. */
@NullMarked
package org.isopleth.report.inference;

import org.jspecify.annotations.NullMarked;
