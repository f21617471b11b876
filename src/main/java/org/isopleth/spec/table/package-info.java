/** The description of a table, which may have more runs than a figure. */
@NullMarked
package org.isopleth.spec.table;

import org.jspecify.annotations.NullMarked;
