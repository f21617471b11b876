package org.isopleth.web;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Anchor;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.H1;
import com.vaadin.flow.component.html.Main;
import com.vaadin.flow.component.html.Nav;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.router.QueryParameters;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.isopleth.lessons.Lesson;
import org.isopleth.lessons.Lessons;
import org.isopleth.lessons.Positions;
import org.isopleth.lessons.Sampling;
import org.isopleth.lessons.Script;
import org.isopleth.library.Site;

/** One lesson in one tab: its dials, its figure and its words, kept in step with the address. */
final class LessonPage {
    private final Lesson lesson;
    private final Script script;
    private final LessonWork work;
    private final DialPanel dials;
    private final LessonFigure figure = new LessonFigure();
    private final AddressKeeper keeper = new AddressKeeper();
    private final Div fault = Elements.alert();
    private final Div misread = Elements.alert();
    private final Map<Sampling, Anchor> toExplorer = new LinkedHashMap<>();
    private final Map<Lesson, Anchor> neighbours = new LinkedHashMap<>();
    private final Button projector;
    private final Div root = Elements.div("lesson");
    private LessonAddress address;

    LessonPage(Visit visit, AnalysisSession session, Lesson lesson, QueryParameters query) {
        this.lesson = lesson;
        script = Lessons.scriptOf(lesson);
        List<String> faults = new ArrayList<>();
        address = LessonAddress.of(lesson, query, faults::add);
        if (!faults.isEmpty()) {
            misread.setText("Part of this address could not be used, so that dial stands where it starts. "
                    + String.join(" ", faults));
        }
        work = new LessonWork(lesson, visit, session, this::show, this::fail);
        dials = new DialPanel(lesson, (dial, text) -> move(address.positions().with(dial, text)));
        projector =
                Elements.symbolButton("Projector", "Projector", () -> go(address.onProjector(!address.projector())));
        projector.addClassName("wide-only");
        lesson.samplings().forEach(sampling -> toExplorer.put(sampling, new Anchor("", sampling.title())));
        Div more =
                Elements.div("lesson-links", Elements.symbolButton("Reset the dials", "Reset the dials", this::reset));
        toExplorer.values().forEach(more::add);
        root.add(
                Elements.topBar(new Nav(
                        new Anchor(Site.LAB, "All lessons"),
                        Elements.symbolButton(
                                "Share",
                                "Share",
                                () -> ClassLink.open(
                                        visit, address.onProjector(false).href())),
                        projector)),
                new Main(
                        Elements.div(
                                "lesson-head",
                                new H1(Lessons.ALL.indexOf(lesson) + 1 + ". " + script.title()),
                                new Paragraph(script.summary()),
                                misread),
                        Elements.div(
                                "lesson-stage",
                                Elements.div("lesson-figure", figure.panels(), fault, figure.numbers()),
                                Elements.div("lesson-dials", dials.root(), more),
                                figure.conclusion()),
                        LessonText.of(script),
                        neighbours()),
                keeper);
        move(address.positions());
    }

    Div root() {
        return root;
    }

    String title() {
        return script.title();
    }

    void close() {
        work.close();
    }

    private Nav neighbours() {
        Nav links = new Nav();
        links.addClassName("lesson-turn");
        int here = Lessons.ALL.indexOf(lesson);
        for (int place : List.of(here - 1, here + 1)) {
            if (place >= 0 && place < Lessons.ALL.size()) {
                String title = Lessons.scriptOf(Lessons.ALL.get(place)).title();
                Anchor link = new Anchor("", place < here ? "← " + title : title + " →");
                link.addClassName(place < here ? "previous" : "next");
                neighbours.put(Lessons.ALL.get(place), link);
                links.add(link);
            }
        }
        return links;
    }

    private void reset() {
        move(Positions.atStart(lesson.dials()));
        dials.revert();
    }

    private void move(Positions positions) {
        if (!positions.equals(address.positions())) {
            misread.setText("");
        }
        go(address.with(positions));
        root.getElement().setAttribute("data-state", "working");
        work.show(positions);
    }

    private void go(LessonAddress next) {
        address = next;
        keeper.keep(next.href());
        dials.show(next.positions());
        root.setClassName("projector", next.projector());
        projector.getElement().setAttribute("aria-pressed", Boolean.toString(next.projector()));
        toExplorer.forEach((sampling, link) -> link.setHref(next.inExplorer(sampling)));
        neighbours.forEach((other, link) -> link.setHref(LessonAddress.start(other, next.projector())));
    }

    private void show(LessonWork.Drawn drawn) {
        fault.setText("");
        figure.show(drawn);
        settle(drawn.positions(), drawn.last() ? "done" : "filling");
    }

    /** The last numbers are of other positions, so they go. */
    private void fail(Positions positions, String message) {
        fault.setText(message);
        figure.clear();
        settle(positions, "failed");
    }

    private void settle(Positions shown, String state) {
        root.getElement().setAttribute("data-shown", shown.joinedBy("&"));
        if (shown.equals(address.positions())) {
            root.getElement().setAttribute("data-state", state);
        }
    }
}
