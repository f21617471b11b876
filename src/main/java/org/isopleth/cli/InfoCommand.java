package org.isopleth.cli;

import java.io.IOException;
import java.io.PrintStream;
import java.util.List;
import java.util.function.Consumer;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.formats.FoundRun;
import org.isopleth.formats.Runs;
import org.isopleth.lab.Example;
import org.isopleth.report.ReadingReport;
import org.isopleth.report.Report;
import org.isopleth.report.RunListReport;

/** {@code isopleth info}: how a run was understood, or which runs a folder or an archive holds. */
final class InfoCommand {
    private InfoCommand() {}

    static void run(Arguments arguments, PrintStream out, Consumer<String> warn) throws IOException {
        String root = arguments.onlyOperand();
        Settings settings = arguments.settings(warn);
        List<FoundRun> runs = root.startsWith(Example.PREFIX) || !Runs.isContainer(Arguments.path(root))
                ? List.of()
                : Runs.find(Arguments.path(root));
        Report report = runs.size() > 1
                ? new RunListReport(root.replaceFirst("/*$", "/"), runs)
                : new ReadingReport(RunOpener.read(root, settings));
        ReportCommand.print(report, arguments, out);
        report.warnings().forEach(warn);
    }
}
