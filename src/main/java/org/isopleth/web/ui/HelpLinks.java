package org.isopleth.web.ui;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.AnchorTarget;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H2;
import com.vaadin.flow.component.html.Span;
import org.isopleth.service.SiteAddresses;
import org.isopleth.web.manual.HelpTopic;

/** Links to the manual. Each opens in a new tab of the browser, so that the user's work stays on the screen. */
public final class HelpLinks {
    private HelpLinks() {}

    static Anchor toFrontPage() {
        return link("manual-link", SiteAddresses.HELP + "/", "Help");
    }

    /** Returns a small question mark. */
    public static Anchor mark(HelpTopic topic) {
        Anchor mark = link("help-mark", "", "");
        point(mark, topic);
        return mark;
    }

    public static void point(Anchor mark, HelpTopic topic) {
        mark.setHref(topic.href());
        mark.setTitle(topic.title());
    }

    public static Div heading(String title, HelpTopic topic) {
        return heading(new H2(title), topic);
    }

    public static Div heading(Component title, HelpTopic topic) {
        return Elements.div("helped-heading", title, mark(topic));
    }

    /** Returns a link in words. */
    public static Anchor inWords(HelpTopic topic) {
        return link("help-words", topic.href(), topic.title());
    }

    /** Puts a question mark in the header of a dialog, and returns the dialog. */
    public static Dialog addTo(Dialog dialog, HelpTopic topic) {
        dialog.getHeader().add(mark(topic));
        return dialog;
    }

    /** Returns a small question mark that leads to the section on a warning. */
    public static Anchor why(String warning) {
        Anchor mark = link("help-mark", HelpTopic.hrefOfWarning(warning), "");
        mark.setTitle("What this warning means");
        return mark;
    }

    /** Returns a warning with its question mark. */
    public static Span warning(String className, String warning) {
        Span span = Elements.span(className, warning);
        span.add(why(warning));
        return span;
    }

    private static Anchor link(String className, String href, String words) {
        Anchor link = new Anchor(href, words, AnchorTarget.BLANK);
        link.setRouterIgnore(true);
        link.addClassName(className);
        return link;
    }
}
