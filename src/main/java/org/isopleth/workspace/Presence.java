package org.isopleth.workspace;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.isopleth.spec.FigureSpec;
import org.isopleth.workspace.model.Account;
import org.isopleth.workspace.model.ProjectRole;
import org.isopleth.workspace.model.SavedView;
import org.isopleth.workspace.store.Secrets;

/** A visitor among the others who have a view open. */
public final class Presence {
    private final Access access;
    private final PresenceRegistry registry;

    /** @param place which tab and panel is on show, as fields of an address */
    public record Slide(FigureSpec spec, Map<String, List<String>> place) {}

    /** @param slide empty if it has a run that this visitor may not see */
    public record Presentation(String presenter, boolean isMine, Optional<Slide> slide) {}

    /** @param members by name, without the visitor */
    public record Participants(List<String> members, int guests) {}

    Presence(Access access, PresenceRegistry registry) {
        this.access = access;
        this.registry = registry;
    }

    /** The listener is called, on any thread, when someone comes or goes, and when the presenter changes anything. */
    public Participation enter(String viewId, Runnable listener) {
        SavedView view = access.viewToSee(viewId);
        Optional<Account> member =
                access.account().filter(account -> access.isAtLeast(ProjectRole.VIEWER, view.project()));
        var occupant = new PresenceRegistry.Occupant(
                Secrets.newId(),
                viewId,
                member.map(Account::id).orElse(""),
                member.map(Account::name).orElse(""),
                listener);
        registry.enter(occupant);
        return new Participation(occupant);
    }

    /** It must be left. */
    public final class Participation {
        private final PresenceRegistry.Occupant me;

        private Participation(PresenceRegistry.Occupant me) {
            this.me = me;
        }

        /** For members alone. */
        public Participants others() {
            access.view(me.viewId(), ProjectRole.VIEWER);
            List<PresenceRegistry.Occupant> others = registry.beside(me);
            Map<String, String> members = new LinkedHashMap<>();
            others.forEach(other -> members.put(other.accountId(), other.name()));
            members.keySet().removeAll(List.of("", me.accountId()));
            return new Participants(List.copyOf(members.values()), (int)
                    others.stream().filter(other -> other.accountId().isEmpty()).count());
        }

        public Optional<Presentation> presentation() {
            boolean mayFollow = access.mayFollow(me.viewId());
            return registry.stageOf(me.viewId())
                    .filter(stage -> mayFollow)
                    .map(stage -> new Presentation(
                            stage.presenter().name(),
                            stage.presenter().equals(me),
                            Optional.of(stage.slide())
                                    .filter(slide -> SpecSources.of(slide.spec()).stream()
                                            .allMatch(access::maySee))));
        }

        public void present(Slide slide) {
            access.view(me.viewId(), ProjectRole.VIEWER);
            registry.present(me, slide);
        }

        public void stopPresenting() {
            registry.stepDown(me);
        }

        public void leave() {
            registry.leave(me);
        }
    }
}
