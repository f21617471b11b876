package org.isopleth.cli;

import java.io.IOException;
import java.util.List;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.formats.FoundRun;
import org.isopleth.formats.Runs;
import org.isopleth.report.ReadingReport;
import org.isopleth.report.RunListReport;
import org.isopleth.samples.RunSource;

/** {@code isopleth info}: how a run was understood, or which runs a folder or an archive holds. */
final class InfoCommand {
    static final Command COMMAND = new Command(
            ReadingReport.TYPE.name(),
            "ROOT [--json]",
            ReadingReport.TYPE.summary() + ", or the runs in a folder or an archive",
            Flags.withSettings(List.of(Flags.JSON)),
            InfoCommand::run);

    private InfoCommand() {}

    private static void run(Arguments arguments, Console console) throws IOException {
        String root = arguments.onlyOperand();
        Settings settings = arguments.settings(console::warn);
        List<FoundRun> runs = RunSource.BUILT_IN.matches(root) || !Runs.isContainer(Arguments.path(root))
                ? List.of()
                : Runs.find(Arguments.path(root));
        if (runs.size() > 1) {
            ReportCommand.print(
                    new RunListReport(root.replaceFirst("/*$", "/"), runs),
                    RunListReport::jsonType,
                    arguments,
                    console);
            return;
        }
        ReadingReport report = new ReadingReport(RunOpener.read(root, settings));
        ReportCommand.print(report, ReadingReport.TYPE.jsonType(), arguments, console);
        report.warnings().forEach(console::warn);
    }
}
