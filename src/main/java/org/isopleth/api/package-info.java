/**
 * The HTTP API under {@code /api/v1}. It computes nothing, and reaches stored data only through the {@code Workspace}
 * of its caller.
 */
@NullMarked
package org.isopleth.api;

import org.jspecify.annotations.NullMarked;
