package org.isopleth.workspace;

import java.util.Optional;
import org.isopleth.lab.Example;
import org.isopleth.workspace.model.Account;
import org.isopleth.workspace.model.Caller;
import org.isopleth.workspace.model.ProjectRole;
import org.isopleth.workspace.model.RefusedException;
import org.isopleth.workspace.model.SavedView;
import org.isopleth.workspace.model.ShareLink;
import org.isopleth.workspace.model.StoredDataset;
import org.isopleth.workspace.model.ViewVersion;

/**
 * The one place that decides what a visitor may do. Nothing is remembered between calls, so a right that is taken away
 * is gone at once. What the visitor may not see is refused as if it did not exist.
 */
public final class Access {
    private final Storage storage;
    private final Caller caller;

    Access(Storage storage, Caller caller) {
        this.storage = storage;
        this.caller = caller;
    }

    public Optional<Account> account() {
        return Account.find(storage.database, caller.accountId())
                .filter(account -> !account.disabled() && account.epoch() == caller.epoch());
    }

    public Account signedIn() {
        return account().orElseThrow(() -> new RefusedException(RefusedException.Kind.SIGN_IN, "Sign in first."));
    }

    public boolean isAdministrator() {
        return account().filter(Account::administrator).isPresent();
    }

    /** An administrator manages people, and has no right to their projects. */
    public Account administrator() {
        Account account = signedIn();
        if (!isAdministrator()) {
            throw RefusedException.forbidden("Only an administrator may do this.");
        }
        return account;
    }

    /** The server's time is for those with an account or a link. A link that has ended is refused to anyone. */
    public void requireAccountOrLink() {
        if (caller.link().isEmpty()) {
            signedIn();
        } else {
            heldLink();
        }
    }

    /** Whether there is neither an account nor a link, so that only the open lab can let the visitor in. */
    public boolean isStudent() {
        return caller.link().isEmpty() && account().isEmpty();
    }

    public boolean isAtLeast(ProjectRole needed, String project) {
        return roleIn(project).filter(role -> role.covers(needed)).isPresent();
    }

    /** Gives the visitor's account. */
    Account require(ProjectRole needed, String project) {
        Account account = signedIn();
        ProjectRole role = roleIn(project).orElseThrow(() -> RefusedException.notFound("That project"));
        if (!role.covers(needed)) {
            throw RefusedException.forbidden(
                    "Only an " + needed.id() + " of the project may do this, and your role is " + role.id() + ".");
        }
        return account;
    }

    private Optional<ProjectRole> roleIn(String project) {
        return account()
                .flatMap(account -> storage.database.one(
                        "select role from membership where project_id = ? and account_id = ?",
                        row -> ProjectRole.valueOf(row.text("role")),
                        project,
                        account.id()));
    }

    /** A view that is not in the bin, for a member of its project. */
    SavedView view(String id, ProjectRole needed) {
        signedIn();
        SavedView view = storage.views
                .find(id)
                .filter(found -> isAtLeast(ProjectRole.VIEWER, found.project()))
                .orElseThrow(() -> RefusedException.notFound("That view"));
        require(needed, view.project());
        return view;
    }

    /** For a member or a guest, with the latest version that the visitor may see. */
    SavedView viewToSee(String id) {
        return storage.views
                .find(id)
                .flatMap(view -> isAtLeast(ProjectRole.VIEWER, view.project())
                        ? Optional.of(view)
                        : linkTo(id).map(link -> link.follows() ? view : view.upTo(link.firstVersion())))
                .orElseThrow(() -> RefusedException.notFound("That view"));
    }

    ViewVersion versionToSee(String viewId, int number) {
        SavedView view = viewToSee(viewId);
        return storage.views
                .version(viewId, number)
                .filter(version -> isAtLeast(ProjectRole.VIEWER, view.project())
                        || linkTo(viewId).filter(link -> link.shows(number)).isPresent())
                .orElseThrow(() -> RefusedException.notFound("That version"));
    }

    /** A guest whose link is to one version is not shown the work that goes on after it. */
    boolean mayFollow(String viewId) {
        return isAtLeast(ProjectRole.VIEWER, viewToSee(viewId).project())
                || linkTo(viewId).filter(ShareLink::follows).isPresent();
    }

    ShareLink heldLink() {
        return link().orElseThrow(
                        () -> new RefusedException(
                                RefusedException.Kind.NOT_FOUND,
                                "This link has been revoked, its view has been deleted, or it was not copied whole. Ask for a new one."));
    }

    private Optional<ShareLink> link() {
        return storage.database.one("""
                select l.* from share_link l join saved_view v on v.id = l.view_id join account a on a.id = l.made_by
                where l.token = ? and v.binned is null and not a.disabled""", ShareLink::read, caller.link());
    }

    private Optional<ShareLink> linkTo(String viewId) {
        return link().filter(link -> link.viewId().equals(viewId));
    }

    /** Empty if there is none that the visitor may explore, as a member or as a guest. */
    Optional<StoredDataset> datasetToSee(String source) {
        return storage.datasets
                .find(source)
                .filter(dataset -> isMemberFor(dataset) || linkShowing(dataset).isPresent());
    }

    /** For a member, who may also save it in a view. */
    StoredDataset datasetToTake(String source) {
        signedIn();
        return storage.datasets.find(source).filter(this::isMemberFor).orElseThrow(Access::noSuchRun);
    }

    /** A project's own, and not one that a view has pinned. */
    StoredDataset dataset(String source, ProjectRole needed) {
        StoredDataset dataset = datasetToTake(source);
        if (dataset.isPinned()) {
            throw RefusedException.forbidden("These samples are part of a saved view, and go only with it.");
        }
        require(needed, dataset.project());
        return dataset;
    }

    static RefusedException noSuchRun() {
        return RefusedException.notFound("A run of this figure");
    }

    /** Anyone may see an example. */
    public boolean maySee(String source) {
        return source.startsWith(Example.PREFIX) || datasetToSee(source).isPresent();
    }

    public boolean mayDownload(String source) {
        return source.startsWith(Example.PREFIX)
                || storage.datasets
                        .find(source)
                        .filter(dataset -> isMemberFor(dataset)
                                || linkShowing(dataset)
                                        .filter(ShareLink::downloads)
                                        .isPresent())
                        .isPresent();
    }

    /**
     * The project whose members alone may see these samples once they are pinned in a view of another; empty if they
     * are to go with the view. Only an owner takes samples out of a project.
     */
    String lenderOf(StoredDataset dataset, String viewProject) {
        String home = !dataset.project().isEmpty()
                ? dataset.project()
                : view(dataset.viewId(), ProjectRole.VIEWER).project();
        return home.equals(viewProject) || isAtLeast(ProjectRole.OWNER, home) ? "" : home;
    }

    private boolean isMemberFor(StoredDataset dataset) {
        boolean inProject = dataset.project().isEmpty() || isAtLeast(ProjectRole.VIEWER, dataset.project());
        return inProject
                && (!dataset.isPinned()
                        || storage.views
                                .find(dataset.viewId())
                                .filter(view -> isAtLeast(ProjectRole.VIEWER, view.project()))
                                .isPresent());
    }

    /** A link shows what its versions pinned, unless that is only lent by another project. */
    private Optional<ShareLink> linkShowing(StoredDataset dataset) {
        return linkTo(dataset.viewId())
                .filter(link -> dataset.project().isEmpty())
                .filter(link -> storage.datasets.versionsUsing(dataset).stream().anyMatch(link::shows));
    }
}
