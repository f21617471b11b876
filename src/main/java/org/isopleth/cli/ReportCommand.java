package org.isopleth.cli;

import java.io.IOException;
import java.io.PrintStream;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.convergence.Verdict;
import org.isopleth.drawing.ImageFormat;
import org.isopleth.figure.chart.DiagnosticPlots;
import org.isopleth.report.ComponentReport;
import org.isopleth.report.ConvergenceReport;
import org.isopleth.report.CorrelationReport;
import org.isopleth.report.Correlations;
import org.isopleth.report.DensityReport;
import org.isopleth.report.JsonWriter;
import org.isopleth.report.LikelihoodReport;
import org.isopleth.report.LikelihoodStats;
import org.isopleth.report.PrincipalComponents;
import org.isopleth.report.Report;
import org.isopleth.report.StatsReport;
import org.isopleth.samples.Parameter;

/** The subcommands that print a report on one run. */
final class ReportCommand {
    private ReportCommand() {}

    static void run(Command command, Arguments arguments, PrintStream out, Consumer<String> warn) throws IOException {
        List<String> operands = arguments.operands();

        List<String> names = Stream.concat(operands.stream().skip(1), arguments.parameters().stream())
                .toList();
        if (command == Command.DENSITY && names.isEmpty()) {
            throw arguments.misuse("Name a parameter, or a pair as x:y");
        }
        if (command == Command.CONVERGE && operands.size() > 1) {
            throw arguments.misuse("Name one run only");
        }
        if (command == Command.PCA && names.size() < 2) {
            throw arguments.misuse("Name two or more parameters");
        }
        Analysis analysis = SingleRunArguments.open(arguments, warn);
        List<String> namedOrAll = names.isEmpty()
                ? analysis.parameters().stream().map(Parameter::name).toList()
                : names;
        Report report = switch (command) {
            case DENSITY -> new DensityReport(analysis, names);
            case CONVERGE -> ConvergenceReport.of(analysis);
            case CORRELATIONS -> new CorrelationReport(analysis.overview(), Correlations.of(analysis, namedOrAll));
            case PCA ->
                new ComponentReport(
                        analysis.overview(), PrincipalComponents.of(analysis, names, arguments.has(Flags.LOG)));
            case LIKELIHOOD -> new LikelihoodReport(analysis.overview(), LikelihoodStats.of(analysis, namedOrAll));
            default -> StatsReport.of(analysis, names);
        };
        if (report instanceof ConvergenceReport tests && arguments.has(Flags.DIAGNOSTICS)) {
            drawDiagnostics(analysis, tests.verdict(), names, arguments);
        }
        print(report, arguments, out);

        report.warnings().forEach(warn);
    }

    private static void drawDiagnostics(Analysis analysis, Verdict verdict, List<String> names, Arguments arguments) {
        String file = arguments.single(Flags.DIAGNOSTICS).orElseThrow();
        ImageFormat format = ImageFormat.ofFile(file)
                .orElseThrow(() -> arguments.misuse(file + " does not end in .pdf, .svg or .png"));
        DiagnosticPlots plots = new DiagnosticPlots(analysis, verdict);
        SpecArguments.write(file, format.render(plots.page(names.isEmpty() ? plots.usualNames(List.of()) : names)));
    }

    static void print(Report report, Arguments arguments, PrintStream out) throws IOException {
        if (arguments.has(Flags.JSON)) {
            JsonWriter.write(report.json(), out);
        } else {
            out.print(report.text());
        }
    }
}
