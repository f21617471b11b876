/** Describes a JSON document once, and gives both its text and its schema. */
@NullMarked
package org.isopleth.report.json;

import org.jspecify.annotations.NullMarked;
