package org.isopleth.cli;

import java.io.IOException;
import java.util.List;
import org.apache.commons.cli.Option;

/**
 * A subcommand.
 *
 * @param synopsis its arguments, for the help
 * @param purpose one line for the help
 */
record Command(String word, String synopsis, String purpose, List<Option> options, Action action) {
    interface Action {
        void run(Arguments arguments, Console console) throws IOException;
    }

    String usage() {
        return "isopleth " + word + " " + synopsis;
    }
}
