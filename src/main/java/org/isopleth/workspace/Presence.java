package org.isopleth.workspace;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.isopleth.revision.SpecSources;
import org.isopleth.spec.FigureSpec;
import org.isopleth.workspace.cluster.Roster;
import org.isopleth.workspace.model.Account;
import org.isopleth.workspace.model.ProjectRole;
import org.isopleth.workspace.model.SavedView;
import org.isopleth.workspace.store.Secrets;

/** Shows a caller who else has a view open, and lets one member present it to the others. */
public final class Presence {
    private final Access access;
    private final PresenceRegistry registry;

    /**
     * The figure that a presenter shows.
     *
     * @param version the saved version that the figure started from; empty for a guest whose link does not show it
     * @param place the tab and panel on show, as fields of a URL
     */
    public record Slide(FigureSpec spec, OptionalInt version, Map<String, List<String>> place) {}

    /**
     * A presentation in progress, as one caller sees it.
     *
     * @param slide empty if it has a run that this caller may not see
     */
    public record Presentation(String presenter, boolean isMine, Optional<Slide> slide) {}

    /**
     * The others who have a view open.
     *
     * @param members their names, without the caller's
     */
    public record Participants(List<String> members, int guests) {}

    Presence(Access access, PresenceRegistry registry) {
        this.access = access;
        this.registry = registry;
    }

    /**
     * Registers an open page. The listener is called, on any thread, when someone comes or goes, and when the presenter
     * changes anything.
     */
    public Participation enter(String viewId, Runnable listener) {
        SavedView view = access.visibleView(viewId);
        Optional<Account> member =
                access.account().filter(account -> access.isAtLeast(ProjectRole.VIEWER, view.project()));
        var page = new Roster.Page(
                Secrets.newId(),
                viewId,
                member.map(Account::id).orElse(""),
                member.map(Account::name).orElse(""));
        registry.enter(page, listener);
        return new Participation(page);
    }

    /** One open page's part in a view. Call {@link #leave} when the page closes. */
    public final class Participation {
        private final Roster.Page page;

        private Participation(Roster.Page page) {
            this.page = page;
        }

        /** Returns who else has the view open. Only members may ask. */
        public Participants others() {
            access.view(page.viewId(), ProjectRole.VIEWER);
            List<Roster.Page> others = registry.othersInView(page);
            Map<String, String> members = new LinkedHashMap<>();
            others.forEach(other -> members.put(other.accountId(), other.name()));
            members.keySet().removeAll(List.of("", page.accountId()));
            return new Participants(List.copyOf(members.values()), (int)
                    others.stream().filter(other -> other.accountId().isEmpty()).count());
        }

        public Optional<Presentation> presentation() {
            boolean mayFollow = access.mayFollow(page.viewId());
            return registry.showingOf(page.viewId())
                    .filter(showing -> mayFollow)
                    .map(showing -> new Presentation(
                            showing.presenter().name(),
                            showing.presenter().equals(page),
                            PresenceRegistry.slideOf(showing)
                                    .filter(slide -> SpecSources.of(slide.spec()).stream()
                                            .allMatch(access::maySee))
                                    .map(this::withVersionIfVisible)));
        }

        private Slide withVersionIfVisible(Slide slide) {
            SavedView view = access.visibleView(page.viewId());
            return slide.version().stream().allMatch(number -> access.maySeeVersion(view, number))
                    ? slide
                    : new Slide(slide.spec(), OptionalInt.empty(), slide.place());
        }

        public void present(Slide slide) {
            access.view(page.viewId(), ProjectRole.VIEWER);
            registry.present(page, slide);
        }

        public void stopPresenting() {
            registry.stopPresenting(page);
        }

        public void leave() {
            registry.leave(page);
        }
    }
}
