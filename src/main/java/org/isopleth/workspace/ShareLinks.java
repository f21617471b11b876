package org.isopleth.workspace;

import java.time.Clock;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.isopleth.workspace.model.ProjectRole;
import org.isopleth.workspace.model.RefusedException;
import org.isopleth.workspace.model.SavedView;
import org.isopleth.workspace.model.ShareLink;
import org.isopleth.workspace.model.StoredDataset;
import org.isopleth.workspace.model.Topic;
import org.isopleth.workspace.store.Database;
import org.isopleth.workspace.store.DatasetTable;
import org.isopleth.workspace.store.PinUseTable;
import org.isopleth.workspace.store.Secrets;
import org.isopleth.workspace.store.ShareLinkTable;

/** The links by which a project's owners share a view with guests. A link works only while its maker is an owner. */
public final class ShareLinks {
    private final Access access;
    private final Database database;
    private final ShareLinkTable links;
    private final DatasetTable datasets;
    private final PinUseTable pinUses;
    private final Clock clock;

    ShareLinks(
            Access access,
            Database database,
            ShareLinkTable links,
            DatasetTable datasets,
            PinUseTable pinUses,
            Clock clock) {
        this.access = access;
        this.database = database;
        this.links = links;
        this.datasets = datasets;
        this.pinUses = pinUses;
        this.clock = clock;
    }

    /** Returns the view that the caller's own link leads to. */
    public SavedView target() {
        ShareLink link = access.heldLink();
        SavedView view = access.visibleView(link.viewId());
        return link.follows() ? view : view.upTo(link.firstVersion());
    }

    public List<ShareLink> of(String viewId) {
        return links.of(viewId, access.view(viewId, ProjectRole.OWNER).project());
    }

    /** Returns the view's links as they would be if it were moved to that project. */
    public List<ShareLink> afterMoving(String viewId, String project) {
        access.view(viewId, ProjectRole.OWNER);
        access.require(ProjectRole.EDITOR, project);
        return links.of(viewId, project);
    }

    public ShareLink create(String viewId, int version, boolean follows, boolean downloads) {
        return database.inTransaction(
                () -> {
                    SavedView view = access.view(viewId, ProjectRole.OWNER);
                    access.visibleVersion(viewId, version);
                    var link = new ShareLink(
                            Secrets.newSecret(),
                            viewId,
                            follows ? view.latest() : version,
                            follows,
                            downloads,
                            clock.instant(),
                            access.signedIn().name(),
                            true);
                    refuseLentRuns(link);
                    links.insert(link, access.signedIn().id());
                    return link;
                },
                link -> Set.of(Topic.Kind.VIEW.of(viewId)));
    }

    /** Refuses a link to a version that has lent runs. Guests could not see those, so the owner is told now. */
    private void refuseLentRuns(ShareLink link) {
        for (StoredDataset pin : datasets.pinnedBy(link.viewId())) {
            if (!pin.project().isEmpty() && pinUses.versionsUsing(pin).contains(link.firstVersion())) {
                throw RefusedException.forbidden("The run " + pin.name()
                        + switch (access.loanOf(pin)) {
                            case ABROAD ->
                                " belongs to another project, and only an owner of that one may show it to guests."
                                        + " Such an owner can save this figure, and share it.";
                            case AT_HOME ->
                                " was only lent to this version, while the view was in another project."
                                        + " Save the figure again, and share the new version.";
                            case ORPHANED ->
                                " belonged to a project that has been deleted, so nobody can open this version.";
                        });
            }
        }
    }

    public void setDownloads(String viewId, String token, boolean downloads) {
        change(viewId, () -> links.setDownloads(viewId, token, downloads));
    }

    /** Makes a link the caller's own, so that a paused one works again at the same address. */
    public void takeOver(String viewId, String token) {
        change(viewId, () -> links.setMaker(viewId, token, access.signedIn().id()));
    }

    public void revoke(String viewId, String token) {
        change(viewId, () -> links.delete(viewId, token));
    }

    private void change(String viewId, BooleanSupplier changesALink) {
        database.runInTransaction(() -> {
            access.view(viewId, ProjectRole.OWNER);
            if (!changesALink.getAsBoolean()) {
                throw RefusedException.notFound("That link");
            }
        });
    }
}
