package org.isopleth.cli;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.Posterior;
import org.isopleth.analysis.UnusedBoundSettings;
import org.isopleth.analysis.context.ParameterMatch;
import org.isopleth.analysis.convergence.RunOverview;
import org.isopleth.analysis.estimates.Warning;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.core.BadInputException;
import org.isopleth.edits.Edit;
import org.isopleth.lab.Example;
import org.isopleth.samples.Run;
import org.isopleth.spec.DatasetOptions;
import org.isopleth.spec.DatasetSpec;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.MatchLines;
import org.isopleth.spec.OpenedSpec;
import org.isopleth.spec.SpecFile;

/**
 * Opens the runs of a command that takes several: from the command line, from a spec, or from a spec with its runs
 * replaced.
 */
record SpecArguments(Arguments arguments, Consumer<String> warn) {

    /** Returns the spec, with the runs, settings, edits and matches of the command line applied. */
    FigureSpec spec() {
        return spec(List.of());
    }

    /** Returns the same with further runs after the others. */
    FigureSpec spec(List<String> furtherRoots) {
        Optional<Path> file = arguments.single(Flags.SPEC).map(Arguments::path);
        List<String> roots = arguments.operands();
        if (file.isEmpty() && roots.isEmpty()) {
            throw arguments.usageError("Name a run, or give --spec");
        }
        FigureSpec named = file.map(path -> withRoot(SpecFile.read(path), path)).orElseGet(() -> FigureSpec.of(roots));
        if (!furtherRoots.isEmpty()) {
            named = named.withDatasets(Stream.concat(
                            named.datasets().stream(), furtherRoots.stream().map(DatasetSpec::of))
                    .toList());
        }
        FigureSpec spec = arguments.withEdits(named.withSettings(arguments.settings(warn)));
        if (arguments.has(Flags.AS_STORED)) {
            spec = spec.withDatasets(spec.datasets().stream()
                    .map(dataset -> dataset.with(DatasetOptions.AS_STORED, "true"))
                    .toList());
        }
        return MatchLines.apply(spec, arguments.all(Flags.MATCH), arguments::usageError);
    }

    private FigureSpec withRoot(FigureSpec spec, Path file) {
        List<Integer> runs = IntStream.range(0, spec.datasets().size())
                .filter(index -> spec.datasets().get(index).isSampled())
                .boxed()
                .toList();
        List<DatasetSpec> sampled = runs.stream().map(spec.datasets()::get).toList();
        List<String> roots = arguments.operands();
        if (!roots.isEmpty() && roots.size() != runs.size()) {
            throw arguments.usageError("Name no runs, or one for each of the spec's: "
                    + sampled.stream().map(DatasetSpec::source).collect(Collectors.joining(", ")));
        }
        FigureSpec located = spec;
        for (int k = 0; k < runs.size(); k++) {
            String root = roots.isEmpty() ? rootBeside(file, sampled.get(k), sampled) : roots.get(k);
            String named = OpenedSpec.lastPartOf(sampled.get(k).source());
            // Without a fingerprint, only the name can show that runs are in the wrong order.
            if (!sampled.get(k).options().has(DatasetOptions.FINGERPRINT)
                    && !named.matches("library:.*|")
                    && !stem(named).equals(stem(OpenedSpec.lastPartOf(root)))) {
                warn.accept(root + " takes the legend and settings that the spec has for " + named + ".");
            }
            located = located.withDataset(runs.get(k), dataset -> withRoot(dataset, root, file));
        }
        return located;
    }

    /**
     * Returns the dataset with this root as its source. A run that it is combined with is looked for beside the spec,
     * and then beside the root.
     */
    static DatasetSpec withRoot(DatasetSpec dataset, String root, Path file) {
        return dataset.withSource(root).withCombines(edit -> {
            String other = rootBeside(file, DatasetSpec.of(edit.get(Edit.SOURCE)), List.of());
            boolean elsewhere =
                    !other.startsWith(Example.PREFIX) && !root.startsWith(Example.PREFIX) && !RunOpener.exists(other);
            return edit.with(
                    Edit.SOURCE,
                    elsewhere
                            ? Arguments.path(root)
                                    .resolveSibling(edit.get(Edit.SOURCE))
                                    .toString()
                            : other);
        });
    }

    private static String stem(String name) {
        return name.replaceFirst("(\\.\\w+)+$", "");
    }

    static String rootBeside(Path file, DatasetSpec run, List<DatasetSpec> all) {
        String source = run.source();
        boolean twins = all.stream()
                .anyMatch(other -> other.source().equals(source)
                        && !other.options()
                                .text(DatasetOptions.FINGERPRINT)
                                .equals(run.options().text(DatasetOptions.FINGERPRINT)));
        if (source.isEmpty() || source.startsWith("library:") || twins) {
            throw new BadInputException(file
                    + " does not say where the files of its runs are. Name them, in its order, before --spec " + file);
        }
        return source.startsWith(Example.PREFIX)
                ? source
                : file.resolveSibling(Arguments.path(source)).toString();
    }

    /** Opens the datasets, and matches their parameters. */
    OpenedSpec open(FigureSpec spec) {
        List<Posterior> opened = IntStream.range(0, spec.datasets().size())
                .mapToObj(index -> OpenedSpec.open(
                        spec,
                        index,
                        RunOpener.opener((root, settings) ->
                                read(root, settings, spec.datasets().get(index)))))
                .toList();
        OpenedSpec open = OpenedSpec.of(spec, opened, arguments.parameters());
        refuseWrongOrder(open);
        spec.axes().keySet().stream()
                .filter(name -> !open.has(name) && !spec.ownAxes().contains(name))
                .filter(name -> !spec.style().axes().containsKey(name))
                .forEach(name -> warn.accept("The spec has an axis for " + name + ", but no run has that parameter."));
        UnusedBoundSettings.in(
                        spec.commonSettings(),
                        Stream.concat(opened.stream(), open.datasets().stream()).toList())
                .forEach(warn);
        return open;
    }

    /**
     * Reads a run. An exported figure knows only the names of its runs, so a failure says how to give their folders.
     */
    Run read(String root, Settings settings, DatasetSpec dataset) {
        try {
            return RunOpener.read(root, settings);
        } catch (BadInputException fault) {
            if (!arguments.operands().isEmpty() || !dataset.options().has(DatasetOptions.FINGERPRINT)) {
                throw fault;
            }
            throw new BadInputException(
                    fault.getMessage()
                            + "\nIf the figure's runs are in another folder, name them in its order before --spec.",
                    fault);
        }
    }

    /** Refuses runs given in the wrong order, which would take each other's legends and burn-ins. */
    private static void refuseWrongOrder(OpenedSpec open) {
        for (int index = 0; index < open.datasets().size(); index++) {
            OptionalInt meant = open.mistakenFor(index);
            if (meant.isPresent()) {
                throw new BadInputException(
                        open.spec().datasets().get(index).source() + " has the samples of the figure's dataset "
                                + (meant.getAsInt() + 1) + ", but is given in the place of dataset " + (index + 1)
                                + ". Name the runs in the figure's order.");
            }
        }
    }

    /** Prints each run's burn-in and its warnings on convergence, since a figure or a table does not show those. */
    void describe(OpenedSpec open, PrintStream progress) {
        for (int index = 0; index < open.datasets().size(); index++) {
            if (open.datasets().get(index).sampled().isPresent()) {
                Analysis analysis = open.datasets().get(index).sampled().orElseThrow();
                RunOverview overview = analysis.overview();
                String words = overview.inWords();
                progress.println(
                        words.startsWith(analysis.name())
                                ? open.nameOf(index)
                                        + words.substring(analysis.name().length())
                                : words);
                for (Warning caution : overview.cautions()) {
                    warn.accept(open.from(index, caution).text());
                }
            }
        }
    }

    /** Says how to undo a match, if any of these parameters was matched or converted unasked. */
    static void offerUndo(OpenedSpec open, List<String> names, PrintStream progress) {
        for (int index = 0; index < open.datasets().size(); index++) {
            for (String name : names) {
                ParameterMatch match = open.datasets().get(index).matchOf(name);
                if (match.automatic() || match.converts()) {
                    progress.println("To undo a match, add --match '" + (index + 1) + ":" + name
                            + "='. To keep the runs' own names and units, add --as-stored.");
                    return;
                }
            }
        }
    }

    static void write(String file, byte[] content) {
        try {
            Files.write(Arguments.path(file), content);
        } catch (IOException fault) {
            throw new BadInputException(
                    file + " cannot be written. Check that its folder exists, and may be written to.", fault);
        }
    }
}
