package org.isopleth.workspace;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.isopleth.revision.SpecSources;
import org.isopleth.spec.FigureSpec;
import org.isopleth.work.WorkPool;
import org.isopleth.workspace.model.Caller;
import org.isopleth.workspace.model.ProjectRole;
import org.isopleth.workspace.model.ShareLink;
import org.isopleth.workspace.model.StorageSettings;
import org.isopleth.workspace.model.StoredDataset;
import org.isopleth.workspace.model.ViewVersion;
import org.isopleth.workspace.store.RawSql;
import org.jspecify.annotations.Nullable;

/** A server with one caller of each kind, and a project that has a run, a saved view and a link to that. */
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
    private @Nullable WorkPool pool;
    private final Map<CallerKind, Caller> callers = new EnumMap<>(CallerKind.class);

    public Group(StorageSettings settings) {
        this.settings = settings;
        storage = TestStorage.open(settings, clock);
        join(CallerKind.ADMINISTRATOR, storage.authenticator().createSetupLink().orElseThrow());
        for (CallerKind who : List.of(CallerKind.OWNER, CallerKind.EDITOR, CallerKind.VIEWER, CallerKind.OUTSIDER)) {
            join(who, invitation());
        }
        as(CallerKind.OUTSIDER).projects().create("Another project");
        Workspace owner = as(CallerKind.OWNER);
        project = owner.projects().create("Lensing");
        owner.projects().setMember(project, id(CallerKind.EDITOR), ProjectRole.EDITOR);
        owner.projects().setMember(project, id(CallerKind.VIEWER), ProjectRole.VIEWER);
        dataset = Tables.store(owner, project, "shear.csv", Tables.gaussian(1, 400));
        ViewVersion first = owner.views().create(project, "Figure 3", "", Tables.figureOf(dataset));
        view = first.viewId();
        pinned = SpecSources.of(first.spec()).get(0);
        link = owner.shareLinks().create(view, 1, true, false);
        callers.put(CallerKind.STRANGER, Caller.ANONYMOUS);
        callers.put(CallerKind.GUEST, Caller.ANONYMOUS.withLink(link.token()));
    }

    private void join(CallerKind who, String secret) {
        callers.put(who, storage.authenticator().join(secret, who.login(), who.title(), PASSWORD));
    }

    /** Stores a table in someone's private project, with a view as the first release would have saved it. Returns the view's id. */
    public String saveWithFirstMethod(CallerKind who, String table) {
        String own = as(who).projects().list().get(0).id();
        FigureSpec figure = Tables.figureOf(Tables.store(as(who), own, "earlier.csv", table));
        String saved = as(who).views().create(own, "Earlier figure", "", figure).viewId();
        RawSql.on(storage.database())
                .sql("update view_version set method_version = 1 where view_id = ?")
                .param(saved)
                .update();
        return saved;
    }

    public String invitation() {
        return as(CallerKind.ADMINISTRATOR).administration().invite("", "", ProjectRole.VIEWER);
    }

    public Workspace as(CallerKind who) {
        return storage.as(callers.get(who));
    }

    /** Opens the same folder and database again, as a second server does. */
    Storage anotherServer() {
        return TestStorage.open(settings, clock);
    }

    Caller caller(CallerKind who) {
        return callers.get(who);
    }

    Workspace holding(ShareLink held) {
        return storage.as(Caller.ANONYMOUS.withLink(held.token()));
    }

    /** It is also that of the private project. */
    public String id(CallerKind who) {
        return callers.get(who).accountId();
    }

    /** Waits until all that a caller sees has been summarised as it is now. */
    void summarise(Workspace workspace) {
        if (pool == null) {
            pool = new WorkPool(2);
            storage.startSummaries(pool);
        }
        workspace.chainFolders().search();
        workspace.grid().summarise(run -> true).join();
    }

    @Override
    public void close() {
        storage.close();
        Optional.ofNullable(pool).ifPresent(WorkPool::close);
    }
}
