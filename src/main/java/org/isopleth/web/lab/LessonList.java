package org.isopleth.web.lab;

import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.Main;
import com.vaadin.flow.component.html.Paragraph;
import org.isopleth.lessons.Lesson;
import org.isopleth.lessons.LessonScript;
import org.isopleth.lessons.Lessons;
import org.isopleth.web.manual.HelpTopic;
import org.isopleth.web.session.PageContext;
import org.isopleth.web.site.SiteBar;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.HelpLinks;

/** The lab's first page, which lists the lessons. */
final class LessonList {
    private LessonList() {}

    static Div of(PageContext context, boolean projector, String faultText) {
        Div fault = Elements.alert();
        fault.setText(faultText);
        Div cards = Elements.div("lesson-cards");
        for (Lesson lesson : Lessons.ALL) {
            LessonScript script = Lessons.scriptOf(lesson);
            cards.add(new Anchor(
                    LessonAddress.start(lesson, projector),
                    Elements.span("number", Integer.toString(Lessons.ALL.indexOf(lesson) + 1)),
                    Elements.div(
                            "example-text",
                            Elements.span("title", script.title()),
                            Elements.span("help", script.summary()))));
        }
        return Elements.div(
                projector ? "home projector" : "home",
                context.access().account().isPresent() ? SiteBar.of(context) : Elements.topBar(),
                new Main(
                        HelpLinks.heading(new H1("The lab"), HelpTopic.LAB),
                        new Paragraph(
                                "How Monte Carlo samples become densities and limits, by the method of arXiv:1910.13970."
                                        + " Each lesson runs Isopleth's own engine on a density that is known, so you can see how far off it is."),
                        fault,
                        cards));
    }
}
