/** The summary of a run in a grid of many, and the report that lists them. */
@NullMarked
package org.isopleth.report.runs;

import org.jspecify.annotations.NullMarked;
