package org.isopleth.workspace;

import org.isopleth.workspace.model.Subscription;

/** What is stored, as one visitor may use it. Pages and the API have no other way in, and each part asks {@link Access}. */
public final class Workspace {
    private final Storage storage;
    private final Access access;
    private final StoredSamples samples;

    Workspace(Storage storage, Access access) {
        this.storage = storage;
        this.access = access;
        samples = storage.samples.withOwnHolds();
    }

    public Access access() {
        return access;
    }

    public Datasets datasets() {
        return new Datasets(storage, access, samples);
    }

    public Uploads uploads() {
        return new Uploads(storage, access);
    }

    public ChainFolders chainFolders() {
        return new ChainFolders(storage, access);
    }

    public SavedViews views() {
        return new SavedViews(storage, access, samples);
    }

    public ShareLinks shareLinks() {
        return new ShareLinks(storage, access);
    }

    public Comments comments() {
        return new Comments(storage, access);
    }

    public Presence presence() {
        return new Presence(storage, access);
    }

    public Projects projects() {
        return new Projects(storage, access);
    }

    public Trash trash() {
        return new Trash(storage, access);
    }

    public OwnAccount ownAccount() {
        return new OwnAccount(storage, access);
    }

    public Administration administration() {
        return new Administration(storage, access);
    }

    public LabAccess lab() {
        return new LabAccess(storage, access);
    }

    /** Calls the listener, on another thread, after anything stored has changed. */
    public Subscription onChange(Runnable listener) {
        return storage.changes.listen(listener);
    }

    /** While this stays the same, so does every answer of {@link #access}. */
    public long changeCount() {
        return storage.changes.count();
    }
}
