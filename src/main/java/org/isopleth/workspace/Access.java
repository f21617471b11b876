package org.isopleth.workspace;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.isopleth.core.BadInputException;
import org.isopleth.samples.RunSource;
import org.isopleth.workspace.model.Account;
import org.isopleth.workspace.model.Caller;
import org.isopleth.workspace.model.ProjectRole;
import org.isopleth.workspace.model.RefusedException;
import org.isopleth.workspace.model.SavedView;
import org.isopleth.workspace.model.ShareLink;
import org.isopleth.workspace.model.StoredDataset;
import org.isopleth.workspace.model.Topic;
import org.isopleth.workspace.model.ViewVersion;
import org.isopleth.workspace.store.AccountTable;
import org.isopleth.workspace.store.DatasetTable;
import org.isopleth.workspace.store.MembershipTable;
import org.isopleth.workspace.store.PinUseTable;
import org.isopleth.workspace.store.ShareLinkTable;
import org.isopleth.workspace.store.ViewTable;
import org.isopleth.workspace.store.ViewVersionTable;

/**
 * Decides what a caller may do. No other class makes such decisions. Nothing is cached between calls, so a right that
 * is taken away ends at once. Whatever the caller may not see is refused as if it did not exist.
 */
public final class Access {
    private final Caller caller;
    private final AccountTable accounts;
    private final MembershipTable memberships;
    private final ViewTable views;
    private final ViewVersionTable versions;
    private final ShareLinkTable shareLinks;
    private final DatasetTable datasets;
    private final PinUseTable pinUses;

    Access(
            Caller caller,
            AccountTable accounts,
            MembershipTable memberships,
            ViewTable views,
            ViewVersionTable versions,
            ShareLinkTable shareLinks,
            DatasetTable datasets,
            PinUseTable pinUses) {
        this.caller = caller;
        this.accounts = accounts;
        this.memberships = memberships;
        this.views = views;
        this.versions = versions;
        this.shareLinks = shareLinks;
        this.datasets = datasets;
        this.pinUses = pinUses;
    }

    public Optional<Account> account() {
        return accounts.find(caller.accountId())
                .filter(account -> !account.disabled() && account.epoch() == caller.epoch());
    }

    public Account signedIn() {
        return account().orElseThrow(() -> new RefusedException(RefusedException.Kind.SIGN_IN, "Sign in first."));
    }

    public boolean isAdministrator() {
        return account().filter(Account::administrator).isPresent();
    }

    /**
     * Returns the caller's account if it is an administrator's, and otherwise refuses. An administrator manages people,
     * and has no right to their projects.
     */
    public Account administrator() {
        Account account = signedIn();
        if (!isAdministrator()) {
            throw RefusedException.forbidden("Only an administrator may do this.");
        }
        return account;
    }

    /**
     * Refuses a caller who has neither an account nor a link, since they may not use the server's time. A link that has
     * ended is refused to anyone.
     */
    public void requireAccountOrLink() {
        if (caller.link().isEmpty()) {
            signedIn();
        } else {
            heldLink();
        }
    }

    /** Returns whether there is neither an account nor a link, so that only the open lab can let the caller in. */
    public boolean isStudent() {
        return caller.link().isEmpty() && account().isEmpty();
    }

    public boolean isAtLeast(ProjectRole needed, String project) {
        return roleIn(project).filter(role -> role.covers(needed)).isPresent();
    }

    /** Returns the caller's account if it has at least this role in the project, and otherwise refuses. */
    Account require(ProjectRole needed, String project) {
        Account account = signedIn();
        ProjectRole role = roleIn(project).orElseThrow(() -> RefusedException.notFound("That project"));
        if (!role.covers(needed)) {
            throw RefusedException.forbidden(
                    "Only an " + needed.id() + " of the project may do this, and your role is " + role.id() + ".");
        }
        return account;
    }

    /** Refuses the caller unless they own the project and it is not a private one. */
    void requireOwnerOfShared(String project) {
        require(ProjectRole.OWNER, project);
        if (accounts.find(project).isPresent()) {
            throw RefusedException.forbidden(
                    "Your private project cannot be changed, and has no other members. Make a new project.");
        }
    }

    /** Returns the topics of the caller's account and link, of these views, and of these kinds in each of their projects. */
    Set<Topic> topics(List<Topic.Kind> ofProjects, List<String> viewIds) {
        Set<Topic> topics = new HashSet<>();
        if (!caller.accountId().isEmpty()) {
            topics.add(Topic.Kind.ACCOUNT.of(caller.accountId()));
        }
        if (!ofProjects.isEmpty()) {
            memberships
                    .projectsOf(caller.accountId())
                    .forEach(id -> ofProjects.forEach(kind -> topics.add(kind.of(id))));
        }
        if (!caller.link().isEmpty()) {
            link().ifPresent(link -> topics.add(Topic.Kind.VIEW.of(link.viewId())));
        }
        viewIds.stream().filter(id -> !id.isEmpty()).map(Topic.Kind.VIEW::of).forEach(topics::add);
        return topics;
    }

    public Optional<ProjectRole> roleIn(String project) {
        return account().flatMap(account -> memberships.roleOf(project, account.id()));
    }

    /** Returns a view that is not in the trash, if the caller has at least this role in its project. */
    SavedView view(String id, ProjectRole needed) {
        signedIn();
        SavedView view = views.find(id)
                .filter(found -> isAtLeast(ProjectRole.VIEWER, found.project()))
                .orElseThrow(() -> RefusedException.notFound("That view"));
        require(needed, view.project());
        return view;
    }

    /** Returns a view for a member or a guest, with the latest version that the caller may see. */
    SavedView visibleView(String id) {
        return findVisible(id).orElseThrow(() -> RefusedException.notFound("That view"));
    }

    private Optional<SavedView> findVisible(String id) {
        return views.find(id)
                .flatMap(view -> isAtLeast(ProjectRole.VIEWER, view.project())
                        ? Optional.of(view)
                        : linkTo(id).map(link -> link.follows() ? view : view.upTo(link.firstVersion())));
    }

    SavedView visiblePaper(String id) {
        return findVisible(id).filter(SavedView::isPaper).orElseThrow(() -> RefusedException.notFound("That paper"));
    }

    ViewVersion visibleVersion(String viewId, int number) {
        SavedView view = visibleView(viewId);
        return versions.find(viewId, number)
                .filter(version -> maySeeVersion(view, number))
                .orElseThrow(() -> RefusedException.notFound("That version"));
    }

    /** Returns a version if the caller may see all its runs too, as they must for anything that shows its numbers. */
    ViewVersion openableVersion(String viewId, int number) {
        ViewVersion version = visibleVersion(viewId, number);
        hiddenIn(version).findFirst().ifPresent(hidden -> {
            throw noSuchRun(hidden.source());
        });
        return version;
    }

    /** Returns the runs that the caller may not see, of a version that they may. Only a lent run can be one. */
    Stream<StoredDataset> hiddenIn(ViewVersion version) {
        return datasets.pinnedBy(version.viewId(), version.number()).stream()
                .filter(pin -> !pin.project().isEmpty() && !isMemberFor(pin));
    }

    /** Returns whether the caller may download the samples of a view that they may see. */
    boolean mayDownloadSamplesOf(SavedView view) {
        return isAtLeast(ProjectRole.VIEWER, view.project())
                || linkTo(view.id()).filter(ShareLink::downloads).isPresent();
    }

    boolean maySeeVersion(SavedView view, int number) {
        return isAtLeast(ProjectRole.VIEWER, view.project())
                || linkTo(view.id()).filter(link -> link.shows(number)).isPresent();
    }

    /**
     * Returns whether the caller may follow a presenter. A guest whose link is to one version is not shown the work
     * that comes after it.
     */
    boolean mayFollow(String viewId) {
        return isAtLeast(ProjectRole.VIEWER, visibleView(viewId).project())
                || linkTo(viewId).filter(ShareLink::follows).isPresent();
    }

    ShareLink heldLink() {
        return link().orElseThrow(() -> new RefusedException(
                RefusedException.Kind.NOT_FOUND,
                "This link has been revoked or paused, its view has been deleted, or it was not"
                        + " copied completely. Ask for a new one."));
    }

    private Optional<ShareLink> link() {
        return shareLinks.findActive(caller.link());
    }

    private Optional<ShareLink> linkTo(String viewId) {
        return link().filter(link -> link.viewId().equals(viewId));
    }

    /** Returns the dataset if the caller may explore it, as a member or as a guest. */
    Optional<StoredDataset> visibleDataset(String source) {
        return datasets.find(source)
                .filter(dataset -> isMemberFor(dataset) || linkShowing(dataset).isPresent());
    }

    /** Returns the dataset if the caller sees it as a member, and so may also save it in a view. */
    StoredDataset datasetForMember(String source) {
        signedIn();
        return findForMember(source).orElseThrow(() -> noSuchRun(source));
    }

    Optional<StoredDataset> findForMember(String source) {
        return datasets.find(source).filter(this::isMemberFor);
    }

    /**
     * Returns a project's own dataset, if the caller has at least this role there. A dataset that a view has pinned is
     * refused.
     */
    StoredDataset dataset(String source, ProjectRole needed) {
        StoredDataset dataset = datasetForMember(source);
        if (dataset.isPinned()) {
            throw RefusedException.forbidden(
                    "These samples are part of a saved view, and cannot be changed separately.");
        }
        require(needed, dataset.project());
        return dataset;
    }

    /** Returns a dataset to which the caller may give new chains. A live run has its sampler's. */
    StoredDataset revisable(String source) {
        StoredDataset dataset = dataset(source, ProjectRole.EDITOR);
        if (dataset.isLive()) {
            throw new BadInputException(
                    dataset.name() + " is a live run, so its chains are those in the server's folder.");
        }
        return dataset;
    }

    /** Returns the dataset of which another, in the trash, was a revision, if the caller may put that back in its place. */
    Optional<StoredDataset> revisedFrom(StoredDataset earlier) {
        return findForMember(RunSource.STORED.sourceOf(earlier.originId()))
                .filter(now -> !earlier.isPinned() && now.project().equals(earlier.project()))
                .filter(now -> isAtLeast(ProjectRole.EDITOR, now.project()));
    }

    RefusedException noSuchRun(String source) {
        return noSuchRun(source, "A run of this figure");
    }

    /**
     * Returns the refusal of a run. It gives the run's name and the cause only to a caller who may know that the run
     * exists, and otherwise calls it by the description.
     */
    RefusedException noSuchRun(String source, String description) {
        return datasets.findEvenIfDeleted(source)
                .flatMap(dataset -> whyHidden(dataset).map(why -> "The run " + dataset.name() + " " + why))
                .map(message -> new RefusedException(RefusedException.Kind.NOT_FOUND, message))
                .orElseGet(() -> RefusedException.notFound(description));
    }

    private Optional<String> whyHidden(StoredDataset dataset) {
        boolean isMember = isAtLeast(
                ProjectRole.VIEWER,
                dataset.isPinned() ? views.projectOf(dataset.viewId()).orElse("") : dataset.project());
        if (isMember && !dataset.isPinned()) {
            return Optional.of("is in the trash. An editor of its project can restore it.");
        }
        if (isMember && views.find(dataset.viewId()).isEmpty()) {
            return Optional.of(
                    "is kept by a view that is in the trash. An editor of its project can restore the view.");
        }
        return !dataset.project().isEmpty()
                        && (isMember || linkToAVersionWith(dataset).isPresent())
                ? Optional.of(
                        switch (loanOf(dataset)) {
                            case ABROAD -> "belongs to another project, and is not shared with you.";
                            case AT_HOME -> "is not shared with guests.";
                            case ORPHANED -> "belonged to a project that has been deleted, so nobody can open it here.";
                        })
                : Optional.empty();
    }

    /** The state of a run that a project has lent to a view. */
    enum Loan {
        /** The view is in another project. */
        ABROAD,
        /** The view has since been moved into the project that lent the run. */
        AT_HOME,
        /** The project that lent the run has been deleted. */
        ORPHANED
    }

    Loan loanOf(StoredDataset lent) {
        if (memberships.of(lent.project()).isEmpty()) {
            return Loan.ORPHANED;
        }
        return views.projectOf(lent.viewId()).equals(Optional.of(lent.project())) ? Loan.AT_HOME : Loan.ABROAD;
    }

    /** Returns the datasets in the trash whose names the caller may know. */
    List<StoredDataset> trashedDatasets() {
        return account().map(datasets::trashedOf).orElse(List.of());
    }

    /** Returns whether the caller may explore a run. Anyone may see a built-in run. */
    public boolean maySee(String source) {
        return RunSource.BUILT_IN.matches(source) || visibleDataset(source).isPresent();
    }

    public boolean mayDownload(String source) {
        return RunSource.BUILT_IN.matches(source)
                || datasets.find(source)
                        .filter(dataset -> isMemberFor(dataset)
                                || linkShowing(dataset)
                                        .filter(ShareLink::downloads)
                                        .isPresent())
                        .isPresent();
    }

    /**
     * Returns the project that lends these samples to a view in another project. Only the lender's members may then see
     * them. It is empty if the samples will belong to the view, since only an owner may take samples out of a project.
     */
    String lenderOf(StoredDataset dataset, String viewProject) {
        String home = homeOf(dataset);
        return home.equals(viewProject) || isAtLeast(ProjectRole.OWNER, home) ? "" : home;
    }

    /** Returns the project that the samples belong to. */
    String homeOf(StoredDataset dataset) {
        return dataset.project().isEmpty()
                ? view(dataset.viewId(), ProjectRole.VIEWER).project()
                : dataset.project();
    }

    private boolean isMemberFor(StoredDataset dataset) {
        boolean inProject = dataset.project().isEmpty() || isAtLeast(ProjectRole.VIEWER, dataset.project());
        return inProject
                && (!dataset.isPinned()
                        || views.find(dataset.viewId())
                                .filter(view -> isAtLeast(ProjectRole.VIEWER, view.project()))
                                .isPresent());
    }

    /**
     * Returns the caller's link if it shows this dataset. A link shows what its versions pinned, except what another
     * project has only lent.
     */
    private Optional<ShareLink> linkShowing(StoredDataset dataset) {
        return linkToAVersionWith(dataset).filter(link -> dataset.project().isEmpty());
    }

    private Optional<ShareLink> linkToAVersionWith(StoredDataset dataset) {
        return linkTo(dataset.viewId())
                .filter(link -> pinUses.versionsUsing(dataset).stream().anyMatch(link::shows));
    }
}
