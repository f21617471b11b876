package org.isopleth.web;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.server.VaadinServletRequest;
import com.vaadin.flow.server.VaadinSession;
import com.vaadin.flow.server.WrappedSession;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import org.isopleth.library.Site;
import org.isopleth.library.Visitor;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.core.context.SecurityContext;
import org.springframework.security.core.context.SecurityContextImpl;
import org.springframework.security.web.context.HttpSessionSecurityContextRepository;

/** What a browser's session holds of its sign-in: who it is, where it was going, and any invitation that it follows. */
public final class SignIns {
    private static final String WHO = HttpSessionSecurityContextRepository.SPRING_SECURITY_CONTEXT_KEY;
    private static final String GOAL = "isopleth.goal";
    private static final String TICKET = "isopleth.ticket";
    private static final String FAULT = "isopleth.fault";

    private SignIns() {}

    public static SecurityContext contextOf(Visitor visitor) {
        return new SecurityContextImpl(UsernamePasswordAuthenticationToken.authenticated(visitor, null, List.of()));
    }

    /** Under a new id, so that whoever knew the old one gains nothing. */
    public static void start(HttpServletRequest request, Visitor visitor) {
        request.changeSessionId();
        request.getSession().setAttribute(WHO, contextOf(visitor));
    }

    static Visitor current() {
        return session().getAttribute(WHO) instanceof SecurityContext context
                        && context.getAuthentication() != null
                        && context.getAuthentication().getPrincipal() instanceof Visitor visitor
                ? visitor
                : Visitor.STRANGER;
    }

    /** It closes all the browser's pages. */
    static void end() {
        UI.getCurrent().getPage().setLocation(Site.SIGN_IN);
        session().invalidate();
    }

    /** From the server's root. The browser keeps it, since each tab has its own. */
    static void setGoal(String address) {
        UI.getCurrent().getPage().executeJs("sessionStorage.setItem($0, $1)", GOAL, address);
    }

    /** In this page's place, so that Back does not return to it. */
    static void goToGoal() {
        UI.getCurrent().getPage().executeJs("""
                const goal = sessionStorage.getItem($0) ?? '';
                sessionStorage.removeItem($0);
                location.replace(new URL('./' + goal, document.baseURI));""", GOAL);
    }

    static void setTicket(String secret) {
        session().setAttribute(TICKET, secret);
    }

    public static String takeTicket(HttpServletRequest request) {
        return take(request, TICKET);
    }

    static String takeFault() {
        return take(request(), FAULT);
    }

    /** After a sign-in. Its page sends on to the goal, which may be too long for a header. */
    public static void sendOn(HttpServletRequest request, HttpServletResponse response) throws IOException {
        response.sendRedirect(request.getContextPath() + "/" + Site.SIGN_IN);
    }

    /** After one that failed. The cause stays out of the address, where anyone could write another. */
    public static void sendBack(HttpServletRequest request, HttpServletResponse response, String fault)
            throws IOException {
        request.getSession().removeAttribute(WHO);
        request.getSession().setAttribute(FAULT, fault);
        sendOn(request, response);
    }

    static HttpServletRequest request() {
        return VaadinServletRequest.getCurrent().getHttpServletRequest();
    }

    private static WrappedSession session() {
        return VaadinSession.getCurrent().getSession();
    }

    private static String take(HttpServletRequest request, String name) {
        Object value = request.getSession().getAttribute(name);
        request.getSession().removeAttribute(name);
        return value == null ? "" : value.toString();
    }
}
