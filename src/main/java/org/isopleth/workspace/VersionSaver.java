package org.isopleth.workspace;

import java.time.Clock;
import java.util.function.Supplier;
import org.isopleth.analysis.Analysis;
import org.isopleth.edits.Edit;
import org.isopleth.spec.DatasetOptions;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.OpenedSpec;
import org.isopleth.spec.SpecJson;
import org.isopleth.workspace.model.Account;
import org.isopleth.workspace.model.SavedView;
import org.isopleth.workspace.model.Topic;
import org.isopleth.workspace.model.UserText;
import org.isopleth.workspace.model.ViewVersion;
import org.isopleth.workspace.store.Quotas;
import org.isopleth.workspace.store.UploadFolders;
import org.isopleth.workspace.store.ViewVersionTable;

/** Stores one version of a view: its spec, its thumbnail and its pinned samples, all in one transaction. */
final class VersionSaver {
    private final SamplePinner pinner;
    private final ViewVersionTable versions;
    private final UploadFolders folders;
    private final Quotas quotas;
    private final Clock clock;

    VersionSaver(SamplePinner pinner, ViewVersionTable versions, UploadFolders folders, Quotas quotas, Clock clock) {
        this.pinner = pinner;
        this.versions = versions;
        this.folders = folders;
        this.quotas = quotas;
        this.clock = clock;
    }

    /**
     * Draws the thumbnail, which is slow, and then stores the version.
     *
     * @param recheck runs inside the transaction, since rights may have changed meanwhile; it checks them again, and
     *     returns the view as it is then
     */
    ViewVersion save(
            SavedView view, Account author, int basedOn, String note, FigureSpec spec, Supplier<SavedView> recheck) {
        String checkedNote = UserText.line(note);
        try (SamplePinner.Pins pins = pinner.begin(view, author)) {
            OpenedSpec open = pins.open(spec);
            byte[] thumbnail = Thumbnail.of(open);
            String json = SpecJson.write(withFingerprints(open), false);
            long bytes = (long) thumbnail.length + json.length();
            return folders.keep(pins.copies(), saved -> Topic.ofListed(view), () -> {
                int number = recheck.get().latest() + 1;
                var version = new ViewVersion(
                        view.id(),
                        number,
                        json,
                        checkedNote,
                        author.name(),
                        basedOn,
                        clock.instant(),
                        ViewVersion.METHOD_VERSION,
                        "");
                pins.insert(number);
                quotas.checkSpace(author, bytes);
                versions.insert(version, author, thumbnail, bytes);
                return version;
            });
        }
    }

    /** Records the fingerprint of each run, so that the figure warns if a later release reads its files differently. */
    private static FigureSpec withFingerprints(OpenedSpec open) {
        FigureSpec spec = open.spec();
        for (int index = 0; index < open.datasets().size(); index++) {
            if (open.datasets().get(index).sampled().isPresent()) {
                Analysis analysis = open.datasets().get(index).sampled().orElseThrow();
                spec = spec.withDataset(
                        index,
                        dataset -> dataset.with(DatasetOptions.FINGERPRINT, analysis.fingerprint())
                                .withCombines(edit -> edit.with(Edit.FINGERPRINT, analysis.fingerprintOf(edit))));
            }
        }
        return spec;
    }
}
