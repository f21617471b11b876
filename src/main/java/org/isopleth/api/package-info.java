/** The HTTP API under {@code /api/v1}. It computes nothing and decides nothing: it asks the library, as its caller. */
@NullMarked
package org.isopleth.api;

import org.jspecify.annotations.NullMarked;
