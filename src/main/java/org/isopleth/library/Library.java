package org.isopleth.library;

/** What is stored, as one visitor may use it. Pages and the API have no other way in, and each part asks {@link Access}. */
public final class Library {
    private final Storage storage;
    private final Access access;
    private final StoredSamples samples;

    Library(Storage storage, Access access) {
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

    public Views views() {
        return new Views(storage, access, samples);
    }

    public Links links() {
        return new Links(storage, access);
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

    public Bin bin() {
        return new Bin(storage, access);
    }

    public Profile profile() {
        return new Profile(storage, access);
    }

    public Administration administration() {
        return new Administration(storage, access);
    }

    public OpenLab lab() {
        return new OpenLab(storage, access);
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
