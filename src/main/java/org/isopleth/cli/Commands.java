package org.isopleth.cli;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.isopleth.figure.chart.DifferenceChart;
import org.isopleth.report.ConvergenceReport;
import org.isopleth.report.ReadingReport;
import org.isopleth.report.ReportType;
import org.isopleth.report.catalog.ReportTypes;
import org.isopleth.report.inference.AgreementReport;

/** The list of all subcommands. Those that print a report come from {@link ReportTypes}. */
final class Commands {
    static final Command SERVE = new Command(
            "serve",
            "[--port N] [--data DIR] [--chains DIR]... [--accounts] [--host ADDRESS] [--url URL] [OPTION]...",
            "Start the server (the default)",
            List.of(
                    Flags.PORT,
                    Flags.DATA,
                    Flags.CHAINS,
                    Flags.HOST,
                    Flags.URL,
                    Flags.ACCOUNTS,
                    Flags.PRIVATE,
                    Flags.QUOTA,
                    Flags.RESET,
                    Flags.SET,
                    Flags.INI),
            ServeCommand::run);

    private static final List<Command> AFTER_REPORTS = List.of(
            RunsCommand.COMMAND,
            new Command(
                    "table",
                    "ROOT... [--params a,b,c] [--format latex|document|markdown|csv] [--layout runs] [--best-fit] [--reference N] [--spec FILE] [-o FILE]",
                    "A table of limits, with runs side by side or one under another",
                    Flags.forSeveralRuns(List.of(
                            Flags.PARAMS,
                            Flags.FORMAT,
                            Flags.BEST_FIT,
                            Flags.REFERENCE,
                            Flags.MARK_NOISE,
                            Flags.LAYOUT,
                            Flags.GROUPS,
                            Flags.FILTER,
                            Flags.LEVELS,
                            Flags.LEVEL,
                            Flags.SCALE,
                            Flags.UNIT,
                            Flags.SECTION,
                            Flags.DERIVED_APART,
                            Flags.WITH,
                            Flags.BOOKTABS,
                            Flags.LONGTABLE,
                            Flags.TABLE_OUTPUT)),
                    TableCommand::run),
            new Command(
                    "plot",
                    "ROOT... [--params a,b,c] [--look NAME=VALUE]... [--spec FILE] -o FILE.{pdf,svg,png,csv}",
                    "A figure; a triangle plot by default",
                    Flags.forSeveralRuns(List.of(Flags.OUTPUT, Flags.PLOTTED_PARAMS, Flags.STYLE, Flags.LOOK)),
                    PlotCommand::run),
            BuildCommand.COMMAND,
            new Command(
                    "export",
                    "ROOT -o NAME[.csv|.zip]",
                    "The samples as GetDist text files, a zip of those, or CSV",
                    Flags.forOneRun(List.of(Flags.EXPORT)),
                    ExportCommand::run),
            new Command(
                    "batch",
                    "ROOT-or-INI [--out DIR] [--ignore_rows N]",
                    "The files and plots that the getdist command writes",
                    List.of(Flags.OUT, Flags.IGNORE_ROWS, Flags.EDIT, Flags.SET, Flags.INI),
                    BatchCommand::run),
            new Command(
                    "paper-figures",
                    "[--out DIR] [--repeats N]",
                    "Figures 2 to 5 of arXiv:1910.13970, redrawn with this engine",
                    List.of(Flags.FIGURES, Flags.REPEATS),
                    PaperCommand::run),
            new Command(
                    "backup",
                    "FILE.zip [--data DIR]",
                    "Save all that a server stores in one file; the server may be running",
                    List.of(Flags.DATA),
                    BackupCommands::backUp),
            new Command(
                    "restore",
                    "FILE.zip [--data DIR]",
                    "Restore a backup into an empty data folder",
                    List.of(Flags.DATA),
                    BackupCommands::restore),
            new Command(
                    "verify",
                    "[--data DIR]",
                    "Check that no stored file has changed; the server may be running",
                    List.of(Flags.DATA),
                    BackupCommands::verify));

    /** In the order of {@code isopleth help}. */
    static final List<Command> ALL = Stream.of(
                    Stream.of(SERVE), ReportTypes.ALL.stream().map(Commands::ofReport), AFTER_REPORTS.stream())
            .flatMap(Function.identity())
            .toList();

    private Commands() {}

    static Optional<Command> named(String word) {
        return ALL.stream().filter(command -> command.word().equals(word)).findFirst();
    }

    /** Some reports do more on the command line than their declarations say, and so have commands of their own. */
    private static Command ofReport(ReportType<?> type) {
        if (type == AgreementReport.TYPE) {
            return ReportCommand.of(
                    AgreementReport.TYPE,
                    Optional.of(new ReportCommand.Picture<>(Flags.DIFFERENCE, DifferenceChart::of)));
        }
        if (type == ReadingReport.TYPE) {
            return InfoCommand.COMMAND;
        }
        return type == ConvergenceReport.TYPE ? ConvergeCommand.COMMAND : ReportCommand.of(type);
    }
}
