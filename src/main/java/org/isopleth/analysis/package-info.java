/**
 * A run with its settings and edits. Other packages get every number from an {@code Analysis}, which computes each
 * once.
 */
@NullMarked
package org.isopleth.analysis;

import org.jspecify.annotations.NullMarked;
