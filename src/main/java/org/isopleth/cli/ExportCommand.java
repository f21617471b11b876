package org.isopleth.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.ExportedRun;
import org.isopleth.core.Numbers;
import org.isopleth.formats.export.CsvWriter;
import org.isopleth.formats.export.GetDistWriter;
import org.isopleth.formats.export.TextOutput;
import org.isopleth.samples.RowSelection;
import org.isopleth.samples.Run;

/**
 * {@code isopleth export}: writes the rows left after burn-in and edits as GetDist's files, a zip of those, or a table.
 */
final class ExportCommand {
    private ExportCommand() {}

    static void run(Arguments arguments, Console console) {
        if (arguments.operands().size() > 1) {
            throw arguments.usageError("Name one run");
        }
        String target =
                arguments.single(Flags.EXPORT).orElseThrow(() -> arguments.usageError("Name the export with -o"));
        Analysis analysis = SingleRunArguments.open(arguments, console::warn);
        Run run = ExportedRun.of(analysis);
        Path path = Arguments.path(target.endsWith("/") ? target + TextOutput.safeName(run.name()) : target)
                .toAbsolutePath();
        String name = String.valueOf(path.getFileName());
        Path folder = Objects.requireNonNullElse(path.getParent(), path);
        var files = new OutputFiles(folder);
        if (name.matches("(?i).*\\.csv")) {
            files.add(CsvWriter.file(run, name, console::warn));
            files.add(CsvWriter.companion(run, name));
        } else if (name.matches("(?i).*\\.zip")) {
            List<TextOutput> entries =
                    GetDistWriter.files(run, TextOutput.safeName(name.replaceFirst("....$", "")), console::warn);
            files.add(name, stream -> TextOutput.zip(entries, stream));
        } else {
            GetDistWriter.files(run, name, console::warn).forEach(files::add);
            // An older run's further chains would be read as part of this one.
            files.refuseExisting(Pattern.quote(name) + "([._]\\d+)?\\.txt");
        }
        files.refuseExisting(files.names().stream().map(Pattern::quote).collect(Collectors.joining("|")));
        files.write();
        console.out()
                .println("Wrote " + Numbers.count(run.samples().rows(), "row") + " in "
                        + Numbers.count(run.samples().chains(), "chain")
                        + (analysis.burnIn() == 0
                                ? ""
                                : ", after a burn-in of " + RowSelection.describe(analysis.burnIn()))
                        + ": " + String.join(", ", files.names()));

        analysis.overview().warnings().forEach(console::warn);
    }
}
