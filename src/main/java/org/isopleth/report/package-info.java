/** Results as JSON, text and LaTeX tables. */
@NullMarked
package org.isopleth.report;

import org.jspecify.annotations.NullMarked;
