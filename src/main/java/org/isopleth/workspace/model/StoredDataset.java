package org.isopleth.workspace.model;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.convergence.Outcome;
import org.isopleth.analysis.settings.Setting;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.formats.FoundRun;
import org.isopleth.formats.parsed.ReadingCorrections;
import org.isopleth.revision.SpecSources;
import org.isopleth.samples.RunSource;
import org.isopleth.samples.Samples;
import org.isopleth.spec.DatasetOptions;
import org.isopleth.spec.DatasetSpec;
import org.isopleth.spec.FigureSpec;
import org.jspecify.annotations.Nullable;

/**
 * A run that the server stores, with the numbers that a list shows. A saved view has its own pinned dataset for each
 * run that it uses, so nothing that happens to the original can change it.
 *
 * @param project empty for a pinned dataset, unless that project has lent it
 * @param viewId empty unless it is pinned
 * @param originId the dataset from which it was pinned, or of which it was a revision. That may be gone
 * @param corrections the latest corrections, with which a new figure starts; an existing figure has its own
 * @param burnIn the {@code ignore_rows} with which a new figure starts; empty if it has none of its own
 * @param readingVersion the version of the readers with which its users last saw it
 * @param revision how many times it has been given samples; for a pinned dataset, the revision that was pinned
 */
public record StoredDataset(
        String id,
        String name,
        Place place,
        Shape shape,
        ReadingCorrections corrections,
        String burnIn,
        List<String> tags,
        int readingVersion,
        String project,
        String viewId,
        String originId,
        String accountId,
        Instant added,
        int revision) {
    /** The version of today's readers. A run's revisions say how they differ from those of version 1. */
    public static final int READING_VERSION = 2;

    /**
     * The location of a dataset's files: an upload, or a folder that a sampler writes to. The other is empty.
     *
     * @param runId which run of that folder it is
     */
    public record Place(String upload, String liveFolder, String runId) {
        public static Place inFolder(Path liveFolder, FoundRun run) {
            return new Place("", liveFolder.toString(), run.id());
        }

        /** Returns the run's path in its upload, or from the name of its live folder on. */
        public String path() {
            return liveFolder.isEmpty() ? runId : Path.of(liveFolder).getFileName() + "/" + runId;
        }
    }

    /**
     * The summary of a dataset that lists show.
     *
     * @param rMinus1 with no burn-in but the run's own; null where it is undefined
     * @param outcome of the verdict on those rows; null if the dataset was stored without one
     */
    public record Shape(
            String format,
            int chains,
            int rows,
            int parameters,
            @Nullable Double rMinus1,
            @Nullable Outcome outcome) {
        public static Shape of(Analysis analysis) {
            return of(analysis, analysis.convergence().outcome());
        }

        /** Returns the shape with no verdict, which takes longer to find than the run does to read. */
        public static Shape withoutVerdict(Analysis analysis) {
            return of(analysis, null);
        }

        private static Shape of(Analysis analysis, @Nullable Outcome outcome) {
            OptionalDouble rMinus1 = analysis.convergence().gelmanRubin().rMinus1();
            Samples samples = analysis.run().samples();
            return new Shape(
                    analysis.run().format(),
                    samples.chains(),
                    samples.rows(),
                    samples.withoutBookkeeping().parameters().size(),
                    rMinus1.isPresent() ? rMinus1.getAsDouble() : null,
                    outcome);
        }

        /** Returns the shape of a run that has been found but not read. */
        public static Shape unread(FoundRun run) {
            return new Shape(run.format(), run.chainFiles(), 0, 0, null, null);
        }

        public boolean isUnread() {
            return rows == 0;
        }
    }

    /** Returns a new dataset for a run as it was first read. */
    public static StoredDataset of(
            String id,
            String name,
            Shape shape,
            ReadingCorrections corrections,
            Place place,
            String project,
            Account owner,
            Instant added) {
        return new StoredDataset(
                id,
                name,
                place,
                shape,
                corrections,
                "",
                List.of(),
                READING_VERSION,
                project,
                "",
                "",
                owner.id(),
                added,
                1);
    }

    /** Returns whether so many runs each get a colour of their own in one figure. */
    public static boolean canOverlay(int runs) {
        return runs <= FigureSpec.PALETTE.size();
    }

    /** Returns a new figure that overlays runs which were uploaded together. */
    public static FigureSpec overlaid(List<StoredDataset> runs) {
        return FigureSpec.of(List.of(runs.get(0).source()))
                .withDatasets(runs.stream()
                        .limit(FigureSpec.PALETTE.size())
                        .map(StoredDataset::spec)
                        .toList());
    }

    public boolean isLive() {
        return !place.liveFolder().isEmpty();
    }

    public boolean isPinned() {
        return !viewId.isEmpty();
    }

    /** Returns the root by which a command names the run, in the folder that holds its files. */
    public String root() {
        return place.runId().substring(place.runId().lastIndexOf('/') + 1);
    }

    /** Returns whether it was stored when its files may have been read differently. */
    public boolean hasOlderReading() {
        return readingVersion < READING_VERSION;
    }

    /** Returns the settings of a new figure, on a server that starts figures with these. The dataset's own burn-in comes first. */
    public Settings settingsUnder(Settings initial) {
        Settings settings = Settings.DEFAULTS.withAll(corrections.given()).withAll(initial.given());
        return burnIn.isEmpty() ? settings : settings.with(Setting.IGNORE_ROWS.key(), burnIn);
    }

    /** Returns the dataset's entry for a new figure. Its name is the legend, unless the name of its file gives that already. */
    public DatasetSpec spec() {
        DatasetSpec spec = DatasetSpec.of(source())
                .withSettings(settingsUnder(Settings.DEFAULTS).given());
        boolean isFileName =
                root().equals(name) || root().replaceFirst("\\.\\w+$", "").equals(name);
        return isFileName ? spec : spec.with(DatasetOptions.LABEL, name);
    }

    /** Returns a figure's run with these samples in place of its own. It keeps all but how its old files were read. */
    public DatasetSpec inPlaceOf(DatasetSpec run) {
        return SpecSources.withSamples(run, source(), corrections);
    }

    /**
     * Returns a figure's run with the newer datasets in place of their sources. It keeps the analysis that it chose from a
     * file of several, since the dataset's own choice may be another.
     */
    public static DatasetSpec withNewChains(DatasetSpec run, Map<String, StoredDataset> newerBySource) {
        Function<String, Optional<StoredDataset>> newer = source -> Optional.ofNullable(newerBySource.get(source));
        DatasetSpec updated =
                newer.apply(run.source()).map(now -> now.inPlaceOf(run)).orElse(run);
        String part = run.settings().getOrDefault(ReadingCorrections.PART, "");
        return SpecSources.replaced(
                part.isEmpty() ? updated : updated.withSetting(ReadingCorrections.PART, part),
                source -> newer.apply(source).map(StoredDataset::source).orElse(source));
    }

    /** Returns the source by which a figure spec names it. */
    public String source() {
        return RunSource.STORED.sourceOf(id);
    }
}
