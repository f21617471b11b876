package org.isopleth.workspace;

import java.util.List;
import java.util.function.Supplier;
import org.isopleth.core.BadInputException;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.OpenedSpec;
import org.isopleth.spec.SpecJson;
import org.isopleth.workspace.model.Account;
import org.isopleth.workspace.model.ProjectRole;
import org.isopleth.workspace.model.SavedView;
import org.isopleth.workspace.model.ViewVersion;
import org.isopleth.workspace.store.Secrets;

/** Saved views and their histories. Saving only ever adds a version, so two people who save at once lose nothing. */
public final class SavedViews {
    private final Storage storage;
    private final Access access;
    private final StoredSamples samples;

    SavedViews(Storage storage, Access access, StoredSamples samples) {
        this.storage = storage;
        this.access = access;
        this.samples = samples;
    }

    /** Those of the visitor's projects, the last saved first. */
    public List<SavedView> list() {
        return access.account().map(storage.views::of).orElse(List.of());
    }

    public SavedView get(String id) {
        return access.viewToSee(id);
    }

    public ViewVersion version(String id, int number) {
        return access.versionToSee(id, number);
    }

    /** The newest first. */
    public List<ViewVersion> history(String id) {
        return storage.views.versions(access.view(id, ProjectRole.VIEWER).id());
    }

    /** As a PNG. It shows the samples, so it takes the right to see all of them. */
    public byte[] thumbnail(String id, int number) {
        ViewVersion version = version(id, number);
        if (!SpecSources.of(version.spec()).stream().allMatch(access::maySee)) {
            throw Access.noSuchRun();
        }
        return storage.views.thumbnail(version);
    }

    /** Draws the figure, so it belongs on the pool. */
    public ViewVersion create(String project, String name, String note, FigureSpec spec) {
        Account author = access.require(ProjectRole.EDITOR, project);
        var view = new SavedView(Secrets.newId(), project, UserText.name(name), 0);
        return store(view, author, 0, note, spec, () -> {
            access.require(ProjectRole.EDITOR, project);
            storage.database.update(
                    "insert into saved_view (id, project_id, name) values (?, ?, ?)", view.id(), project, view.name());
            return view;
        });
    }

    /** Adds a version after whichever is the latest by then. It too belongs on the pool. */
    public ViewVersion save(String id, int basedOn, String note, FigureSpec spec) {
        SavedView view = access.view(id, ProjectRole.EDITOR);
        access.versionToSee(id, basedOn);
        return store(view, access.signedIn(), basedOn, note, spec, () -> {
            SavedView now = access.view(id, ProjectRole.EDITOR);
            if (!now.project().equals(view.project())) {
                throw new BadInputException("The view has just been moved to another project. Save it again.");
            }
            return now;
        });
    }

    private ViewVersion store(
            SavedView view, Account author, int basedOn, String note, FigureSpec spec, Supplier<SavedView> claim) {
        String remark = UserText.line(note);
        try (var pins = new PinnedSamples(storage, access, samples, view, author)) {
            OpenedSpec open = pins.open(spec);
            byte[] thumbnail = Thumbnail.of(open);
            String json = SpecJson.write(PinnedSamples.withFingerprints(open), false);
            long bytes = (long) thumbnail.length + json.length();
            return storage.uploads.keep(pins.copies(), () -> {
                int number = claim.get().latest() + 1;
                var version = new ViewVersion(
                        view.id(), number, json, remark, author.name(), basedOn, storage.clock.instant());
                pins.insert(number);
                storage.quotas.checkRoom(author, bytes);
                storage.views.insert(version, author, thumbnail, bytes);
                return version;
            });
        }
    }

    public void rename(String id, String name) {
        storage.database.change(() -> storage.database.update(
                "update saved_view set name = ? where id = ?",
                UserText.name(name),
                access.view(id, ProjectRole.EDITOR).id()));
    }

    /** With its history, its comments, its links and the samples that it has pinned. */
    public void move(String id, String project) {
        storage.database.change(() -> {
            access.view(id, ProjectRole.OWNER);
            access.require(ProjectRole.EDITOR, project);
            storage.database.update("update saved_view set project_id = ? where id = ?", project, id);
            storage.database.update(
                    "update dataset set project_id = null where view_id = ? and project_id = ?", id, project);
        });
    }
}
