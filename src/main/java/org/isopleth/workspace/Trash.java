package org.isopleth.workspace;

import java.time.Clock;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.isopleth.core.BadInputException;
import org.isopleth.samples.RunSource;
import org.isopleth.workspace.model.ProjectRole;
import org.isopleth.workspace.model.RefusedException;
import org.isopleth.workspace.model.StoredDataset;
import org.isopleth.workspace.model.TrashItem;
import org.isopleth.workspace.store.Database;
import org.isopleth.workspace.store.DatasetTable;
import org.isopleth.workspace.store.TrashRows;
import org.isopleth.workspace.store.UploadFolders;

/** The trash, where deleted datasets and views stay out of everyone's reach until they are restored or purged. */
public final class Trash {
    /** How long an item stays in the trash before it is purged. */
    public static final Duration RETENTION = Duration.ofDays(30);

    private final Access access;
    private final Database database;
    private final TrashRows rows;
    private final DatasetTable datasets;
    private final UploadFolders folders;
    private final Clock clock;

    Trash(Access access, Database database, TrashRows rows, DatasetTable datasets, UploadFolders folders, Clock clock) {
        this.access = access;
        this.database = database;
        this.rows = rows;
        this.datasets = datasets;
        this.folders = folders;
        this.clock = clock;
    }

    /** Returns what the caller may restore, with the most recently deleted first. */
    public List<TrashItem> list() {
        access.signedIn();
        return rows.all().stream()
                .filter(item -> access.isAtLeast(ProjectRole.EDITOR, item.project()))
                .sorted(Comparator.comparing(TrashItem::deleted).reversed())
                .toList();
    }

    /** Puts all these items in the trash, or none. */
    public void put(TrashItem.Kind kind, String... ids) {
        database.runInTransaction(() -> {
            for (String id : ids) {
                if (kind == TrashItem.Kind.VIEW) {
                    access.view(id, ProjectRole.EDITOR);
                } else {
                    access.dataset(RunSource.STORED.sourceOf(id), ProjectRole.EDITOR);
                }
                rows.setTrashed(kind, id, clock.instant());
            }
        });
    }

    public void restore(TrashItem.Kind kind, String... ids) {
        database.runInTransaction(() -> {
            List<TrashItem> items = list();
            for (String id : ids) {
                require(ProjectRole.EDITOR, items, kind, id);
                rows.setTrashed(kind, id, null);
            }
        });
    }

    /** Returns the dataset of which an item is an earlier revision, if it can be put back there. */
    public Optional<StoredDataset> revisedFrom(TrashItem item) {
        return datasets.findEvenIfDeleted(RunSource.STORED.sourceOf(item.id())).flatMap(access::revisedFrom);
    }

    /** Makes an earlier revision its dataset's next one. The chains that it has now go to the trash in their turn. */
    public void putBack(String id) {
        database.runInTransaction(() -> {
            TrashItem item = require(ProjectRole.EDITOR, list(), TrashItem.Kind.DATASET, id);
            StoredDataset dataset = revisedFrom(item)
                    .orElseThrow(() -> new BadInputException(item.name()
                            + " is not an earlier revision of a dataset of its project. Restore it instead."));
            datasets.revise(
                    dataset,
                    datasets.findEvenIfDeleted(RunSource.STORED.sourceOf(id)).orElseThrow(),
                    clock.instant());
            rows.delete(item);
        });
    }

    /** Deletes an item permanently. Samples that a saved view has pinned stay with that view. */
    public void purge(TrashItem.Kind kind, String id) {
        folders.release(() -> rows.delete(require(ProjectRole.OWNER, list(), kind, id)));
    }

    private TrashItem require(ProjectRole needed, List<TrashItem> items, TrashItem.Kind kind, String id) {
        TrashItem item = items.stream()
                .filter(each -> each.kind() == kind && each.id().equals(id))
                .findFirst()
                .orElseThrow(() -> new RefusedException(RefusedException.Kind.NOT_FOUND, "That is not in the trash."));
        access.require(needed, item.project());
        return item;
    }
}
