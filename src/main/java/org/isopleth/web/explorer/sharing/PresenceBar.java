package org.isopleth.web.explorer.sharing;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.isopleth.core.Numbers;
import org.isopleth.web.explorer.state.OpenView;
import org.isopleth.web.session.FigureAddress;
import org.isopleth.web.session.PageContext;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.Forms;
import org.isopleth.web.ui.RebuiltOnChange;
import org.isopleth.workspace.Presence;
import org.isopleth.workspace.model.ProjectRole;

/** Shows who else has this view open, and lets the caller present to them or follow a presenter. */
public final class PresenceBar {
    private static final Presence.Participants NOBODY = new Presence.Participants(List.of(), 0);
    private static final int MAX_NAMED = 3;

    private final PageContext context;
    private final Runnable changed;
    private final Consumer<FigureAddress> navigate;
    private final RebuiltOnChange<State> parts = new RebuiltOnChange<>("audience", this::partsOf);
    private Optional<Place> place = Optional.empty();
    private boolean following;

    private record Place(Presence.Participation participation, OpenView view, FigureAddress address) {}

    private record State(
            Presence.Participants participants,
            Optional<Presence.Presentation> presentation,
            boolean mayPresent,
            boolean following) {}

    /** @param changed called on any thread, when {@link #show} is due */
    public PresenceBar(PageContext context, Runnable changed, Consumer<FigureAddress> navigate) {
        this.context = context;
        this.changed = changed;
        this.navigate = navigate;
    }

    Div root() {
        return parts.root();
    }

    void show(Optional<OpenView> view, FigureAddress address) {
        if (!view.map(OpenView::id).equals(place.map(old -> old.view().id()))) {
            leave();
        }
        Optional<Presence.Participation> held = place.map(Place::participation);
        place = view.map(shown -> new Place(
                held.orElseGet(() -> context.workspace().presence().enter(shown.id(), changed)), shown, address));
        place.ifPresentOrElse(this::show, () -> parts.show(new State(NOBODY, Optional.empty(), false, false)));
    }

    private void show(Place here) {
        boolean isMember = here.view().allows(ProjectRole.VIEWER);
        Optional<Presence.Presentation> presentation = here.participation().presentation();
        if (presentation.filter(Presence.Presentation::isMine).isPresent()) {
            here.participation().present(here.address().slide());
        }
        following &= presentation.filter(current -> !current.isMine()).isPresent();
        parts.show(new State(
                isMember ? here.participation().others() : NOBODY,
                presentation,
                isMember && context.site().hasAccounts(),
                following));
        presentation
                .flatMap(Presence.Presentation::slide)
                .map(here.address()::showing)
                .filter(next -> following && !next.equals(here.address()))
                .ifPresent(navigate);
    }

    /** Stops following the presenter. Call this when the user makes a change of their own. */
    public void stopFollowing() {
        following = false;
    }

    public void leave() {
        place.ifPresent(here -> here.participation().leave());
        place = Optional.empty();
        following = false;
    }

    private List<Component> partsOf(State state) {
        List<Component> all = new ArrayList<>();
        List<String> members = state.participants().members();
        List<String> names = new ArrayList<>(members.stream().limit(MAX_NAMED).toList());
        if (members.size() > MAX_NAMED) {
            names.add(Numbers.count(members.size() - MAX_NAMED, "other"));
        }
        if (state.participants().guests() > 0) {
            names.add(Numbers.count(state.participants().guests(), "guest"));
        }
        if (!names.isEmpty()) {
            Span participants = Elements.span("help company", "Also here: " + String.join(", ", names));
            participants.setTitle(String.join(", ", members));
            all.add(participants);
        }
        state.presentation().ifPresent(presentation -> all.addAll(partsOf(presentation, state.following())));
        if (state.mayPresent()
                && !state.following()
                && state.presentation().filter(Presence.Presentation::isMine).isEmpty()) {
            all.add(button(
                    state.presentation().isEmpty() ? "Present" : "Take over",
                    here -> here.participation().present(here.address().slide())));
        }
        return all;
    }

    private List<Component> partsOf(Presence.Presentation presentation, boolean followed) {
        if (presentation.isMine()) {
            return List.of(
                    Elements.span("badge talk", "You are presenting"),
                    button("Stop presenting", here -> here.participation().stopPresenting()));
        }
        String words = presentation.slide().isEmpty()
                ? presentation.presenter() + " shows a run that is not shared with you"
                : followed ? "Following " + presentation.presenter() : presentation.presenter() + " is presenting";
        return List.of(
                Elements.span("badge talk", words),
                button(followed ? "Break away" : "Follow", here -> following = !followed));
    }

    private Button button(String words, Consumer<Place> action) {
        return Elements.button(
                words,
                () -> Forms.attempt(() -> place.ifPresent(here -> {
                    action.accept(here);
                    show(here);
                })));
    }
}
