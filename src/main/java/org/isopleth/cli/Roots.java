package org.isopleth.cli;

import java.util.List;
import java.util.function.Consumer;
import org.isopleth.analysis.Posterior;
import org.isopleth.analysis.Settings;
import org.isopleth.formats.Runs;
import org.isopleth.lab.Example;
import org.isopleth.samples.Run;

/** Opens the runs that a command line names. */
final class Roots {
    private Roots() {}

    static Run read(String root, Settings settings) {
        return root.startsWith(Example.PREFIX)
                ? Example.ofSource(root).generate()
                : Runs.read(Arguments.path(root), settings.corrections());
    }

    /** A misspelt name in {@code limits[x]} would otherwise change nothing, and say nothing. */
    static void warnOfStrayNames(Settings settings, List<? extends Posterior> posteriors, Consumer<String> warn) {
        for (String name : settings.parametersNamed()) {
            if (posteriors.stream().noneMatch(posterior -> posterior.varies(name))) {
                warn.accept("A limits or marker setting names " + name + ", but no such parameter varies.");
            }
        }
    }
}
