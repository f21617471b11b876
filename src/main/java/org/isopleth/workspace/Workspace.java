package org.isopleth.workspace;

import org.isopleth.workspace.model.Subscription;
import org.isopleth.workspace.store.ChangeNotifier;

/**
 * Everything that is stored, as one caller may use it. Pages and the API have no other way in, and each service asks
 * {@link Access} before it acts.
 */
public final class Workspace {
    private final Services services;
    private final ChangeNotifier changes;

    /** The services of one caller. */
    record Services(
            Access access,
            Datasets datasets,
            Uploads uploads,
            ChainFolders chainFolders,
            RunGrid grid,
            SavedViews views,
            Papers papers,
            PaperFiles paperFiles,
            ShareLinks shareLinks,
            Comments comments,
            Presence presence,
            Projects projects,
            Trash trash,
            OwnAccount ownAccount,
            Administration administration,
            LabAccess lab) {}

    Workspace(Services services, ChangeNotifier changes) {
        this.services = services;
        this.changes = changes;
    }

    public Access access() {
        return services.access();
    }

    public Datasets datasets() {
        return services.datasets();
    }

    public Uploads uploads() {
        return services.uploads();
    }

    public ChainFolders chainFolders() {
        return services.chainFolders();
    }

    public RunGrid grid() {
        return services.grid();
    }

    public SavedViews views() {
        return services.views();
    }

    public Papers papers() {
        return services.papers();
    }

    public PaperFiles paperFiles() {
        return services.paperFiles();
    }

    public ShareLinks shareLinks() {
        return services.shareLinks();
    }

    public Comments comments() {
        return services.comments();
    }

    public Presence presence() {
        return services.presence();
    }

    public Projects projects() {
        return services.projects();
    }

    public Trash trash() {
        return services.trash();
    }

    public OwnAccount ownAccount() {
        return services.ownAccount();
    }

    public Administration administration() {
        return services.administration();
    }

    public LabAccess lab() {
        return services.lab();
    }

    /** Calls the listener, on another thread, after anything stored has changed. */
    public Subscription onChange(Runnable listener) {
        return changes.listen(listener);
    }

    /** Returns the number of transactions so far. While it stays the same, so does every answer of {@link #access}. */
    public long changeCount() {
        return changes.count();
    }
}
