package org.isopleth.workspace;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.core.BadInputException;
import org.isopleth.core.NameLists;
import org.isopleth.core.Numbers;
import org.isopleth.core.Timestamps;
import org.isopleth.drawing.ImageFormat;
import org.isopleth.edits.Edit;
import org.isopleth.formats.parsed.ReadingCorrections;
import org.isopleth.paper.Paper;
import org.isopleth.samples.RunSource;
import org.isopleth.spec.DatasetOptions;
import org.isopleth.spec.DatasetSpec;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.OpenedSpec;
import org.isopleth.spec.SpecFile;
import org.isopleth.workspace.model.RefusedException;
import org.isopleth.workspace.model.RerunPaths;
import org.isopleth.workspace.model.StoredDataset;
import org.springframework.util.function.SingletonSupplier;

/**
 * Finds on this server the runs of a figure or a paper that was exported, here or anywhere else.
 *
 * @param what "figure", "table" or "paper", for messages
 */
record FigureSources(Datasets datasets, Access access, String what) {
    static final String PAPER = "paper";
    private static final int MAX_LISTED = 5;

    /**
     * The source that was found for one run of a figure.
     *
     * @param isGuess whether only its name matched, and not its samples
     */
    private record Match(
            DatasetSpec wanted, ReadingCorrections corrections, String source, String runId, boolean isGuess) {
        String fingerprint() {
            return wanted.options().get(DatasetOptions.FINGERPRINT);
        }

        /** Returns whether this guess takes the files of a run that the figure knows to have other samples. */
        boolean isMistakenFor(Match other) {
            return isGuess && source.equals(other.source) && (hasOtherPath(other) || hasOtherSamples(other));
        }

        /** Two paths are two runs, as in a grid whose roots are all alike. */
        private boolean hasOtherPath(Match other) {
            return wanted.source().contains("/")
                    && other.wanted.source().contains("/")
                    && !wanted.source().equals(other.wanted.source())
                    && !isAt(wanted.source(), runId);
        }

        private boolean hasOtherSamples(Match other) {
            return !fingerprint().isEmpty()
                    && !other.fingerprint().isEmpty()
                    && !fingerprint().equals(other.fingerprint())
                    && (!other.isGuess || corrections.equals(other.corrections));
        }
    }

    /**
     * Returns the spec in one of an upload's top-level files, if any has one. A figure inside a folder is treated as an
     * ordinary file.
     */
    static Optional<FigureSpec> findIn(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            List<Path> loose = files.sorted().toList();
            Optional<FigureSpec> found = loose.stream()
                    .filter(Files::isRegularFile)
                    .flatMap(file -> SpecFile.findIn(file).stream())
                    .findFirst();
            if (found.isEmpty()
                    && loose.size() == 1
                    && ImageFormat.ofFile(loose.get(0).toString()).isPresent()) {
                throw SpecFile.carriesNone(String.valueOf(loose.get(0).getFileName()));
            }
            return found;
        }
    }

    FigureSpec resolve(FigureSpec spec) {
        return spec.withDatasets(resolve(spec.datasets(), spec.commonSettings()));
    }

    Paper resolve(Paper paper) {
        Iterator<DatasetSpec> resolved = resolve(
                        List.copyOf(paper.runs().values()),
                        Settings.DEFAULTS.withAll(paper.style().settings()))
                .iterator();
        return paper.withEachRun((name, run) -> resolved.next());
    }

    List<DatasetSpec> resolve(List<DatasetSpec> wantedRuns, Settings commonSettings) {
        List<Match> matches = new ArrayList<>();
        Supplier<List<StoredDataset>> listed = SingletonSupplier.of(datasets::list);
        BiFunction<DatasetSpec, Settings, String> sourceOf = (wanted, common) -> {
            Match match = match(wanted, common.withAll(wanted.settings()).corrections(), listed);
            matches.add(match);
            return match.source();
        };
        List<DatasetSpec> resolved = wantedRuns.stream()
                .map(dataset -> dataset.withSource(sourceOf.apply(dataset, commonSettings))
                        .withCombines(edit -> edit.with(Edit.SOURCE, sourceOf.apply(runOf(edit), Settings.DEFAULTS))))
                .toList();
        for (Match match : matches) {
            if (matches.stream().anyMatch(match::isMistakenFor)) {
                throw missing(match.wanted());
            }
        }
        return resolved;
    }

    private static DatasetSpec runOf(Edit combine) {
        return DatasetSpec.of(combine.get(Edit.SOURCE))
                .withSettings(combine.settings())
                .with(DatasetOptions.FINGERPRINT, combine.get(Edit.FINGERPRINT));
    }

    /**
     * Finds the newest dataset with the same samples, or else the one with the same name. The figure then warns if the
     * samples differ.
     */
    private Match match(DatasetSpec wanted, ReadingCorrections corrections, Supplier<List<StoredDataset>> listed) {
        if (!wanted.isSampled() || access.maySee(wanted.source())) {
            return new Match(wanted, corrections, wanted.source(), "", false);
        }
        String root = OpenedSpec.lastPartOf(wanted.source());
        String fingerprint = wanted.options().get(DatasetOptions.FINGERPRINT);
        Predicate<StoredDataset> named = named(root);
        List<StoredDataset> all = listed.get();
        Predicate<StoredDataset> atPath = stored -> wanted.source().contains("/")
                && isAt(wanted.source(), stored.place().runId());
        // A paper's runs are often those of a grid, whose roots are all alike.
        Predicate<StoredDataset> plausible = named.and(stored -> !what.equals(PAPER)
                || RerunPaths.mayBeSame(wanted.source(), stored.place().runId()));
        Predicate<StoredDataset> likeliest = all.stream().anyMatch(atPath) ? atPath : plausible;
        return all.stream()
                .sorted(Comparator.comparing((StoredDataset stored) -> !atPath.test(stored))
                        .thenComparing(stored -> !named.test(stored)))
                .filter(stored -> fingerprint.startsWith(stored.shape().rows() + ":")
                        || (named.test(stored) && !corrections.equals(stored.corrections())))
                .filter(stored -> hasSamples(stored, corrections, fingerprint))
                .findFirst()
                .map(same -> new Match(
                        wanted, corrections, same.source(), same.place().runId(), false))
                .or(() -> onlyOne(all.stream().filter(likeliest).toList(), wanted.source())
                        .map(namesake -> new Match(
                                wanted,
                                corrections,
                                namesake.source(),
                                namesake.place().runId(),
                                true)))
                .orElseThrow(() -> missing(wanted));
    }

    /** Returns whether one of two paths ends with the other, and that has a folder. */
    private static boolean isAt(String path, String runId) {
        return runId.contains("/") && (("/" + runId).endsWith("/" + path) || path.endsWith("/" + runId));
    }

    private static Predicate<StoredDataset> named(String root) {
        return stored -> stored.root().equals(root) || stored.name().equals(root);
    }

    private RefusedException missing(DatasetSpec wanted) {
        String name = wanted.source()
                + wanted.options()
                        .find(DatasetOptions.LABEL)
                        .map(label -> " (" + label + ")")
                        .orElse("");
        return RunSource.STORED.matches(wanted.source())
                ? access.noSuchRun(wanted.source(), "The run " + name)
                : new RefusedException(
                        RefusedException.Kind.NOT_FOUND, "This " + what + " needs the run " + name + remedyFor(wanted));
    }

    /** Points to a dataset of that name in the trash, and prefers one with as many rows as the figure's run had. */
    private String remedyFor(DatasetSpec wanted) {
        String fingerprint = wanted.options().get(DatasetOptions.FINGERPRINT);
        return access.trashedDatasets().stream()
                .filter(named(OpenedSpec.lastPartOf(wanted.source())))
                .min(Comparator.comparing(
                        run -> !fingerprint.startsWith(run.shape().rows() + ":")))
                .map(run -> ", which may be the dataset " + run.name()
                        + " in the trash. An editor of its project can restore it. Then drop the " + what + " again.")
                .orElse(", which is not on this server. Drop that run's files, and then the " + what + " again."
                        + namesakesOf(wanted));
    }

    private String namesakesOf(DatasetSpec wanted) {
        List<String> paths = datasets.list().stream()
                .filter(named(OpenedSpec.lastPartOf(wanted.source())))
                .map(run -> run.place().runId())
                .toList();
        return paths.isEmpty() || !what.equals(PAPER)
                ? ""
                : " Other folders have runs of that name: " + NameLists.brief(paths)
                        + ". Only if one of them is the same run, give its path as the source.";
    }

    /**
     * Returns the only dataset of a name, and refuses if there are several. Many runs are called base, and a guess
     * would give another run's limits.
     */
    private static Optional<StoredDataset> onlyOne(List<StoredDataset> sameName, String source) {
        if (sameName.size() > 1) {
            throw new BadInputException(Numbers.count(sameName.size(), "run") + " here are named "
                    + OpenedSpec.lastPartOf(source) + ", and the spec does not say which it means"
                    + (source.contains("/") ? " by " + source : "")
                    + ". Drop its own run's files first, or give one of these as its source: "
                    + sameName.stream()
                            .limit(MAX_LISTED)
                            .map(run -> run.source() + " (" + run.place().runId() + ", "
                                    + Timestamps.format(run.added()) + ")")
                            .collect(Collectors.joining(", ")));
        }
        return sameName.stream().findFirst();
    }

    private boolean hasSamples(StoredDataset stored, ReadingCorrections corrections, String fingerprint) {
        try {
            return datasets.open(stored.source(), Settings.DEFAULTS.withAll(corrections.given()))
                    .fingerprint()
                    .equals(fingerprint);
        } catch (BadInputException otherFiles) {
            return false;
        }
    }
}
