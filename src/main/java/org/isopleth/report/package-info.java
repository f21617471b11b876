/** Reports on runs, each as JSON and as text. */
@NullMarked
package org.isopleth.report;

import org.jspecify.annotations.NullMarked;
