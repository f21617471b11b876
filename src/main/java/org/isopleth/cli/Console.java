package org.isopleth.cli;

import java.io.PrintStream;

/**
 * Where a command writes.
 *
 * @param out for results
 * @param err for progress and warnings
 */
record Console(PrintStream out, PrintStream err) {
    void warn(String warning) {
        err.println("Warning: " + warning);
    }
}
