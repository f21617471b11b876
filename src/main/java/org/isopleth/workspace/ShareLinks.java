package org.isopleth.workspace;

import java.util.List;
import org.isopleth.workspace.model.ProjectRole;
import org.isopleth.workspace.model.RefusedException;
import org.isopleth.workspace.model.SavedView;
import org.isopleth.workspace.model.ShareLink;
import org.isopleth.workspace.model.StoredDataset;
import org.isopleth.workspace.store.Secrets;

/** The links by which a project's owners share a view with guests. */
public final class ShareLinks {
    private final Storage storage;
    private final Access access;

    ShareLinks(Storage storage, Access access) {
        this.storage = storage;
        this.access = access;
    }

    /** The view that the visitor's own link leads to. */
    public SavedView target() {
        ShareLink link = access.heldLink();
        SavedView view = access.viewToSee(link.viewId());
        return link.follows() ? view : view.upTo(link.firstVersion());
    }

    public List<ShareLink> of(String viewId) {
        return storage.database.list(
                "select * from share_link where view_id = ? order by created desc",
                ShareLink::read,
                access.view(viewId, ProjectRole.OWNER).id());
    }

    public ShareLink create(String viewId, int version, boolean follows, boolean downloads) {
        return storage.database.write(() -> {
            SavedView view = access.view(viewId, ProjectRole.OWNER);
            access.versionToSee(viewId, version);
            var link = new ShareLink(
                    Secrets.newSecret(),
                    viewId,
                    follows ? view.latest() : version,
                    follows,
                    downloads,
                    storage.clock.instant());
            refuseLentRuns(link);
            storage.database.update(
                    """
                    insert into share_link (token, view_id, first_version, follows, downloads, made_by, created)
                    values (?, ?, ?, ?, ?, ?, ?)""",
                    link.token(),
                    viewId,
                    link.firstVersion(),
                    follows,
                    downloads,
                    access.signedIn().id(),
                    link.created());
            return link;
        });
    }

    /** Guests would be refused them, so the owner is told now. */
    private void refuseLentRuns(ShareLink link) {
        for (StoredDataset pin : storage.datasets.pinnedBy(link.viewId())) {
            if (!pin.project().isEmpty() && storage.datasets.versionsUsing(pin).contains(link.firstVersion())) {
                throw RefusedException.forbidden("The run " + pin.name()
                        + " belongs to another project, and only an owner of that one may show it to guests."
                        + " Such an owner can save this figure, and share it.");
            }
        }
    }

    public void setDownloads(String viewId, String token, boolean downloads) {
        change(viewId, "update share_link set downloads = ? where view_id = ? and token = ?", downloads, viewId, token);
    }

    public void revoke(String viewId, String token) {
        change(viewId, "delete from share_link where view_id = ? and token = ?", viewId, token);
    }

    private void change(String viewId, String sql, Object... values) {
        storage.database.change(() -> {
            access.view(viewId, ProjectRole.OWNER);
            if (storage.database.update(sql, values) == 0) {
                throw RefusedException.notFound("That link");
            }
        });
    }
}
