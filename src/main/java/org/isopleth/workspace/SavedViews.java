package org.isopleth.workspace;

import java.util.List;
import org.isopleth.core.BadInputException;
import org.isopleth.spec.FigureSpec;
import org.isopleth.workspace.model.Account;
import org.isopleth.workspace.model.ProjectRole;
import org.isopleth.workspace.model.SavedView;
import org.isopleth.workspace.model.UserText;
import org.isopleth.workspace.model.ViewVersion;
import org.isopleth.workspace.store.Database;
import org.isopleth.workspace.store.DatasetTable;
import org.isopleth.workspace.store.Secrets;
import org.isopleth.workspace.store.ViewTable;
import org.isopleth.workspace.store.ViewVersionTable;

/** Saved views and their histories. Saving only ever adds a version, so two people who save at once lose nothing. */
public final class SavedViews {
    private final Access access;
    private final Database database;
    private final ViewTable views;
    private final ViewVersionTable versions;
    private final DatasetTable datasets;
    private final VersionSaver saver;

    SavedViews(
            Access access,
            Database database,
            ViewTable views,
            ViewVersionTable versions,
            DatasetTable datasets,
            VersionSaver saver) {
        this.access = access;
        this.database = database;
        this.views = views;
        this.versions = versions;
        this.datasets = datasets;
        this.saver = saver;
    }

    /** Those of the visitor's projects, the last saved first. */
    public List<SavedView> list() {
        return access.account().map(views::of).orElse(List.of());
    }

    public SavedView get(String id) {
        return access.viewToSee(id);
    }

    public ViewVersion version(String id, int number) {
        return access.versionToSee(id, number);
    }

    /** The newest first. */
    public List<ViewVersion> history(String id) {
        return versions.of(access.view(id, ProjectRole.VIEWER).id());
    }

    /** As a PNG. It shows the samples, so it takes the right to see all of them. */
    public byte[] thumbnail(String id, int number) {
        ViewVersion version = version(id, number);
        if (!SpecSources.of(version.spec()).stream().allMatch(access::maySee)) {
            throw Access.noSuchRun();
        }
        return versions.thumbnail(version);
    }

    /** Draws the figure, so it belongs on the pool. */
    public ViewVersion create(String project, String name, String note, FigureSpec spec) {
        Account author = access.require(ProjectRole.EDITOR, project);
        var view = new SavedView(Secrets.newId(), project, UserText.name(name), 0);
        return saver.save(view, author, 0, note, spec, () -> {
            access.require(ProjectRole.EDITOR, project);
            views.insert(view);
            return view;
        });
    }

    /** Adds a version after whichever is the latest by then. It too belongs on the pool. */
    public ViewVersion save(String id, int basedOn, String note, FigureSpec spec) {
        SavedView view = access.view(id, ProjectRole.EDITOR);
        access.versionToSee(id, basedOn);
        return saver.save(view, access.signedIn(), basedOn, note, spec, () -> {
            SavedView now = access.view(id, ProjectRole.EDITOR);
            if (!now.project().equals(view.project())) {
                throw new BadInputException("The view has just been moved to another project. Save it again.");
            }
            return now;
        });
    }

    public void rename(String id, String name) {
        database.runInTransaction(() -> {
            String checkedName = UserText.name(name);
            views.rename(access.view(id, ProjectRole.EDITOR).id(), checkedName);
        });
    }

    /** With its history, its comments, its links and the samples that it has pinned. */
    public void move(String id, String project) {
        database.runInTransaction(() -> {
            access.view(id, ProjectRole.OWNER);
            access.require(ProjectRole.EDITOR, project);
            views.move(id, project);
            datasets.endLoans(id, project);
        });
    }
}
