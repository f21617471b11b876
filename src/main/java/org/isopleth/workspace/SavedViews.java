package org.isopleth.workspace;

import java.util.List;
import java.util.OptionalInt;
import org.isopleth.core.BadInputException;
import org.isopleth.revision.SpecSources;
import org.isopleth.spec.FigureSpec;
import org.isopleth.workspace.model.Account;
import org.isopleth.workspace.model.MoveEffects;
import org.isopleth.workspace.model.ProjectRole;
import org.isopleth.workspace.model.SaveEffects;
import org.isopleth.workspace.model.SavedView;
import org.isopleth.workspace.model.StoredDataset;
import org.isopleth.workspace.model.Topic;
import org.isopleth.workspace.model.UserText;
import org.isopleth.workspace.model.ViewVersion;
import org.isopleth.workspace.store.Database;
import org.isopleth.workspace.store.Secrets;
import org.isopleth.workspace.store.ViewTable;
import org.isopleth.workspace.store.ViewVersionTable;

/** Saved views and their histories. Saving only ever adds a version, so two people who save at once lose nothing. */
public final class SavedViews {
    private final Access access;
    private final Database database;
    private final ViewTable views;
    private final ViewVersionTable versions;
    private final VersionSaver saver;
    private final SavePreview preview;
    private final MovePreview movePreview;

    SavedViews(
            Access access,
            Database database,
            ViewTable views,
            ViewVersionTable versions,
            VersionSaver saver,
            SavePreview preview,
            MovePreview movePreview) {
        this.access = access;
        this.database = database;
        this.views = views;
        this.versions = versions;
        this.saver = saver;
        this.preview = preview;
        this.movePreview = movePreview;
    }

    /** Returns the views of the caller's projects, with the most recently saved first. */
    public List<SavedView> list() {
        return access.account().map(views::of).orElse(List.of()).stream()
                .filter(view -> !view.isPaper())
                .toList();
    }

    public SavedView get(String id) {
        return access.visibleView(id);
    }

    public ViewVersion version(String id, int number) {
        return access.visibleVersion(id, number);
    }

    /** Returns the versions of a view, newest first. */
    public List<ViewVersion> history(String id) {
        return versions.of(access.view(id, ProjectRole.VIEWER).id());
    }

    /**
     * Returns a version's thumbnail as a PNG. It shows the samples, so the caller must be allowed to see all of them.
     */
    public byte[] thumbnail(String id, int number) {
        return versions.thumbnail(access.openableVersion(id, number));
    }

    /** Returns the names of the runs that keep a version from opening for the caller, since another project has only lent them. */
    public List<String> hiddenRuns(String id, int number) {
        return access.hiddenIn(version(id, number)).map(StoredDataset::name).toList();
    }

    /** Returns the number of the newest version that opens for the caller, if any does. */
    public OptionalInt lastThatOpens(String id) {
        SavedView view = access.visibleView(id);
        return versions.of(id).stream()
                .filter(version -> access.maySeeVersion(view, version.number())
                        && access.hiddenIn(version).findAny().isEmpty())
                .mapToInt(ViewVersion::number)
                .findFirst();
    }

    /** Returns who would see the figure after {@link #create}. */
    public SaveEffects effectsOfCreating(String project, FigureSpec spec) {
        access.require(ProjectRole.EDITOR, project);
        return preview.ofNewView(project, SpecSources.of(spec));
    }

    /** Returns who would see the figure after {@link #save}. */
    public SaveEffects effectsOfSaving(String id, FigureSpec spec) {
        return preview.ofNextVersion(access.view(id, ProjectRole.EDITOR), SpecSources.of(spec));
    }

    /** Returns who would see the view's runs after {@link #move}. */
    public MoveEffects effectsOfMoving(String id, String project) {
        SavedView view = access.view(id, ProjectRole.OWNER);
        access.require(ProjectRole.EDITOR, project);
        return movePreview.of(view, project);
    }

    /** Creates a view with its first version. This draws the figure and is slow, so do not call it on the UI thread. */
    public ViewVersion create(String project, String name, String note, FigureSpec spec) {
        Account author = access.require(ProjectRole.EDITOR, project);
        var view = new SavedView(Secrets.newId(), project, UserText.name(name), 0, false);
        return saver.save(view, author, 0, note, spec, () -> {
            access.require(ProjectRole.EDITOR, project);
            views.insert(view);
            return view;
        });
    }

    /**
     * Adds a version after whichever is the latest by then. This draws the figure and is slow, so do not call it on the
     * UI thread.
     */
    public ViewVersion save(String id, int basedOn, String note, FigureSpec spec) {
        SavedView view = access.view(id, ProjectRole.EDITOR);
        if (view.isPaper()) {
            throw new BadInputException("That is a paper, so a figure cannot be its next version.");
        }
        access.visibleVersion(id, basedOn);
        return saver.save(view, access.signedIn(), basedOn, note, spec, () -> {
            SavedView now = access.view(id, ProjectRole.EDITOR);
            if (!now.project().equals(view.project())) {
                throw new BadInputException("The view has just been moved to another project. Save it again.");
            }
            return now;
        });
    }

    public void rename(String id, String name) {
        database.runAbout(() -> {
            String checkedName = UserText.name(name);
            SavedView view = access.view(id, ProjectRole.EDITOR);
            views.rename(view.id(), checkedName);
            return Topic.ofListed(view);
        });
    }

    /**
     * Moves a view to another project, with its history, comments, links and pinned samples. A link is paused there
     * unless its maker is an owner of that project. A lent run stays lent, even in the project that lent it.
     */
    public void move(String id, String project) {
        database.runInTransaction(() -> {
            access.view(id, ProjectRole.OWNER);
            access.require(ProjectRole.EDITOR, project);
            views.move(id, project);
        });
    }
}
