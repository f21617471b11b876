/** The typeset table of limits, its options, and the dialog that tabulates many runs. */
@NullMarked
package org.isopleth.web.table;

import org.jspecify.annotations.NullMarked;
