/** What every reader produces, and the steps that turn it into samples with the user's corrections applied. */
@NullMarked
package org.isopleth.formats.parsed;

import org.jspecify.annotations.NullMarked;
