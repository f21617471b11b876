package org.isopleth.workspace;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.isopleth.core.BadInputException;
import org.isopleth.paper.Paper;
import org.isopleth.paper.PaperAddition;
import org.isopleth.samples.RunSource;
import org.isopleth.workspace.model.Account;
import org.isopleth.workspace.model.PaperVersion;
import org.isopleth.workspace.model.ProjectRole;
import org.isopleth.workspace.model.SaveEffects;
import org.isopleth.workspace.model.SavedView;
import org.isopleth.workspace.model.StoredDataset;
import org.isopleth.workspace.model.UserText;
import org.isopleth.workspace.model.ViewVersion;
import org.isopleth.workspace.store.Secrets;
import org.isopleth.workspace.store.ViewTable;

/**
 * Makes and changes papers. Each change is built at once and stored as a version, so the files always agree with the
 * description. That is slow, so do not call it on the UI thread. A paper is a saved view in all else: {@link SavedViews}
 * renames and moves it, and it has links and goes to the trash as they do.
 */
public final class Papers {
    private static final int MAX_TRIES = 3;

    private final Access access;
    private final ViewTable views;
    private final Datasets datasets;
    private final PaperFiles files;
    private final PaperSaver saver;
    private final SavePreview preview;

    /** Thrown when a colleague's version has come in while this one was built. */
    private static final class OvertakenException extends BadInputException {
        private static final long serialVersionUID = 1;

        OvertakenException() {
            super("Others are changing this paper at the same time, so nothing was saved. Try again.");
        }
    }

    Papers(Access access, ViewTable views, Datasets datasets, PaperFiles files, PaperSaver saver, SavePreview preview) {
        this.access = access;
        this.views = views;
        this.datasets = datasets;
        this.files = files;
        this.saver = saver;
        this.preview = preview;
    }

    /** Returns the papers of the caller's projects, with the most recently changed first. */
    public List<SavedView> list() {
        return access.account().map(views::of).orElse(List.of()).stream()
                .filter(SavedView::isPaper)
                .toList();
    }

    public SavedView get(String id) {
        return access.visiblePaper(id);
    }

    /** Returns who would see these runs after {@link #create}. */
    public SaveEffects effectsOfCreating(String project, List<String> sources) {
        access.require(ProjectRole.EDITOR, project);
        return preview.ofNewView(project, sources);
    }

    /** Returns who would see these runs if they came into the paper. */
    public SaveEffects effectsOfAdding(String id, List<String> sources) {
        return preview.ofNextVersion(
                editable(id),
                sources.stream()
                        .filter(source -> access.findForMember(source)
                                .filter(run -> run.viewId().equals(id))
                                .isEmpty())
                        .toList());
    }

    private SavedView editable(String id) {
        access.signedIn();
        return access.view(get(id).id(), ProjectRole.EDITOR);
    }

    public ViewVersion create(String project, String name, String note, Paper paper, Consumer<String> progress) {
        Account author = access.require(ProjectRole.EDITOR, project);
        var view = new SavedView(Secrets.newId(), project, UserText.name(name), 0, true);
        Runnable insert = () -> {
            access.require(ProjectRole.EDITOR, project);
            views.insert(view);
        };
        return saver.save(new PaperSaver.Draft(view, author, Optional.empty(), paper, note, insert), progress);
    }

    /** Applies a change to the latest version. If a colleague saves meanwhile, it is applied to theirs, so that neither is lost. */
    public ViewVersion change(String id, String note, Function<PaperVersion, Paper> change, Consumer<String> progress) {
        for (int attempt = 1; ; attempt++) {
            SavedView view = editable(id);
            PaperVersion last = files.open(id, view.latest());
            Runnable recheck = () -> {
                SavedView now = editable(id);
                if (now.latest() != view.latest() || !now.project().equals(view.project())) {
                    throw new OvertakenException();
                }
            };
            try {
                return saver.save(
                        new PaperSaver.Draft(
                                view, access.signedIn(), Optional.of(last), change.apply(last), note, recheck),
                        progress);
            } catch (OvertakenException overtaken) {
                if (attempt == MAX_TRIES) {
                    throw overtaken;
                }
            }
        }
    }

    /** Builds the paper again, with the newest chains of each run. If nothing differs, no version is added. */
    public ViewVersion rebuild(String id, String note, Consumer<String> progress) {
        return change(
                id,
                note,
                last -> {
                    Map<String, StoredDataset> newer = newChains(last);
                    return last.paper().withEachRun((name, run) -> StoredDataset.withNewChains(run, newer));
                },
                progress);
    }

    /** Returns the datasets that have other samples than the version keeps, by the sources that it has for them. */
    public Map<String, StoredDataset> newChains(PaperVersion version) {
        // One query serves all the runs, since a page asks after every stored change.
        Map<String, StoredDataset> origins =
                datasets.list().stream().collect(Collectors.toMap(StoredDataset::id, Function.identity()));
        Map<String, StoredDataset> newer = new HashMap<>();
        version.pins()
                .forEach((source, pin) -> Optional.ofNullable(origins.get(pin.originId()))
                        .filter(now -> now.isLive()
                                ? saver.samples().hasChangedSince(now, pin)
                                : !now.place().equals(pin.place()))
                        .ifPresent(now -> newer.put(source, now)));
        return newer;
    }

    /** Returns where a source comes from, so that a figure's runs can be found among a paper's. */
    public PaperAddition.Origin originOf(String source) {
        if (RunSource.BUILT_IN.matches(source)) {
            return new PaperAddition.Origin(RunSource.BUILT_IN.idOf(source), source, source);
        }
        StoredDataset dataset = access.datasetForMember(source);
        String origin = dataset.isPinned() ? RunSource.STORED.sourceOf(dataset.originId()) : source;
        boolean isLive =
                access.findForMember(origin).filter(StoredDataset::isLive).isPresent();
        return new PaperAddition.Origin(
                dataset.name(), origin, isLive ? origin : dataset.place().toString());
    }

    /** Returns a paper that was written elsewhere, with the caller's datasets as its runs. */
    public Paper resolve(Paper portable) {
        access.signedIn();
        return new FigureSources(datasets, access, FigureSources.PAPER).resolve(portable);
    }
}
