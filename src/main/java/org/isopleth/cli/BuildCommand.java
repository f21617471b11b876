package org.isopleth.cli;

import static org.isopleth.report.json.JsonTypes.TEXTS;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.isopleth.core.Numbers;
import org.isopleth.paper.BuildRecord;
import org.isopleth.paper.Paper;
import org.isopleth.paper.PaperArchive;
import org.isopleth.paper.PaperBuild;
import org.isopleth.paper.PaperBuilder;
import org.isopleth.paper.PaperJson;
import org.isopleth.report.json.JsonObjectType;
import org.isopleth.report.json.JsonTypes;
import org.isopleth.revision.LimitChange;

/** {@code isopleth build}: all the figures, tables and numbers of a paper. */
final class BuildCommand {
    static final Command COMMAND = new Command(
            "build",
            "PAPER.json --out DIR [--check] [--json] [--archive FILE.zip [--samples]]",
            "Every figure, table and number of a paper, and which numbers moved",
            List.of(Flags.BUILD_OUT, Flags.CHECK, Flags.JSON, Flags.ARCHIVE, Flags.SAMPLES),
            BuildCommand::run);

    private static final int SMALL_CHANGES_SHOWN = 20;

    private static final JsonObjectType<Result> JSON = JsonObjectType.<Result>object()
            .field("written", TEXTS, result -> result.isCheck() ? List.of() : result.changed())
            .field("removed", TEXTS, result -> result.isCheck() ? List.of() : result.leftOver())
            .field("stale", TEXTS, result -> result.isCheck() ? result.stale() : List.of())
            .field("changes", JsonTypes.listOf(LimitChange.JSON), Result::changes)
            .field("unconverged", TEXTS, Result::unconverged)
            .field("warnings", TEXTS, Result::warnings);

    private record Result(
            boolean isCheck,
            List<String> changed,
            List<String> leftOver,
            List<LimitChange> changes,
            List<String> unconverged,
            List<String> warnings) {
        List<String> stale() {
            return Stream.concat(changed.stream(), leftOver.stream()).toList();
        }
    }

    private BuildCommand() {}

    private static void run(Arguments arguments, Console console) throws IOException {
        if (arguments.operands().size() != 1) {
            throw arguments.usageError("Name the paper's JSON file");
        }
        Path file = Arguments.path(arguments.operands().get(0));
        Path out = Arguments.path(arguments
                .single(Flags.BUILD_OUT)
                .orElseThrow(() -> arguments.usageError("Name the folder with --out")));
        Optional<Path> archive = archiveOf(arguments);
        Paper paper = PaperJson.read(file);
        var runs = new PaperFolderRuns(file);
        List<String> warnings = new ArrayList<>();
        PaperOutputFolder folder = PaperOutputFolder.at(out, warnings::add);
        PaperBuild build = PaperBuilder.build(
                paper, runs, new PaperBuilder.Start(folder.last(), folder::hashOf, false, console.err()::println));
        BuildRecord record = build.record();
        warnings.addAll(record.lossesSince(folder.last()));
        warnings.addAll(record.warnings());
        var result = new Result(
                arguments.has(Flags.CHECK),
                build.written(),
                folder.leftOver(build),
                record.changesSince(folder.last()),
                record.unconverged(),
                warnings);
        if (!result.isCheck()) {
            folder.write(build, result.leftOver());
        }
        archive.ifPresent(
                zip -> write(new PaperArchive(paper, record, runs, folder::read), arguments.has(Flags.SAMPLES), zip));
        warnings.forEach(console::warn);
        if (arguments.has(Flags.JSON)) {
            JSON.writeDocument(result, console.out());
        } else {
            print(result, console.out());
        }
        if (result.isCheck() && !result.stale().isEmpty()) {
            throw new CheckFailedException(
                    "Out of date: " + String.join(", ", result.stale()) + ". Build without --check.");
        }
    }

    private static Optional<Path> archiveOf(Arguments arguments) {
        Optional<String> name = arguments.single(Flags.ARCHIVE);
        if (name.isEmpty() && arguments.has(Flags.SAMPLES)) {
            throw arguments.usageError("--samples needs --archive");
        }
        if (name.isPresent() && (arguments.has(Flags.CHECK) || !name.get().matches("(?is).+\\.zip"))) {
            throw arguments.usageError("--archive needs a name that ends in .zip, and does not go with --check");
        }
        return name.map(Arguments::path);
    }

    private static void write(PaperArchive archive, boolean withSamples, Path zip) {
        var files = new OutputFiles(zip.toAbsolutePath().resolveSibling("").normalize());
        files.add(String.valueOf(zip.getFileName()), out -> archive.write(withSamples, out));
        files.write();
    }

    private static void print(Result result, PrintStream out) {
        if (result.stale().isEmpty()) {
            out.println("Every file is up to date.");
        }
        if (!result.isCheck()) {
            printList("Written: ", result.changed(), out);
            printList("Removed: ", result.leftOver(), out);
        }
        List<LimitChange> changes = result.changes();
        long shown = Math.min(
                changes.size(), changes.stream().filter(LimitChange::isLarge).count() + SMALL_CHANGES_SHOWN);
        if (!changes.isEmpty()) {
            out.println(Numbers.count(changes.size(), "number")
                    + (result.isCheck() ? " would move:" : " moved since the last build:"));
            changes.stream().limit(shown).forEach(change -> out.println("  " + change.inWords()));
        }
        if (shown < changes.size()) {
            out.println("  and " + (changes.size() - shown) + " that moved less.");
        }
        printList("Not converged, or too few samples: ", result.unconverged(), out);
    }

    private static void printList(String heading, List<String> names, PrintStream out) {
        if (!names.isEmpty()) {
            out.println(heading + String.join(", ", names));
        }
    }
}
