/** Tables of limits, as LaTeX, Markdown and CSV. */
@NullMarked
package org.isopleth.report.table;

import org.jspecify.annotations.NullMarked;
