/** What the dead points of a nested run give: its evidence and information with their errors, and a test of its sampler. */
@NullMarked
package org.isopleth.inference.nested;

import org.jspecify.annotations.NullMarked;
