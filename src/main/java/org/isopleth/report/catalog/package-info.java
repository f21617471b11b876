/** The list of all reports, from which the commands and the routes are made. */
@NullMarked
package org.isopleth.report.catalog;

import org.jspecify.annotations.NullMarked;
