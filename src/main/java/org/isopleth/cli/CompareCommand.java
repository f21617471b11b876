package org.isopleth.cli;

import java.io.IOException;
import java.io.PrintStream;
import java.util.List;
import java.util.function.Consumer;
import org.isopleth.report.ComparisonReport;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.OpenedSpec;

/** {@code isopleth compare}: the shifts between two runs, and their joint tension. */
final class CompareCommand {
    private CompareCommand() {}

    static void run(Arguments arguments, PrintStream out, PrintStream progress, Consumer<String> warn)
            throws IOException {
        SpecArguments runs = new SpecArguments(arguments, warn);
        FigureSpec spec = runs.spec();
        if (spec.datasets().size() != 2) {
            throw arguments.misuse("Name two runs, or a spec of two");
        }
        OpenedSpec open = runs.open(spec);
        List<String> names = arguments.has(Flags.PARAMS)
                ? arguments.parameters()
                : ComparisonReport.usualNames(
                        open.datasets().get(0), open.datasets().get(1), spec.parameters());
        SpecArguments.summarise(open, names);
        ComparisonReport comparison = ComparisonReport.of(open.titled(0), open.titled(1), names);
        ReportCommand.print(comparison, arguments, out);
        runs.describe(open, progress);
        open.changedSamples().forEach(warning -> warn.accept(warning.text()));
        comparison.warnings().forEach(warn);
    }
}
