package org.isopleth.cli;

import java.io.IOException;
import java.io.PrintStream;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.Overview;
import org.isopleth.analysis.Settings;
import org.isopleth.report.ComponentReport;
import org.isopleth.report.Components;
import org.isopleth.report.ConvergenceReport;
import org.isopleth.report.CorrelationReport;
import org.isopleth.report.Correlations;
import org.isopleth.report.DensityReport;
import org.isopleth.report.JsonWriter;
import org.isopleth.report.LikelihoodReport;
import org.isopleth.report.LikelihoodStats;
import org.isopleth.report.Report;
import org.isopleth.report.StatsReport;
import org.isopleth.samples.Parameter;

/** The subcommands that print a report on one run. */
final class ReportCommand {
    private ReportCommand() {}

    static void run(Command command, Arguments arguments, PrintStream out, Consumer<String> warn) throws IOException {
        List<String> operands = arguments.operands();
        if (operands.isEmpty()) {
            throw arguments.misuse("Name a run");
        }
        List<String> names = Stream.concat(operands.stream().skip(1), arguments.parameters().stream())
                .toList();
        if (command == Command.DENSITY && names.isEmpty()) {
            throw arguments.misuse("Name a parameter, or a pair as x:y");
        }
        if (command == Command.CONVERGE && !names.isEmpty()) {
            throw arguments.misuse("Name one run only");
        }
        if (command == Command.PCA && names.size() < 2) {
            throw arguments.misuse("Name two or more parameters");
        }
        Settings settings = arguments.settings(warn);
        Analysis analysis = Analysis.of(Roots.read(operands.get(0), settings), settings);
        List<String> namedOrAll = names.isEmpty()
                ? analysis.parameters().stream().map(Parameter::name).toList()
                : names;
        Report report = switch (command) {
            case DENSITY -> new DensityReport(analysis, names);
            case CONVERGE -> ConvergenceReport.of(analysis);
            case CORRELATIONS -> new CorrelationReport(Overview.of(analysis), Correlations.of(analysis, namedOrAll));
            case PCA ->
                new ComponentReport(Overview.of(analysis), Components.of(analysis, names, arguments.has(Flags.LOG)));
            case LIKELIHOOD -> new LikelihoodReport(Overview.of(analysis), LikelihoodStats.of(analysis, namedOrAll));
            default -> StatsReport.of(analysis, names);
        };
        print(report, arguments, out);
        Roots.warnOfStrayNames(settings, List.of(analysis), warn);
        report.warnings().forEach(warn);
    }

    static void print(Report report, Arguments arguments, PrintStream out) throws IOException {
        if (arguments.has(Flags.JSON)) {
            JsonWriter.write(report.json(), out);
        } else {
            out.print(report.text());
        }
    }
}
