/**
 * The declaration of a format, the result of a reader, and the steps that turn that into samples with the user's
 * corrections applied.
 */
@NullMarked
package org.isopleth.formats.parsed;

import org.jspecify.annotations.NullMarked;
