package org.isopleth.web;

import com.vaadin.flow.component.DetachEvent;
import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Main;
import com.vaadin.flow.router.AfterNavigationEvent;
import com.vaadin.flow.router.AfterNavigationObserver;
import com.vaadin.flow.router.BeforeEnterEvent;
import com.vaadin.flow.router.BeforeEnterObserver;
import com.vaadin.flow.router.Location;
import com.vaadin.flow.router.QueryParameters;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.isopleth.library.Refusal;
import org.isopleth.library.Site;
import org.isopleth.library.Subscription;
import org.isopleth.library.Visitor;
import org.jspecify.annotations.Nullable;

/** A page that is built only for a visitor who may see it, and is taken down as soon as that ends. */
abstract class GuardedView extends Div implements BeforeEnterObserver, AfterNavigationObserver {
    private static final long serialVersionUID = 1;

    private final transient Gate gate;

    private final String base;
    private final String className;
    private final transient List<Subscription> subscriptions = new ArrayList<>();
    private Location location = new Location("");
    private transient @Nullable Visitor admitted;
    private transient @Nullable Content content;
    private boolean seated;

    GuardedView(Gate gate, String className) {
        this.gate = gate;
        this.className = className;
        base = gate.base();
    }

    /** Throws a {@link Refusal} unless the visitor may have this page. */
    abstract void check(Visit visit);

    abstract Content build(Visit visit);

    /** The token of the share link that lets a guest in, on a page that takes one. */
    String linkIn(QueryParameters query) {
        return "";
    }

    /** Whether the open lab, and not a sign-in, decides on a visitor who has neither an account nor a link. */
    boolean isForStudents(QueryParameters query) {
        return false;
    }

    QueryParameters query() {
        return location.getQueryParameters();
    }

    @Override
    public void beforeEnter(BeforeEnterEvent event) {
        location = event.getLocation();
        if (visit().access().isStudent() && !isForStudents(query())) {
            SignIns.setGoal(location.getPathWithQueryParameters());
            event.forwardTo(Site.SIGN_IN);
        }
    }

    @Override
    public void afterNavigation(AfterNavigationEvent event) {
        guarded(page -> page.open(query()));
    }

    /** For whatever is about to reach the browser from another thread. */
    void checkAgain() {
        if (content != null) {
            guarded(Content::refresh);
        }
    }

    private Visit visit() {
        return gate.visit(gate.visitor().holding(linkIn(query())), base);
    }

    private void guarded(Consumer<Content> action) {
        Visit visit = visit();
        try {
            check(visit);
            if (content != null
                    && visit.visitor().equals(admitted)
                    && visit.access().isStudent() == seated) {
                action.accept(content);
            } else {
                admit(visit).open(query());
            }
        } catch (Refusal refusal) {
            end(refusal);
        }
    }

    private Content admit(Visit visit) {
        takeDown();
        seated = visit.access().isStudent();
        if (seated) {
            subscriptions.add(gate.classroom().takeSeat());
        }
        setClassName(className);
        UI ui = UI.getCurrent();
        subscriptions.add(visit.library().onChange(() -> Pushes.to(ui, this::checkAgain)));
        subscriptions.add(gate.whenAbandoned(ui, () -> {
            takeDown();
            ui.getPage().reload(); // Should the browser come back.
        }));
        admitted = visit.visitor();
        content = build(visit);
        return content;
    }

    private void end(Refusal refusal) {
        takeDown();
        UI.getCurrent().getChildren().filter(Dialog.class::isInstance).toList().forEach(dialog -> {
            ((Dialog) dialog).close();
            dialog.removeFromParent();
        });
        boolean signedOut = refusal.kind() == Refusal.Kind.SIGN_IN;
        Div why = Elements.alert();
        why.setText(signedOut ? "You have been signed out." : refusal.getMessage());
        if (signedOut) {
            SignIns.setGoal(location.getPathWithQueryParameters());
        }
        setClassName("home ended");
        add(
                Elements.topBar(),
                new Main(
                        why,
                        signedOut ? new Anchor(Site.SIGN_IN, "Sign in") : new Anchor("./", "Go to the home page")));
    }

    private void takeDown() {
        subscriptions.forEach(Subscription::end);
        subscriptions.clear();
        Optional.ofNullable(content).ifPresent(Content::close);
        content = null;
        getElement().removeAttribute("data-state");
        removeAll();
    }

    @Override
    protected void onDetach(DetachEvent event) {
        takeDown();
    }
}
