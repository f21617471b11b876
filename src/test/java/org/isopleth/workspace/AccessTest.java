package org.isopleth.workspace;

import static org.isopleth.workspace.CallerKind.ADMINISTRATORS;
import static org.isopleth.workspace.CallerKind.ANYONE;
import static org.isopleth.workspace.CallerKind.EDITORS;
import static org.isopleth.workspace.CallerKind.MEMBERS;
import static org.isopleth.workspace.CallerKind.MEMBERS_AND_GUEST;
import static org.isopleth.workspace.CallerKind.OWNERS;
import static org.isopleth.workspace.CallerKind.SIGNED_IN;

import java.io.IOException;
import java.nio.file.Files;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import org.isopleth.analysis.settings.Settings;
import org.isopleth.core.BadInputException;
import org.isopleth.formats.parsed.ReadingCorrections;
import org.isopleth.revision.SpecSources;
import org.isopleth.samples.RunSource;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.HouseStyle;
import org.isopleth.spec.StyleJson;
import org.isopleth.spec.table.TableSpec;
import org.isopleth.workspace.model.GridRun;
import org.isopleth.workspace.model.ProjectRole;
import org.isopleth.workspace.model.StoredDataset;
import org.isopleth.workspace.model.TrashItem;
import org.isopleth.workspace.store.Secrets;

/** Every action of the workspace, tried by every kind of caller. Pages and the API can do nothing else. */
class AccessTest extends AccessRuleCase {
    @OnEachDatabase
    void eachActionIsForThoseInItsRowAndNobodyElse(DatabaseEngine engine) throws IOException {
        start(engine);
        datasetRules();
        liveRules();
        new RevisionRules(this).add();
        viewRules();
        new PaperRules(this).add();
        commentAndPresenceRules();
        projectRules();
        trashRules();
        accountRules();
        labRules();
        assertRulesHoldAndCoverAllActions();
    }

    private void datasetRules() {
        String source = group.dataset.source();
        String project = group.project;
        sees("Access.account", SIGNED_IN, it -> it.access().account().isPresent());
        does("Access.signedIn", SIGNED_IN, it -> it.access().signedIn());
        sees("Access.isAdministrator", ADMINISTRATORS, it -> it.access().isAdministrator());
        does("Access.administrator", ADMINISTRATORS, it -> it.access().administrator());
        does(
                "Access.requireAccountOrLink",
                EnumSet.complementOf(EnumSet.of(CallerKind.STRANGER)),
                it -> it.access().requireAccountOrLink());
        sees("Access.isAtLeast", EDITORS, it -> it.access().isAtLeast(ProjectRole.EDITOR, project));
        sees("Access.maySee", MEMBERS, it -> it.access().maySee(source));
        sees("Access.maySee", MEMBERS_AND_GUEST, it -> it.access().maySee(group.pinned));
        sees("Access.mayDownload", MEMBERS, it -> it.access().mayDownload(group.pinned));
        sees(
                "Datasets.list",
                MEMBERS,
                it -> it.datasets().list().stream()
                        .anyMatch(each -> each.project().equals(project)));
        sees("Datasets.find", MEMBERS, it -> it.datasets().find(source).isPresent());
        does("Datasets.open", MEMBERS, it -> open(it, source));
        does("Datasets.open", MEMBERS_AND_GUEST, it -> open(it, group.pinned));
        does("Datasets.open", ANYONE, it -> open(it, "example:orbit"));
        does("Datasets.require", MEMBERS, it -> it.datasets().require(source));
        does(
                "Datasets.require",
                MEMBERS_AND_GUEST,
                it -> it.datasets().require(FigureSpec.of(List.of(group.pinned)), 0));
        does("Datasets.openRows", MEMBERS, it -> it.datasets().openRows(group.pinned, Settings.DEFAULTS));
        ReadingCorrections corrections =
                Settings.DEFAULTS.with("column[b]", "unused").corrections();
        does("Datasets.correct", MEMBERS, it -> it.datasets().correct(source, corrections));
        sees("Datasets.correct", EDITORS, it -> {
            it.datasets().correct(source, corrections);
            return owner.datasets().find(source).orElseThrow().corrections().equals(corrections);
        });
        does("Datasets.move", OWNERS, it -> it.datasets().move(source, privateProject()));
        does("Datasets.move", Set.of(), it -> it.datasets().move(source, group.id(CallerKind.OUTSIDER)));
        sees("Datasets.resolve", MEMBERS, it -> resolves(it, FigureSpec.of(List.of("shear.csv")), source));
        does("Datasets.resolve", MEMBERS, it -> it.datasets().resolve(TableSpec.of(List.of(group.dataset.spec()))));
        does("Datasets.rename", EDITORS, it -> it.datasets().rename(source, "Renamed"));
        does("Datasets.setBurnIn", EDITORS, it -> it.datasets().setBurnIn(List.of(source), "0.3"));
        does("Datasets.setBurnIn", Set.of(), it -> it.datasets().setBurnIn(List.of(source, group.pinned), "0.3"));
        does("Datasets.changeTags", EDITORS, it -> it.datasets().changeTags(List.of(source), List.of("a"), List.of()));
        does("Uploads.begin", EDITORS, it -> it.uploads().begin(project));
        does("Uploads.questionsAbout", EDITORS, it -> {
            ScannedUpload scanned = Tables.arrive(owner, project, "more.csv", Tables.SMALL);
            try {
                it.uploads().questionsAbout(scanned, scanned.runs(), project);
            } finally {
                scanned.upload().discard();
            }
        });
        does("Uploads.add", EDITORS, it -> {
            ScannedUpload scanned = Tables.arrive(owner, project, "more.csv", Tables.SMALL);
            it.uploads().add(scanned, scanned.runs(), project);
        });
    }

    private static boolean resolves(Workspace workspace, FigureSpec exported, String source) {
        try {
            return SpecSources.of(workspace.datasets().resolve(exported)).contains(source);
        } catch (BadInputException noSuchRun) {
            return false;
        }
    }

    private void liveRules() throws IOException {
        StoredDataset live = liveRun();
        owner.datasets().move(live.source(), group.project);
        FigureSpec saved =
                owner.views().save(group.view, 1, "", Tables.figureOf(live)).spec();
        Files.writeString(chains.resolve("unopened.csv"), Tables.SMALL);
        owner.chainFolders().search();
        List<GridRun> unopened = owner.grid().list(List.of()).stream()
                .filter(run -> run.dataset().isEmpty())
                .toList();
        var elsewhere = new StoredDataset.Place("", folder.toString(), "running");
        sees("ChainFolders.areOffered", SIGNED_IN, it -> it.chainFolders().areOffered());
        does("ChainFolders.search", SIGNED_IN, it -> it.chainFolders().search());
        does("ChainFolders.notes", SIGNED_IN, it -> it.chainFolders().notes());
        does("ChainFolders.add", SIGNED_IN, it -> it.chainFolders().add(live.place()));
        does("ChainFolders.add", Set.of(), it -> it.chainFolders().add(elsewhere));
        does("ChainFolders.datasetsOf", SIGNED_IN, it -> it.chainFolders().datasetsOf(unopened));
        sees("RunGrid.list", SIGNED_IN, it -> it.grid().list(List.of()).containsAll(unopened));
        sees(
                "RunGrid.list",
                MEMBERS,
                it -> it.grid().list(List.of()).stream()
                        .anyMatch(run -> run.project().equals(group.project)));
        does(
                "RunGrid.summarise",
                SIGNED_IN,
                it -> it.grid().summarise(run -> false).join());
        does("RunGrid.watch", SIGNED_IN, it -> it.grid().watch(() -> {}).end());
        sees(
                "Datasets.liveAgain",
                MEMBERS,
                it -> SpecSources.of(it.datasets().liveAgain(saved)).contains(live.source()));
        sees(
                "Datasets.newerThan",
                MEMBERS,
                it -> it.datasets().newerThan(saved.datasets().get(0).source()).isPresent());
        does(
                "Datasets.watch",
                MEMBERS,
                it -> it.datasets().watch(live.source(), () -> {}).end());
        does("Datasets.hold", MEMBERS, it -> it.datasets().hold(live.source()));
        does("Datasets.release", ANYONE, it -> it.datasets().release());
    }

    private void viewRules() {
        String view = group.view;
        String token = group.link.token();
        FigureSpec figure = Tables.figureOf(group.dataset);
        sees("SavedViews.list", MEMBERS, it -> !it.views().list().isEmpty());
        does("SavedViews.get", MEMBERS_AND_GUEST, it -> it.views().get(view));
        does("SavedViews.version", MEMBERS_AND_GUEST, it -> it.views().version(view, 1));
        does("SavedViews.thumbnail", MEMBERS_AND_GUEST, it -> it.views().thumbnail(view, 1));
        does("SavedViews.hiddenRuns", MEMBERS_AND_GUEST, it -> it.views().hiddenRuns(view, 1));
        does("SavedViews.lastThatOpens", MEMBERS_AND_GUEST, it -> it.views().lastThatOpens(view));
        does("SavedViews.effectsOfCreating", EDITORS, it -> it.views().effectsOfCreating(group.project, figure));
        does("SavedViews.effectsOfSaving", EDITORS, it -> it.views().effectsOfSaving(view, figure));
        does("SavedViews.effectsOfMoving", OWNERS, it -> it.views().effectsOfMoving(view, privateProject()));
        does(
                "SavedViews.effectsOfMoving",
                Set.of(),
                it -> it.views().effectsOfMoving(view, group.id(CallerKind.OUTSIDER)));
        does("SavedViews.history", MEMBERS, it -> it.views().history(view));
        does("SavedViews.create", EDITORS, it -> it.views().create(group.project, "New", "", figure));
        does("SavedViews.create", MEMBERS, it -> it.views().create(privateProject(), "A copy", "", figure));
        does("SavedViews.save", EDITORS, it -> it.views().save(view, 1, "", figure));
        does("SavedViews.rename", EDITORS, it -> it.views().rename(view, "Renamed"));
        does("SavedViews.move", OWNERS, it -> it.views().move(view, privateProject()));
        does("SavedViews.move", Set.of(), it -> it.views().move(view, group.id(CallerKind.OUTSIDER)));
        does(
                "ShareLinks.target",
                Set.of(CallerKind.GUEST),
                it -> it.shareLinks().target());
        does("ShareLinks.of", OWNERS, it -> it.shareLinks().of(view));
        does("ShareLinks.create", OWNERS, it -> it.shareLinks().create(view, 1, false, true));
        does("ShareLinks.setDownloads", OWNERS, it -> it.shareLinks().setDownloads(view, token, true));
        does("ShareLinks.takeOver", OWNERS, it -> it.shareLinks().takeOver(view, token));
        does("ShareLinks.afterMoving", OWNERS, it -> it.shareLinks().afterMoving(view, privateProject()));
        does(
                "ShareLinks.afterMoving",
                Set.of(),
                it -> it.shareLinks().afterMoving(view, group.id(CallerKind.OUTSIDER)));
        does("ShareLinks.revoke", OWNERS, it -> it.shareLinks().revoke(view, token));
    }

    private void commentAndPresenceRules() {
        String view = group.view;
        group.as(CallerKind.VIEWER).comments().add(view, 1, List.of(), "The viewer's");
        String comment = owner.comments().on(view, 0).get(0).id();
        does("Comments.on", MEMBERS, it -> it.comments().on(view, 0));
        does("Comments.countOn", MEMBERS, it -> it.comments().countOn(view));
        does("Comments.add", MEMBERS, it -> it.comments().add(view, 1, List.of("a"), "Wide"));
        does(
                "Comments.delete",
                Set.of(CallerKind.VIEWER, CallerKind.OWNER),
                it -> it.comments().delete(view, comment));
        var slide = new Presence.Slide(Tables.figureOf(group.dataset), OptionalInt.of(1), Map.of());
        Function<Workspace, Presence.Participation> seat = it -> it.presence().enter(view, () -> {});
        does("Presence.enter", MEMBERS_AND_GUEST, seat::apply);
        does("Participation.others", MEMBERS, it -> seat.apply(it).others());
        does(
                "Participation.presentation",
                MEMBERS_AND_GUEST,
                it -> seat.apply(it).presentation());
        sees("Participation.presentation", MEMBERS, it -> {
            seat.apply(owner).present(slide);
            return seat.apply(it).presentation().orElseThrow().slide().isPresent();
        });
        does("Participation.present", MEMBERS, it -> seat.apply(it).present(slide));
        sees("Participation.stopPresenting", Set.of(), it -> {
            Presence.Participation presenter = seat.apply(owner);
            presenter.present(slide);
            seat.apply(it).stopPresenting();
            return presenter.presentation().isEmpty();
        });
        does("Participation.leave", MEMBERS_AND_GUEST, it -> seat.apply(it).leave());
    }

    private void projectRules() {
        String project = group.project;
        String empty = owner.projects().create("Empty");
        owner.projects().setMember(empty, group.id(CallerKind.EDITOR), ProjectRole.EDITOR);
        sees(
                "Projects.list",
                MEMBERS,
                it -> it.projects().list().stream().anyMatch(each -> each.id().equals(project)));
        HouseStyle sans = StyleJson.read("{\"font\": \"sans\"}", "style");
        owner.projects().setStyle(project, sans);
        List<StoredDataset> ofProject = owner.datasets().list().stream()
                .filter(each -> each.project().equals(project))
                .toList();
        does("Projects.style", MEMBERS, it -> it.projects().style(project));
        does("Projects.setStyle", EDITORS, it -> it.projects().setStyle(project, sans));
        sees(
                "Projects.newFigure",
                MEMBERS,
                it -> it.projects().newFigure(ofProject).style().equals(sans));
        does("Projects.people", SIGNED_IN, it -> it.projects().people());
        does("Projects.members", MEMBERS, it -> it.projects().members(project));
        does("Projects.create", SIGNED_IN, it -> it.projects().create("Mine"));
        does("Projects.rename", OWNERS, it -> it.projects().rename(project, "Renamed"));
        does(
                "Projects.setMember",
                OWNERS,
                it -> it.projects().setMember(project, group.id(CallerKind.OUTSIDER), ProjectRole.OWNER));
        does(
                "Projects.setMember",
                Set.of(),
                it -> it.projects().setMember(privateProject(), group.id(CallerKind.VIEWER), ProjectRole.OWNER));
        does(
                "Projects.removeMember",
                Set.of(CallerKind.VIEWER, CallerKind.OWNER),
                it -> it.projects().removeMember(project, group.id(CallerKind.VIEWER)));
        does("Projects.warningOfDeleting", OWNERS, it -> it.projects().warningOfDeleting(empty));
        does("Projects.delete", OWNERS, it -> it.projects().delete(empty));
    }

    private void trashRules() {
        String deleted = owner.views()
                .create(group.project, "Old", "", Tables.figureOf(group.dataset))
                .viewId();
        owner.trash().put(TrashItem.Kind.VIEW, deleted);
        sees("Trash.list", EDITORS, it -> !it.trash().list().isEmpty());
        does("Trash.put", EDITORS, it -> it.trash().put(TrashItem.Kind.VIEW, group.view));
        does("Trash.put", EDITORS, it -> it.trash().put(TrashItem.Kind.DATASET, group.dataset.id()));
        does("Trash.put", Set.of(), it -> it.trash().put(TrashItem.Kind.DATASET, RunSource.STORED.idOf(group.pinned)));
        does("Trash.restore", EDITORS, it -> it.trash().restore(TrashItem.Kind.VIEW, deleted));
        does("Trash.purge", OWNERS, it -> it.trash().purge(TrashItem.Kind.VIEW, deleted));
        does("SavedViews.get", Set.of(), it -> it.views().get(deleted));
    }

    private void accountRules() {
        owner.ownAccount().newToken("The owner's");
        String token = owner.ownAccount().tokens().get(0).id();
        Workspace administrator = group.as(CallerKind.ADMINISTRATOR);
        String theirs = administrator.projects().create("Outreach");
        String invitation = administrator.administration().invite("", theirs, ProjectRole.VIEWER);
        String viewer = group.id(CallerKind.VIEWER);
        does("OwnAccount.usage", SIGNED_IN, it -> it.ownAccount().usage());
        does("OwnAccount.rename", SIGNED_IN, it -> it.ownAccount().rename("Another name"));
        does(
                "OwnAccount.changePassword",
                SIGNED_IN,
                it -> it.ownAccount().changePassword(Group.PASSWORD, "another password"));
        sees("OwnAccount.accept", SIGNED_IN, it -> {
            if (caller != CallerKind.ADMINISTRATOR) {
                it.ownAccount().accept(invitation);
            }
            return it.access().isAtLeast(ProjectRole.VIEWER, theirs);
        });
        sees("OwnAccount.tokens", OWNERS, it -> !it.ownAccount().tokens().isEmpty());
        does("OwnAccount.newToken", SIGNED_IN, it -> it.ownAccount().newToken("A token"));
        does("OwnAccount.revokeToken", OWNERS, it -> it.ownAccount().revokeToken(token));
        does(
                "Administration.accounts",
                ADMINISTRATORS,
                it -> it.administration().accounts());
        does(
                "Administration.invitations",
                ADMINISTRATORS,
                it -> it.administration().invitations());
        does("Administration.invite", ADMINISTRATORS, it -> it.administration().invite("", "", ProjectRole.VIEWER));
        does(
                "Administration.invite",
                Set.of(),
                it -> it.administration().invite("", group.project, ProjectRole.VIEWER));
        does(
                "Administration.withdraw",
                ADMINISTRATORS,
                it -> it.administration().withdraw(Secrets.hash(invitation)));
        does(
                "Administration.resetPassword",
                ADMINISTRATORS,
                it -> it.administration().resetPassword(viewer));
        does(
                "Administration.setDisabled",
                ADMINISTRATORS,
                it -> it.administration().setDisabled(viewer, true));
        does("Administration.disable", ADMINISTRATORS, it -> it.administration().disable(viewer, Map.of()));
        does(
                "Administration.successions",
                ADMINISTRATORS,
                it -> it.administration().successions(viewer));
        does(
                "Administration.setAdministrator",
                ADMINISTRATORS,
                it -> it.administration().setAdministrator(viewer, true));
        does(
                "Administration.setQuota",
                ADMINISTRATORS,
                it -> it.administration().setQuota(viewer, 1L));
    }

    private void labRules() {
        sees("Access.isStudent", Set.of(CallerKind.STRANGER), it -> it.access().isStudent());
        sees("LabAccess.isOpen", ANYONE, it -> it.lab().isOpen());
        does("LabAccess.setOpen", ADMINISTRATORS, it -> it.lab().setOpen(false));
        does("LabAccess.requireAccess", ANYONE, it -> it.lab().requireAccess());
        does("LabAccess.requireAccess", SIGNED_IN, it -> {
            group.as(CallerKind.ADMINISTRATOR).lab().setOpen(false);
            it.lab().requireAccess();
        });
        sees(
                "LabAccess.cache",
                Set.of(CallerKind.STRANGER),
                it -> it.lab().cache() != owner.lab().cache());
    }
}
