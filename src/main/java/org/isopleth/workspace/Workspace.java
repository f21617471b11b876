package org.isopleth.workspace;

import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.isopleth.workspace.model.Subscription;
import org.isopleth.workspace.model.Topic;

/**
 * Everything that is stored, as one caller may use it. Pages and the API have no other way in, and each service asks
 * {@link Access} before it acts.
 */
public final class Workspace {
    private final Services services;
    private final Peers peers;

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

    Workspace(Services services, Peers peers) {
        this.services = services;
        this.peers = peers;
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

    /**
     * Calls the listener, on another thread, after a change on any server that is about one of these topics or could
     * take away a right.
     */
    public Subscription onChange(Supplier<Set<Topic>> interests, Runnable listener) {
        return peers.changes().listen(interests, listener);
    }

    /** Returns the topics of a page that shows nothing stored, but depends on the caller's rights and sign-in. */
    public Set<Topic> topicsOfRights() {
        return access().topics(List.of(), List.of());
    }

    /** Returns the topics of a page that shows the caller's runs, and these views or that of the caller's link. */
    public Set<Topic> topicsOfFigure(List<String> viewIds) {
        return access().topics(List.of(Topic.Kind.RUNS), viewIds);
    }

    /** Returns the same, and the topics of the lists of all that the caller's projects hold. */
    public Set<Topic> topicsOfLists(List<String> viewIds) {
        return access().topics(List.of(Topic.Kind.RUNS, Topic.Kind.CONTENTS), viewIds);
    }

    /** Returns the number of changes so far. While it stays the same, so does every answer of {@link #access}. */
    public long changeCount() {
        return peers.changeCount();
    }
}
