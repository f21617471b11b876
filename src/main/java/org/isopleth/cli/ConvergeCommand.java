package org.isopleth.cli;

import java.io.IOException;
import java.util.List;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.Posterior;
import org.isopleth.drawing.ImageFormat;
import org.isopleth.figure.chart.DiagnosticPlots;
import org.isopleth.report.ConvergenceReport;

/** {@code isopleth converge}: the convergence report, and with {@code -o} a page of diagnostic plots. */
final class ConvergeCommand {
    static final Command COMMAND = new Command(
            ConvergenceReport.TYPE.name(),
            "ROOT [--json] [-o FILE]",
            ConvergenceReport.TYPE.summary(),
            Flags.forOneRun(List.of(Flags.JSON, Flags.DIAGNOSTICS, Flags.PARAMS)),
            ConvergeCommand::run);

    private ConvergeCommand() {}

    private static void run(Arguments arguments, Console console) throws IOException {
        List<String> names = arguments.parameters();
        if (arguments.operands().size() > 1) {
            throw arguments.usageError("Name one run only");
        }
        Analysis analysis = SingleRunArguments.open(arguments, console::warn);
        ConvergenceReport report = ConvergenceReport.of(analysis);
        if (arguments.has(Flags.DIAGNOSTICS)) {
            String file = arguments.single(Flags.DIAGNOSTICS).orElseThrow();
            ImageFormat format = ImageFormat.ofFile(file)
                    .orElseThrow(() -> arguments.usageError(file + " does not end in .pdf, .svg or .png"));
            DiagnosticPlots plots = new DiagnosticPlots(analysis, report.verdict());
            SpecArguments.write(
                    file,
                    format.render(plots.page(
                            names.isEmpty()
                                    ? plots.usualNames(List.of())
                                    : Posterior.expand(names, List.of(analysis)))));
        }
        ReportCommand.print(report, ConvergenceReport.TYPE.jsonType(), arguments, console);
        report.warnings().forEach(console::warn);
    }
}
