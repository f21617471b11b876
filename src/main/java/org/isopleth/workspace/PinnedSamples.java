package org.isopleth.workspace;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.isopleth.analysis.Analysis;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.edits.Edit;
import org.isopleth.lab.Example;
import org.isopleth.lessons.BuiltInRuns;
import org.isopleth.spec.DatasetOptions;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.OpenedSpec;
import org.isopleth.workspace.model.Account;
import org.isopleth.workspace.model.SavedView;
import org.isopleth.workspace.model.StoredDataset;
import org.isopleth.workspace.store.IncomingUpload;
import org.isopleth.workspace.store.Secrets;

/**
 * The samples of a version that is being saved. An upload is shared with its dataset, and a live run is copied as the page
 * shows it. Closing this deletes any copy that was not kept.
 */
final class PinnedSamples implements AutoCloseable {
    private final Storage storage;
    private final Access access;
    private final StoredSamples samples;
    private final SavedView view;
    private final Account author;
    private final Map<String, StoredDataset> bySource = new LinkedHashMap<>();
    private final List<IncomingUpload> copies = new ArrayList<>();

    PinnedSamples(Storage storage, Access access, StoredSamples samples, SavedView view, Account author) {
        this.storage = storage;
        this.access = access;
        this.samples = samples;
        this.view = view;
        this.author = author;
    }

    /** The spec, with pinned runs in place of its stored ones. */
    OpenedSpec open(FigureSpec spec) {
        FigureSpec pinned = SpecSources.replaced(
                spec,
                source -> source.startsWith(Example.PREFIX)
                        ? source
                        : bySource.computeIfAbsent(source, this::pin).source());
        Map<String, StoredDataset.Place> places = new HashMap<>();
        bySource.values().forEach(pin -> places.put(pin.source(), pin.place()));
        BiFunction<String, Settings, Analysis> opener = (source, settings) -> Optional.ofNullable(places.get(source))
                .map(place -> samples.open(place, settings))
                .orElseGet(() -> BuiltInRuns.open(source, settings, samples.cache()));
        return OpenedSpec.of(
                pinned,
                IntStream.range(0, pinned.datasets().size())
                        .mapToObj(index -> OpenedSpec.open(pinned, index, opener))
                        .toList(),
                List.of());
    }

    /** So that the figure warns if a later release should read the same files otherwise. */
    static FigureSpec withFingerprints(OpenedSpec open) {
        FigureSpec spec = open.spec();
        for (int index = 0; index < open.datasets().size(); index++) {
            if (open.datasets().get(index) instanceof Analysis analysis) {
                spec = spec.withDataset(
                        index,
                        dataset -> dataset.with(DatasetOptions.FINGERPRINT, analysis.fingerprint())
                                .withCombines(edit -> edit.with(Edit.FINGERPRINT, analysis.fingerprintOf(edit))));
            }
        }
        return spec;
    }

    private StoredDataset pin(String source) {
        StoredDataset dataset = access.datasetToTake(source);
        String lender = access.lenderOf(dataset, view.project());
        StoredDataset.Place place = dataset.isLive() ? copy(dataset) : dataset.place();
        return storage.datasets.pinnedBy(view.id()).stream()
                .filter(old -> old.place().equals(place) && old.project().equals(lender))
                .findFirst()
                .orElseGet(() -> new StoredDataset(
                        Secrets.newId(),
                        dataset.name(),
                        place,
                        dataset.shape(),
                        dataset.corrections(),
                        lender,
                        view.id(),
                        dataset.isPinned() ? dataset.originId() : dataset.id(),
                        author.id(),
                        storage.clock.instant()));
    }

    private StoredDataset.Place copy(StoredDataset live) {
        LiveRuns.Moment now = samples.momentOf(live.place());
        IncomingUpload upload = storage.quotas.newUpload(author);
        copies.add(upload);
        now.run().copy(now.state(), upload::add);
        return new StoredDataset.Place(upload.id(), "", live.place().runId());
    }

    List<IncomingUpload> copies() {
        return copies;
    }

    /** In the change that adds the version. */
    void insert(int version) {
        bySource.keySet().forEach(access::datasetToTake); // One may have gone while the figure was drawn.
        copies.forEach(copy -> storage.quotas.charge(author, copy));
        for (StoredDataset pin : new LinkedHashSet<>(bySource.values())) {
            if (storage.datasets.find(pin.source()).isEmpty()) {
                storage.datasets.insert(pin);
            }
            storage.database.update("insert into pin_use (dataset_id, version) values (?, ?)", pin.id(), version);
        }
    }

    @Override
    public void close() {
        copies.forEach(IncomingUpload::discard);
    }
}
