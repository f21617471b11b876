package org.isopleth.web.session;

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
import com.vaadin.flow.server.VaadinSession;
import com.vaadin.flow.server.VaadinSessionState;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.isopleth.service.SiteAddresses;
import org.isopleth.web.ui.Detachment;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.UiUpdates;
import org.isopleth.workspace.Workspace;
import org.isopleth.workspace.model.Caller;
import org.isopleth.workspace.model.RefusedException;
import org.isopleth.workspace.model.Subscription;
import org.isopleth.workspace.model.Topic;
import org.jspecify.annotations.Nullable;

/** A page that is built only for a caller who may see it, and is removed as soon as that right is lost. */
public abstract class GuardedView extends Div implements BeforeEnterObserver, AfterNavigationObserver {
    private static final long serialVersionUID = 1;

    private final transient PageContextFactory contexts;

    private final String base;
    private final String className;
    private final transient List<Subscription> subscriptions = new ArrayList<>();
    private Location location = new Location("");
    private transient @Nullable Caller admitted;
    private transient @Nullable GuardedContent content;
    private boolean admittedAsStudent;
    private transient volatile Set<Topic> interests = Topic.EVERYTHING;

    public GuardedView(PageContextFactory contexts, String className) {
        this.contexts = contexts;
        this.className = className;
        base = contexts.base();
        Detachment.whenRemoved(this, this::removeContent);
        Detachment.whenResynchronised(this, () -> {
            if (content != null) {
                guarded(GuardedContent::redraw);
            }
        });
    }

    /** Throws a {@link RefusedException} unless the caller may see this page. */
    public abstract void checkAccess(PageContext context);

    public abstract GuardedContent build(PageContext context);

    /** Returns what the page shows, so that other changes do not wake it. A change of rights wakes every page. */
    public Set<Topic> topics(Workspace workspace) {
        return workspace.topicsOfLists(List.of());
    }

    /** Returns the token of the share link that lets a guest in, on a page that accepts one. */
    public String linkIn(QueryParameters query) {
        return "";
    }

    /** Returns whether a caller with no account and no link may come in as a student, if the lab is open. */
    public boolean isForStudents(QueryParameters query) {
        return false;
    }

    public QueryParameters query() {
        return location.getQueryParameters();
    }

    /** Records an address that the page has written by itself, with no navigation. */
    public void setAddress(String href) {
        location = new Location(href);
    }

    @Override
    public void beforeEnter(BeforeEnterEvent event) {
        location = event.getLocation();
        if (context().access().isStudent() && !isForStudents(query())) {
            SignInState.setReturnAddress(location.getPathWithQueryParameters());
            event.forwardTo(SiteAddresses.SIGN_IN);
        }
    }

    @Override
    public void afterNavigation(AfterNavigationEvent event) {
        guarded(page -> page.open(query()));
    }

    /** Checks the caller's rights again. Call this before a result from another thread reaches the browser. */
    public void recheckAccess() {
        // Signing out wakes the pages of the very session that it ends.
        if (content != null && VaadinSession.getCurrent().getState() == VaadinSessionState.OPEN) {
            guarded(GuardedContent::refresh);
        }
    }

    private PageContext context() {
        return contexts.context(contexts.caller().withLink(linkIn(query())), base);
    }

    private void guarded(Consumer<GuardedContent> action) {
        interests = Topic.EVERYTHING; // The page may be about to show other things, whose changes it must not miss.
        PageContext context = context();
        try {
            checkAccess(context);
            if (content != null
                    && context.caller().equals(admitted)
                    && context.access().isStudent() == admittedAsStudent) {
                action.accept(content);
            } else {
                admit(context).open(query());
            }
            interests = topics(context.workspace());
        } catch (RefusedException refusal) {
            end(refusal);
        }
    }

    private GuardedContent admit(PageContext context) {
        removeContent();
        admittedAsStudent = context.access().isStudent();
        if (admittedAsStudent) {
            subscriptions.add(contexts.students().takeSeat());
        }
        setClassName(className);
        UI ui = UI.getCurrent();
        subscriptions.add(
                context.workspace().onChange(() -> interests, () -> UiUpdates.apply(ui, this::recheckAccess)));
        subscriptions.add(contexts.connections().watch(ui, getElement(), () -> {
            removeContent();
            ui.getPage().reload(); // This takes effect if the browser reconnects.
        }));
        admitted = context.caller();
        content = build(context);
        return content;
    }

    private void end(RefusedException refusal) {
        removeContent();
        getElement().removeAttribute(ConnectionMonitor.KEEPALIVE);
        UI.getCurrent().getChildren().filter(Dialog.class::isInstance).toList().forEach(dialog -> {
            ((Dialog) dialog).close();
            dialog.removeFromParent();
        });
        boolean signedOut = refusal.kind() == RefusedException.Kind.SIGN_IN;
        Div why = Elements.alert();
        why.setText(signedOut ? "You have been signed out." : refusal.getMessage());
        // With the lab closed, whoever has an account gets in by signing in.
        boolean maySignIn = signedOut || context().access().isStudent();
        if (maySignIn) {
            SignInState.setReturnAddress(location.getPathWithQueryParameters());
        }
        setClassName("home ended");
        add(
                Elements.topBar(),
                new Main(
                        why,
                        maySignIn
                                ? new Anchor(SiteAddresses.SIGN_IN, "Sign in")
                                : new Anchor("./", "Go to the home page")));
    }

    private void removeContent() {
        subscriptions.forEach(Subscription::end);
        subscriptions.clear();
        Optional.ofNullable(content).ifPresent(GuardedContent::close);
        content = null;
        getElement().removeAttribute("data-state");
        removeAll();
    }
}
