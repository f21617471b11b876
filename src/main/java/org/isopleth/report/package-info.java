/** Reports on runs. Each is declared once as a {@code ReportType}, which gives its command, JSON, route and schema. */
@NullMarked
package org.isopleth.report;

import org.jspecify.annotations.NullMarked;
