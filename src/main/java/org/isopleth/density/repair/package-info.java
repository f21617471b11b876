/**
 * Checks a standard density estimate against its samples, and repairs it where they contradict it. Start at {@link
 * org.isopleth.density.repair.MisfitCheck}.
 */
@NullMarked
package org.isopleth.density.repair;

import org.jspecify.annotations.NullMarked;
