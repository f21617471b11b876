package org.isopleth.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Numbers;
import org.isopleth.core.WordFilter;
import org.isopleth.formats.FileStamp;
import org.isopleth.formats.RunCollection;
import org.isopleth.formats.Runs;
import org.isopleth.report.runs.ListedRun;
import org.isopleth.report.runs.RunSummary;
import org.isopleth.report.runs.RunsReport;

/** {@code isopleth runs}: a summary of every run in a folder or an archive. It holds one run at a time. */
final class RunsCommand {
    static final Command COMMAND = new Command(
            "runs",
            "FOLDER [--filter WORDS] [--params a,b,c] [--json]",
            "The verdict and size of every run in a folder or an archive",
            Flags.withSettings(List.of(Flags.FILTER, Flags.PARAMS, Flags.JSON)),
            RunsCommand::run);

    private static final int MAX_SKIPPED_NAMED = 10;

    private RunsCommand() {}

    private static void run(Arguments arguments, Console console) throws IOException {
        if (arguments.operands().size() != 1) {
            throw arguments.usageError("Name one folder or archive");
        }
        String folder = arguments.onlyOperand();
        Path path = Arguments.path(folder);
        if (!Files.isDirectory(path) && !Runs.isContainer(path)) {
            throw arguments.usageError(folder + " is not a folder or an archive");
        }
        Settings settings = arguments.settings(console::warn);
        List<String> asked = arguments.parameters();
        String words = arguments.single(Flags.FILTER).orElse("");
        WordFilter filter = WordFilter.of(words);
        try (RunCollection collection = RunCollection.open(path)) {
            Runs.Contents contents = collection.contents();
            if (contents.runs().isEmpty()) {
                throw Runs.nothingFound(path);
            }
            List<ListedRun> runs = contents.runs().stream()
                    .filter(found -> filter.matches(found.id()))
                    .map(found -> new ListedRun(
                            folder.replaceFirst("/*$", "/") + found.id(),
                            found.format(),
                            FileStamp.of(path, found).modified(),
                            Optional.of(RunSummary.of(
                                    () -> Analysis.of(
                                            Runs.requireNoObjection(
                                                    collection.read(found.id(), settings.corrections())),
                                            settings),
                                    names -> RunSummary.matching(asked, names)))))
                    .toList();
            if (runs.isEmpty()) {
                throw new BadInputException(
                        "None of the " + Numbers.count(contents.runs().size(), "run") + " in " + folder + " matches \""
                                + words + "\".");
            }
            var report = new RunsReport(runs, warningsOf(runs, asked, contents.skipped()));
            ReportCommand.print(report, RunsReport::jsonType, arguments, console);
            report.warnings().forEach(console::warn);
        }
    }

    private static List<String> warningsOf(List<ListedRun> runs, List<String> asked, List<String> skipped) {
        List<String> warnings = new ArrayList<>(ListedRun.unknownAmong(asked, runs));
        warnings.addAll(onSkipped(skipped));
        return warnings;
    }

    /** Returns the warnings on files that were not read, of which only the first few are named. */
    static List<String> onSkipped(List<String> skipped) {
        List<String> warnings = new ArrayList<>();
        skipped.stream().limit(MAX_SKIPPED_NAMED).forEach(reason -> warnings.add("Not read: " + reason));
        if (skipped.size() > MAX_SKIPPED_NAMED) {
            warnings.add("Not read: " + Numbers.count(skipped.size() - MAX_SKIPPED_NAMED, "more file") + ".");
        }
        return warnings;
    }
}
