package org.isopleth.web.lab;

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
import java.util.function.Consumer;
import org.isopleth.lessons.ControlValues;
import org.isopleth.lessons.Lesson;
import org.isopleth.lessons.LessonRunSource;
import org.isopleth.lessons.LessonScript;
import org.isopleth.lessons.Lessons;
import org.isopleth.web.session.AnalysisSession;
import org.isopleth.web.session.PageContext;
import org.isopleth.web.ui.AddressKeeper;
import org.isopleth.web.ui.Elements;

/** The page of one lesson: its controls, its figure and its text, kept in step with the address. */
final class LessonPage {
    private final Lesson lesson;
    private final LessonScript script;
    private final LessonRenderer renderer;
    private final LessonControlPanel controls;
    private final LessonFigure figure = new LessonFigure();
    private final AddressKeeper keeper = new AddressKeeper();
    private final Div fault = Elements.alert();
    private final Div addressFault = Elements.alert();
    private final Map<LessonRunSource, Anchor> toExplorer = new LinkedHashMap<>();
    private final Map<Lesson, Anchor> neighbours = new LinkedHashMap<>();
    private final Anchor allLessons = new Anchor("", "All lessons");
    private final Consumer<String> onAddress;
    private final Button share;
    private final Button projector;
    private final Div root = Elements.div("lesson");
    private LessonAddress address;

    /** @param onAddress is given each address that the page writes */
    LessonPage(
            PageContext context,
            AnalysisSession session,
            Lesson lesson,
            QueryParameters query,
            Consumer<String> onAddress) {
        this.lesson = lesson;
        this.onAddress = onAddress;
        script = Lessons.scriptOf(lesson);
        List<String> faults = new ArrayList<>();
        address = LessonAddress.of(lesson, query, faults::add);
        if (!faults.isEmpty()) {
            addressFault.setText("Part of this address could not be used, so that control has its default value. "
                    + String.join(" ", faults));
        }
        renderer = new LessonRenderer(lesson, context, session, this::show, this::fail);
        controls = new LessonControlPanel(
                lesson, (control, text) -> move(address.values().with(control, text)), this::showRefusal);
        projector =
                Elements.symbolButton("Projector", "Projector", () -> go(address.onProjector(!address.projector())));
        projector.addClassName("wide-only");
        share = Elements.symbolButton(
                "Share",
                "Share",
                () -> ClassLink.open(context, address.onProjector(false).href()));
        lesson.runSources().forEach(runSource -> toExplorer.put(runSource, new Anchor("", runSource.title())));
        Div more = Elements.div(
                "lesson-links", Elements.symbolButton("Reset the controls", "Reset the controls", this::reset));
        toExplorer.values().forEach(more::add);
        root.add(
                Elements.topBar(new Nav(allLessons, share, projector)),
                new Main(
                        Elements.div(
                                "lesson-head",
                                new H1(Lessons.ALL.indexOf(lesson) + 1 + ". " + script.title()),
                                new Paragraph(script.summary()),
                                addressFault),
                        Elements.div(
                                "lesson-stage",
                                Elements.div(
                                        "lesson-figure", figure.panels(), fault, figure.numbers(), figure.conclusion()),
                                Elements.div("lesson-side", controls.root(), more),
                                figure.decision()),
                        LessonText.of(script),
                        neighbours()),
                keeper);
        move(address.values());
    }

    Div root() {
        return root;
    }

    String title() {
        return script.title();
    }

    void close() {
        renderer.close();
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
        move(ControlValues.defaults(lesson.controls()));
        controls.revert();
    }

    private void move(ControlValues values) {
        if (!values.equals(address.values())) {
            addressFault.setText("");
        }
        go(address.with(values));
        root.getElement().setAttribute("data-state", "working");
        renderer.show(values);
    }

    private void go(LessonAddress next) {
        address = next;
        keeper.keep(next.href());
        onAddress.accept(next.href());
        allLessons.setHref(LessonAddress.ofList(next.projector()));
        controls.show(next.values());
        root.setClassName("projector", next.projector());
        projector.getElement().setAttribute("aria-pressed", Boolean.toString(next.projector()));
        toExplorer.forEach((runSource, link) -> link.setHref(next.inExplorer(runSource)));
        neighbours.forEach((other, link) -> link.setHref(LessonAddress.start(other, next.projector())));
    }

    /** While a field holds text that was refused, the figure is not of that text, and nor would a link to it be. */
    private void showRefusal(boolean isRefused) {
        root.setClassName("refused", isRefused);
        share.setEnabled(!isRefused);
        toExplorer.values().forEach(link -> link.setEnabled(!isRefused));
    }

    private void show(LessonRenderer.Drawn drawn) {
        fault.setText("");
        figure.show(drawn);
        settle(drawn.values(), drawn.last() ? "done" : "filling");
    }

    /** Shows an error, and removes the numbers, which belong to earlier values of the controls. */
    private void fail(ControlValues values, String message) {
        fault.setText(message);
        figure.clear();
        settle(values, "failed");
    }

    private void settle(ControlValues shown, String state) {
        root.getElement().setAttribute("data-shown", shown.joinedBy("&"));
        if (shown.equals(address.values())) {
            root.getElement().setAttribute("data-state", state);
        }
    }
}
