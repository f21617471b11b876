/** One reader for each sampler, with the side files that it writes. */
@NullMarked
package org.isopleth.formats.sampler;

import org.jspecify.annotations.NullMarked;
