/** The command line. No subcommand but serve starts Spring. */
@NullMarked
package org.isopleth.cli;

import org.jspecify.annotations.NullMarked;
