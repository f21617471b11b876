package org.isopleth.paper;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.isopleth.analysis.Posterior;
import org.isopleth.analysis.estimates.Warning;
import org.isopleth.analysis.settings.Setting;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.core.BadInputException;
import org.isopleth.core.JobMemory;
import org.isopleth.core.NameLists;
import org.isopleth.core.Numbers;
import org.isopleth.core.ParallelTasks;
import org.isopleth.drawing.ImageFormat;
import org.isopleth.figure.Figure;
import org.isopleth.report.table.LimitTable;
import org.isopleth.report.table.TableFormat;
import org.isopleth.report.table.TableWarnings;
import org.isopleth.revision.PrintedLimits;
import org.isopleth.revision.SpecSources;
import org.isopleth.samples.NamePatterns;
import org.isopleth.spec.DatasetOptions;
import org.isopleth.spec.DatasetSpec;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.OpenedSpec;
import org.isopleth.spec.SpecJson;
import org.isopleth.spec.table.TableSpec;
import org.isopleth.spec.table.Tabulation;

/**
 * Makes the files of a paper in memory, so that a failure leaves the earlier ones whole. A file is made again only if its
 * description, the files of its runs or the program have changed, or if it is no longer as it was written.
 */
public final class PaperBuilder {
    /** The first line of a LaTeX file, by which a build knows that it may replace it. */
    public static final String HEADING =
            "% Made by Isopleth from the description of the paper. A new build replaces it.\n";

    private static final double PREVIEW_PIXELS = 720;

    private final Paper paper;
    private final PaperSpecs specs;
    private final PaperRuns runs;
    private final Start start;
    private final Map<String, String> contentIds = new HashMap<>();
    private final Map<String, byte[]> contents = new HashMap<>();

    /**
     * What a build starts from.
     *
     * @param hashOfFile gives the hash of the file that is there now, or an empty text
     * @param progress is told of each figure, table and run that is worked on
     */
    public record Start(
            BuildRecord last, Function<String, String> hashOfFile, boolean makesPreviews, Consumer<String> progress) {}

    private record Made(
            byte[] content,
            Optional<byte[]> preview,
            List<String> parameters,
            List<BuildRecord.Matched> matched,
            Stream<String> warnings) {}

    private PaperBuilder(Paper paper, PaperRuns runs, Start start) {
        this.paper = paper;
        this.runs = runs;
        this.start = start;
        specs = new PaperSpecs(paper);
    }

    /** Builds a paper, or throws a {@link BadInputException} that names the run, figure or table at fault. */
    public static PaperBuild build(Paper paper, PaperRuns runs, Start start) {
        return new PaperBuilder(paper, runs, start).build();
    }

    private PaperBuild build() {
        paper.runs()
                .forEach((name, run) -> naming(
                        () -> describeRun(name),
                        () -> SpecSources.of(List.of(run)).stream()
                                .map(source -> contentIds.computeIfAbsent(source, runs::contentId))
                                .toList()));
        List<BuildRecord.Output> files = new ArrayList<>();
        for (String name : paper.figures().keySet()) {
            files.add(naming(() -> "The figure " + name, () -> figure(name)));
        }
        for (String name : paper.tables().keySet()) {
            files.add(naming(() -> "The table " + name, () -> table(name)));
        }
        List<BuildRecord.RunNumbers> numbers = numbers(files);
        Set<String> onRuns =
                numbers.stream().flatMap(run -> run.warnings().stream()).collect(Collectors.toSet());
        files.replaceAll(file -> file.withoutWarnings(onRuns));
        files.add(macros(numbers));
        return new PaperBuild(
                new BuildRecord(BuildRecord.VERSION, files, numbers),
                contents,
                files.stream()
                        .filter(file -> !isThere(file))
                        .map(BuildRecord.Output::name)
                        .toList());
    }

    private String describeRun(String name) {
        List<String> users = paper.usersOf(name);
        return "The run " + name + (users.isEmpty() ? "" : " (in " + NameLists.brief(users) + ")");
    }

    private static <T> T naming(Supplier<String> subject, Supplier<T> work) {
        ParallelTasks.stopIfCancelled();
        try {
            return JobMemory.current().releasedAfter(work);
        } catch (BadInputException fault) {
            throw new BadInputException(subject.get() + ": " + fault.getMessage(), fault);
        }
    }

    private boolean isThere(BuildRecord.Output file) {
        return start.hashOfFile().apply(file.name()).equals(file.content());
    }

    private String inputsOf(FigureSpec look, List<DatasetSpec> datasets, List<String> more) {
        return Hashes.of(Stream.of(
                        Stream.of(Hashes.OF_PROGRAM, SpecJson.tree(look).without("datasets")),
                        datasets.stream()
                                .map(dataset -> SpecJson.tree(SpecSources.replaced(
                                        dataset, source -> contentIds.get(source) + "/" + runs.rootOf(source)))),
                        more.stream())
                .flatMap(parts -> parts.map(String::valueOf))
                .collect(Collectors.joining("\n")));
    }

    /** The uses are the datasets as the paper has them, with the names of its runs. */
    private BuildRecord.Output output(
            String file, FigureSpec look, List<DatasetSpec> datasets, List<DatasetSpec> uses, Supplier<Made> maker) {
        String inputs = inputsOf(
                look,
                datasets,
                List.of(
                        paper.style().settings().toString(),
                        SpecSources.of(uses).toString()));
        return start.last()
                .file(file)
                .filter(old -> old.inputs().equals(inputs) && isThere(old))
                .orElseGet(() -> {
                    start.progress().accept("Making " + file);
                    Made made = maker.get();
                    return new BuildRecord.Output(
                            file,
                            inputs,
                            keep(made.content()),
                            made.preview().map(this::keep).orElse(""),
                            made.parameters(),
                            made.matched(),
                            Stream.concat(onOwnSettings(look).stream(), made.warnings())
                                    .distinct()
                                    .toList());
                });
    }

    private String keep(byte[] content) {
        JobMemory.current().require(content.length);
        String hash = Hashes.of(content);
        contents.put(hash, content);
        return hash;
    }

    /** Warns of a figure or table whose settings are not those of the numbers in the text. */
    private Optional<String> onOwnSettings(FigureSpec look) {
        Map<String, String> common = paper.style().settings();
        List<String> own = look.settings().entrySet().stream()
                .filter(setting -> !setting.getValue().equals(common.get(setting.getKey())))
                .map(Map.Entry::getKey)
                .filter(key -> !key.equals(Setting.CONTOURS.key()) && !PaperAddition.isMarker(key))
                .toList();
        return own.isEmpty()
                ? Optional.empty()
                : Optional.of("It has its own " + String.join(", ", own) + ", so its limits may differ from those in "
                        + PaperNames.NUMBERS + ". Set that in the paper's style, or for a run.");
    }

    private BuildRecord.Output figure(String name) {
        FigureSpec spec = specs.figure(name);
        String file = PaperNames.fileOfFigure(name);
        List<DatasetSpec> uses =
                Objects.requireNonNull(paper.figures().get(name)).datasets();
        return output(
                file,
                spec,
                spec.datasets(),
                uses,
                () -> draw(open(spec), uses, ImageFormat.ofFile(file).orElseThrow()));
    }

    private OpenedSpec open(FigureSpec spec) {
        return OpenedSpec.of(spec, runs::open);
    }

    private Made draw(OpenedSpec open, List<DatasetSpec> uses, ImageFormat format) {
        open.requireDrawable();
        open.estimateForFigure();
        Figure figure = Figure.of(open);
        List<Figure.Panel> panels = ParallelTasks.map(figure.panelCount(), figure::panel);
        figure.requireWhole(panels);
        return new Made(
                figure.export(panels, format, open.portable(runs::rootOf)),
                start.makesPreviews()
                        ? Optional.of(ImageFormat.preview(figure.assemble(panels), PREVIEW_PIXELS))
                        : Optional.empty(),
                open.parameters(),
                matched(
                        uses,
                        open.parameters(),
                        index -> open.ownNames().get(index).keySet(),
                        open.datasets()::get),
                textsOf(figure.warningsWith(panels)));
    }

    /** Returns the limits that are shown under other names than the runs' own, as H0 is for a run that has h. */
    private static List<BuildRecord.Matched> matched(
            List<DatasetSpec> uses, List<String> shown, IntFunction<Set<String>> newNames, IntFunction<Posterior> run) {
        List<BuildRecord.Matched> matched = new ArrayList<>();
        for (int index = 0; index < uses.size(); index++) {
            String name = uses.get(index).source();
            List<String> renamed =
                    shown.stream().filter(newNames.apply(index)::contains).toList();
            if (!name.isEmpty() && !renamed.isEmpty()) {
                PrintedLimits.of(run.apply(index), renamed)
                        .forEach(limits -> matched.add(new BuildRecord.Matched(name, limits)));
            }
        }
        return matched;
    }

    /** A repair asks nothing of the reader, and a paper has too many figures to list them. */
    private static Stream<String> textsOf(Stream<Warning> warnings) {
        return warnings.filter(warning -> !warning.isRepair()).map(PaperRunNumbers::textOf);
    }

    private BuildRecord.Output table(String name) {
        TableSpec spec = specs.table(name);
        String file = PaperNames.fileOfTable(name);
        TableFormat format = TableFormat.ofFile(file).orElseThrow();
        List<DatasetSpec> uses =
                Objects.requireNonNull(paper.tables().get(name)).datasets();
        return output(file, spec.look(), spec.datasets(), uses, () -> {
            var work = new Tabulation(spec, spec.parameters(), runs::open, () -> {});
            LimitTable table = work.table();
            List<String> shown = table.rows().stream().map(LimitTable.Row::name).toList();
            List<String> warnings =
                    textsOf(TableWarnings.merged(table.warnings()).stream()).toList();
            String heading = HEADING
                    + warnings.stream()
                            .map(warning -> NumberMacros.comment("Warning: " + warning))
                            .collect(Collectors.joining());
            return new Made(
                    ((format == TableFormat.LATEX ? heading : "") + format.write(table))
                            .getBytes(StandardCharsets.UTF_8),
                    Optional.empty(),
                    shown,
                    matched(uses, shown, work::newNamesIn, work::matched),
                    warnings.stream());
        });
    }

    private List<BuildRecord.RunNumbers> numbers(List<BuildRecord.Output> files) {
        Set<String> wanted = new TreeSet<>(paper.numbers());
        if (!wanted.isEmpty()) {
            files.forEach(file -> wanted.addAll(file.parameters()));
        }
        List<BuildRecord.RunNumbers> numbers = new ArrayList<>();
        int count = 0;
        for (Map.Entry<String, DatasetSpec> run : paper.runs().entrySet()) {
            String name = run.getKey();
            FigureSpec spec = specs.run(name);
            String recorded = run.getValue().options().text(DatasetOptions.FINGERPRINT);
            String inputs = inputsOf(
                    spec,
                    spec.datasets(),
                    Stream.concat(Stream.of(recorded), wanted.stream()).toList());
            int room = NumberMacros.MAX_NUMBERS - count;
            BuildRecord.RunNumbers found = start.last()
                    .run(name)
                    .filter(old -> old.inputs().equals(inputs) && old.limits().size() <= room)
                    .orElseGet(() -> naming(() -> describeRun(name), () -> {
                        start.progress().accept("Finding the limits of " + name);
                        return new PaperRunNumbers(name, open(spec).datasets().get(0), recorded)
                                .find(inputs, wanted, room);
                    }));
            numbers.add(found);
            count += found.limits().size();
        }
        for (String pattern : paper.numbers()) {
            if (numbers.stream()
                    .flatMap(run -> run.limits().stream())
                    .noneMatch(limits -> NamePatterns.matches(pattern, limits.parameter()))) {
                throw new BadInputException("numbers lists " + pattern + ", but no run has limits on that.");
            }
        }
        return numbers;
    }

    private BuildRecord.Output macros(List<BuildRecord.RunNumbers> numbers) {
        String text = HEADING
                + NumberMacros.write(
                        numbers, Settings.DEFAULTS.withAll(paper.style().settings()));
        List<String> warnings = new ArrayList<>();
        for (BuildRecord.RunNumbers run : numbers) {
            NumberMacros.ambiguous(run)
                    .forEach(name -> warnings.add(name + " in " + run.name()
                            + " has no macro, since LaTeX cannot tell its name from another. Rename it with an edit."));
        }
        long noted = numbers.stream()
                .mapToLong(run -> run.notes().stream()
                        .map(BuildRecord.Note::parameter)
                        .distinct()
                        .count())
                .sum();
        if (noted > 0) {
            warnings.add("It has warnings on " + Numbers.count(noted, "limit")
                    + ". LaTeX repeats the warnings for the limits that you quote.");
        }
        return new BuildRecord.Output(
                PaperNames.NUMBERS,
                "",
                keep(text.getBytes(StandardCharsets.UTF_8)),
                "",
                List.of(),
                List.of(),
                warnings);
    }
}
