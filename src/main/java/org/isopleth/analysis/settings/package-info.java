/** The analysis settings, such as the burn-in and the levels, as an immutable value. */
@NullMarked
package org.isopleth.analysis.settings;

import org.jspecify.annotations.NullMarked;
