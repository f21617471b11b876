package org.isopleth.library;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** A server with one visitor of each kind, and a project that has a run, a saved view and a link to that. */
public final class Group implements AutoCloseable {
    public static final String PASSWORD = "a long enough password";

    public final StorageSettings settings;
    public final Storage storage;
    public final String project;
    public final StoredDataset dataset;
    public final String view;

    /** The source of the run as the view has pinned it. */
    public final String pinned;

    public final ShareLink link;
    final MovableClock clock = new MovableClock();
    private final Map<Who, Visitor> visitors = new EnumMap<>(Who.class);

    public Group(StorageSettings settings) {
        this.settings = settings;
        storage = Storage.open(settings, clock);
        join(Who.ADMINISTRATOR, storage.door().openSetup().orElseThrow());
        for (Who who : List.of(Who.OWNER, Who.EDITOR, Who.VIEWER, Who.OUTSIDER)) {
            join(who, invitation());
        }
        as(Who.OUTSIDER).projects().create("Another project");
        Library owner = as(Who.OWNER);
        project = owner.projects().create("Lensing");
        owner.projects().setMember(project, id(Who.EDITOR), Role.EDITOR);
        owner.projects().setMember(project, id(Who.VIEWER), Role.VIEWER);
        dataset = Tables.store(owner, project, "shear.csv", Tables.gaussian(1, 400));
        Version first = owner.views().create(project, "Figure 3", "", Tables.figureOf(dataset));
        view = first.viewId();
        pinned = Sources.of(first.spec()).get(0);
        link = owner.links().create(view, 1, true, false);
        visitors.put(Who.STRANGER, Visitor.STRANGER);
        visitors.put(Who.GUEST, Visitor.STRANGER.holding(link.token()));
    }

    private void join(Who who, String ticket) {
        visitors.put(who, storage.door().join(ticket, who.login(), who.title(), PASSWORD));
    }

    public String invitation() {
        return as(Who.ADMINISTRATOR).administration().invite("", "", Role.VIEWER);
    }

    public Library as(Who who) {
        return storage.as(visitors.get(who));
    }

    Library holding(ShareLink held) {
        return storage.as(Visitor.STRANGER.holding(held.token()));
    }

    /** It is also that of the private project. */
    public String id(Who who) {
        return visitors.get(who).accountId();
    }

    @Override
    public void close() {
        storage.close();
    }
}
