package org.isopleth.workspace;

import java.time.Clock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.core.BadInputException;
import org.isopleth.revision.SpecSources;
import org.isopleth.samples.RunSource;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.OpenedSpec;
import org.isopleth.workspace.model.Account;
import org.isopleth.workspace.model.BuiltInRunOpener;
import org.isopleth.workspace.model.SavedView;
import org.isopleth.workspace.model.StoredDataset;
import org.isopleth.workspace.reading.LiveRuns;
import org.isopleth.workspace.reading.StoredSamples;
import org.isopleth.workspace.store.DatasetTable;
import org.isopleth.workspace.store.IncomingUpload;
import org.isopleth.workspace.store.PinUseTable;
import org.isopleth.workspace.store.Quotas;
import org.isopleth.workspace.store.Secrets;

/**
 * Pins the samples of a version that is being saved, so that nothing that happens to the original dataset can change
 * it. An upload is shared with its dataset, and a live run is copied as the page shows it.
 */
final class SamplePinner {
    private final Access access;
    private final StoredSamples samples;
    private final BuiltInRunOpener builtInRuns;
    private final DatasetTable datasets;
    private final PinUseTable pinUses;
    private final Quotas quotas;
    private final Clock clock;

    SamplePinner(
            Access access,
            StoredSamples samples,
            BuiltInRunOpener builtInRuns,
            DatasetTable datasets,
            PinUseTable pinUses,
            Quotas quotas,
            Clock clock) {
        this.access = access;
        this.samples = samples;
        this.builtInRuns = builtInRuns;
        this.datasets = datasets;
        this.pinUses = pinUses;
        this.quotas = quotas;
        this.clock = clock;
    }

    Pins begin(SavedView view, Account author) {
        return new Pins(view, author);
    }

    /** The pinned datasets of one version. Closing this deletes any copy that was not stored. */
    final class Pins implements AutoCloseable {
        private final SavedView view;
        private final Account author;
        private final Map<String, StoredDataset> bySource = new LinkedHashMap<>();
        private final List<IncomingUpload> copies = new ArrayList<>();

        private final List<StoredDataset> earlier;
        private final Set<StoredDataset> kept = new LinkedHashSet<>();

        private Pins(SavedView view, Account author) {
            earlier = datasets.pinnedBy(view.id());
            this.view = view;
            this.author = author;
        }

        /** Opens the spec, with pinned runs in place of its stored ones. */
        OpenedSpec open(FigureSpec spec) {
            FigureSpec pinned = SpecSources.replaced(
                    spec,
                    source -> RunSource.BUILT_IN.matches(source)
                            ? source
                            : bySource.computeIfAbsent(source, this::pin).source());
            Map<String, StoredDataset.Place> places = new HashMap<>();
            bySource.values().forEach(pin -> places.put(pin.source(), pin.place()));
            BiFunction<String, Settings, Analysis> opener =
                    (source, settings) -> Optional.ofNullable(places.get(source))
                            .map(place -> samples.open(place, settings))
                            .orElseGet(() -> builtInRuns.open(source, settings, samples.cache()));
            return OpenedSpec.of(pinned, opener);
        }

        /** Pins a run of a paper. One that it has already stays as it is, so that a small change never shares a lent run. */
        StoredDataset pinOrKeep(String source) {
            StoredDataset dataset = access.datasetForMember(source);
            if (dataset.viewId().equals(view.id())) {
                kept.add(dataset);
                return dataset;
            }
            return bySource.computeIfAbsent(source, this::pin);
        }

        private StoredDataset pin(String source) {
            StoredDataset dataset = access.datasetForMember(source);
            String lender = access.lenderOf(dataset, view.project());
            StoredDataset.Place place = dataset.isLive() ? copy(dataset) : dataset.place();
            String origin = dataset.isPinned() ? dataset.originId() : dataset.id();
            return earlier.stream()
                    .filter(old -> old.originId().equals(origin))
                    .filter(old -> old.place().equals(place) && old.project().equals(lender) && !old.hasOlderReading())
                    .findFirst()
                    .orElseGet(() -> new StoredDataset(
                            Secrets.newId(),
                            dataset.name(),
                            place,
                            dataset.shape(),
                            dataset.corrections(),
                            "",
                            List.of(),
                            StoredDataset.READING_VERSION,
                            lender,
                            view.id(),
                            origin,
                            author.id(),
                            clock.instant(),
                            dataset.revision()));
        }

        private StoredDataset.Place copy(StoredDataset live) {
            LiveRuns.Snapshot now = samples.snapshotOf(live.place());
            IncomingUpload upload = quotas.newUpload(author);
            copies.add(upload);
            now.run().copy(now.state(), upload::add);
            return new StoredDataset.Place(upload.id(), "", live.place().runId());
        }

        List<IncomingUpload> copies() {
            return copies;
        }

        /** Stores the pins. Call this inside the transaction that adds the version. */
        void insert(int version) {
            bySource.forEach((source, pin) -> {
                // A run may have gone, or the author's role may have changed, while the figure was drawn.
                if (!access.lenderOf(access.datasetForMember(source), view.project())
                        .equals(pin.project())) {
                    throw new BadInputException(
                            "Your rights to " + pin.name() + " have just changed. Save the figure again.");
                }
            });
            copies.forEach(copy -> quotas.charge(author, copy));
            Set<StoredDataset> all = new LinkedHashSet<>(kept);
            all.addAll(bySource.values());
            for (StoredDataset pin : all) {
                if (datasets.find(pin.source()).isEmpty()) {
                    datasets.insert(pin);
                }
                pinUses.insert(pin, version);
            }
        }

        @Override
        public void close() {
            copies.forEach(IncomingUpload::discard);
        }
    }
}
