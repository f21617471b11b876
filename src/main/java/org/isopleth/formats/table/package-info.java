/** Reads text with a row for each sample: delimited tables and plain rows of numbers. */
@NullMarked
package org.isopleth.formats.table;

import org.jspecify.annotations.NullMarked;
