package org.isopleth.library;

import java.util.List;
import java.util.function.Supplier;
import org.isopleth.samples.BadInputException;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.OpenSpec;
import org.isopleth.spec.SpecJson;

/** Saved views and their histories. Saving only ever adds a version, so two people who save at once lose nothing. */
public final class Views {
    private final Storage storage;
    private final Access access;
    private final StoredSamples samples;

    Views(Storage storage, Access access, StoredSamples samples) {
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

    public Version version(String id, int number) {
        return access.versionToSee(id, number);
    }

    /** The newest first. */
    public List<Version> history(String id) {
        return storage.views.versions(access.view(id, Role.VIEWER).id());
    }

    /** As a PNG. It shows the samples, so it takes the right to see all of them. */
    public byte[] thumbnail(String id, int number) {
        Version version = version(id, number);
        if (!Sources.of(version.spec()).stream().allMatch(access::maySee)) {
            throw Access.noSuchRun();
        }
        return storage.views.thumbnail(version);
    }

    /** Draws the figure, so it belongs on the pool. */
    public Version create(String project, String name, String note, FigureSpec spec) {
        Account author = access.require(Role.EDITOR, project);
        var view = new SavedView(Secrets.newId(), project, Words.name(name), 0);
        return store(view, author, 0, note, spec, () -> {
            access.require(Role.EDITOR, project);
            storage.database.update(
                    "insert into saved_view (id, project_id, name) values (?, ?, ?)", view.id(), project, view.name());
            return view;
        });
    }

    /** Adds a version after whichever is the latest by then. It too belongs on the pool. */
    public Version save(String id, int basedOn, String note, FigureSpec spec) {
        SavedView view = access.view(id, Role.EDITOR);
        access.versionToSee(id, basedOn);
        return store(view, access.signedIn(), basedOn, note, spec, () -> {
            SavedView now = access.view(id, Role.EDITOR);
            if (!now.project().equals(view.project())) {
                throw new BadInputException("The view has just been moved to another project. Save it again.");
            }
            return now;
        });
    }

    private Version store(
            SavedView view, Account author, int basedOn, String note, FigureSpec spec, Supplier<SavedView> claim) {
        String remark = Words.line(note);
        try (var pins = new Pins(storage, access, samples, view, author)) {
            OpenSpec open = pins.open(spec);
            byte[] thumbnail = Thumbnail.of(open);
            String json = SpecJson.write(Pins.withFingerprints(open), false);
            long bytes = (long) thumbnail.length + json.length();
            return storage.uploads.keep(pins.copies(), () -> {
                int number = claim.get().latest() + 1;
                var version =
                        new Version(view.id(), number, json, remark, author.name(), basedOn, storage.clock.instant());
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
                Words.name(name),
                access.view(id, Role.EDITOR).id()));
    }

    /** With its history, its comments, its links and the samples that it has pinned. */
    public void move(String id, String project) {
        storage.database.change(() -> {
            access.view(id, Role.OWNER);
            access.require(Role.EDITOR, project);
            storage.database.update("update saved_view set project_id = ? where id = ?", project, id);
            storage.database.update(
                    "update dataset set project_id = null where view_id = ? and project_id = ?", id, project);
        });
    }
}
