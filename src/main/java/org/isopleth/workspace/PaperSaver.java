package org.isopleth.workspace;

import java.time.Clock;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.isopleth.paper.BuildRecord;
import org.isopleth.paper.Hashes;
import org.isopleth.paper.Paper;
import org.isopleth.paper.PaperBuild;
import org.isopleth.paper.PaperBuilder;
import org.isopleth.paper.PaperJson;
import org.isopleth.revision.SpecSources;
import org.isopleth.samples.RunSource;
import org.isopleth.spec.DatasetOptions;
import org.isopleth.workspace.model.Account;
import org.isopleth.workspace.model.BuiltInRunOpener;
import org.isopleth.workspace.model.PaperVersion;
import org.isopleth.workspace.model.SavedView;
import org.isopleth.workspace.model.StoredDataset;
import org.isopleth.workspace.model.Topic;
import org.isopleth.workspace.model.UserText;
import org.isopleth.workspace.model.ViewVersion;
import org.isopleth.workspace.reading.PinnedRuns;
import org.isopleth.workspace.reading.StoredSamples;
import org.isopleth.workspace.store.PaperContentTable;
import org.isopleth.workspace.store.Quotas;
import org.isopleth.workspace.store.ViewVersionTable;

/** Builds one version of a paper, and then stores its JSON, its files and its pinned samples in one transaction. */
record PaperSaver(
        SamplePinner pinner,
        StoredSamples samples,
        BuiltInRunOpener builtInRuns,
        ViewVersionTable versions,
        PaperContentTable contents,
        Quotas quotas,
        Clock clock) {

    /**
     * What is to be saved.
     *
     * @param last the version that it follows, whose files are kept where nothing has changed
     * @param recheck runs inside the transaction, since rights and the latest version may have changed meanwhile
     */
    record Draft(
            SavedView view, Account author, Optional<PaperVersion> last, Paper paper, String note, Runnable recheck) {}

    /** Returns the new version, or the last one if this would be the same. */
    ViewVersion save(Draft draft, Consumer<String> progress) {
        String note = UserText.line(draft.note());
        BuildRecord last = draft.last().map(PaperVersion::build).orElse(BuildRecord.NONE);
        try (SamplePinner.Pins pins = pinner.begin(draft.view(), draft.author())) {
            Map<String, StoredDataset> pinned = new HashMap<>();
            Paper paper = pin(draft.paper(), pins, pinned);
            PaperBuild build = PaperBuilder.build(
                    paper,
                    new PinnedRuns(pinned, samples, builtInRuns, true),
                    new PaperBuilder.Start(
                            last,
                            name -> last.file(name)
                                    .map(BuildRecord.Output::content)
                                    .orElse(""),
                            true,
                            progress));
            String json = PaperJson.write(paper);
            byte[] record = build.record().packed();
            String hash = Hashes.of(record);
            Optional<ViewVersion> same = draft.last()
                    .map(PaperVersion::version)
                    .filter(old -> old.json().equals(json) && old.build().equals(hash));
            if (same.isPresent()) {
                return same.get();
            }
            Map<String, byte[]> files = new HashMap<>(build.contents());
            files.put(hash, record);
            int basedOn = draft.last().map(PaperVersion::number).orElse(0);
            var version = new ViewVersion(
                    draft.view().id(),
                    basedOn + 1,
                    json,
                    note,
                    draft.author().name(),
                    basedOn,
                    clock.instant(),
                    ViewVersion.METHOD_VERSION,
                    hash);
            return samples.uploads().keep(pins.copies(), saved -> Topic.ofListed(draft.view()), () -> {
                draft.recheck().run();
                pins.insert(version.number());
                insert(version, draft.author(), files);
                return version;
            });
        }
    }

    /** A recorded fingerprint stays, so that the build says if an imported paper has been given other samples. */
    private static Paper pin(Paper paper, SamplePinner.Pins pins, Map<String, StoredDataset> pinned) {
        return paper.withEachRun((name, run) -> SpecSources.replaced(run, source -> {
                    if (RunSource.BUILT_IN.matches(source)) {
                        return source;
                    }
                    StoredDataset pin = pins.pinOrKeep(source);
                    pinned.put(pin.source(), pin);
                    return pin.source();
                })
                .with(DatasetOptions.FINGERPRINT, run.options().text(DatasetOptions.FINGERPRINT)));
    }

    private void insert(ViewVersion version, Account author, Map<String, byte[]> files) {
        files.keySet().removeIf(hash -> contents.has(version.viewId(), hash));
        long bytes = version.json().length()
                + files.values().stream().mapToLong(file -> file.length).sum();
        quotas.checkSpace(author, bytes);
        versions.insert(version, author, new byte[0], bytes);
        files.forEach((hash, file) -> contents.insert(version.viewId(), hash, file));
    }
}
