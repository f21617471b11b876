package org.isopleth.web.explorer.panes;

import com.vaadin.flow.component.UI;
import com.vaadin.flow.component.dialog.Dialog;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Image;
import com.vaadin.flow.component.html.ListItem;
import com.vaadin.flow.component.html.OrderedList;
import com.vaadin.flow.component.html.Span;
import java.util.ArrayList;
import java.util.List;
import org.isopleth.core.Numbers;
import org.isopleth.figure.chart.LimitPicture;
import org.isopleth.latex.Label;
import org.isopleth.latex.Labels;
import org.isopleth.report.LimitExplanation;
import org.isopleth.summary.IntervalRule;
import org.isopleth.web.explorer.state.ExplorerNavigator;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.PlainTable;
import org.isopleth.web.ui.SvgImage;
import org.isopleth.web.ui.TypesetText;
import org.isopleth.web.ui.UiUpdates;

/** The dialog "Why this limit?": the picture behind one limit, and the steps that decided it. */
final class WhyDialog {
    private WhyDialog() {}

    private record Content(
            List<Label> heading,
            String run,
            LimitExplanation explanation,
            SvgImage picture,
            boolean sampled,
            IntervalRule rule) {}

    static void open(ExplorerNavigator navigator, int dataset, String name, int level) {
        UI ui = UI.getCurrent();
        navigator
                .background()
                .open()
                .thenApply(open -> {
                    LimitExplanation explanation =
                            LimitExplanation.of(open.datasets().get(dataset), name, level);
                    List<Label> heading = new ArrayList<>(open.labelOf(name));
                    heading.addAll(List.of(
                            new Label(":  ", false),
                            explanation.limit().math() ? explanation.limit() : new Label("no limit", false)));
                    return new Content(
                            heading,
                            Labels.plain(open.titleOf(dataset)) + ", at "
                                    + Numbers.percent(open.spec().levels().get(level), 6),
                            explanation,
                            SvgImage.of(LimitPicture.of(open, dataset, name, level)),
                            open.spec().datasets().get(dataset).isSampled(),
                            open.spec().commonSettings().intervalRule());
                })
                .whenComplete((content, failure) -> {
                    if (failure == null) {
                        UiUpdates.apply(ui, () -> show(content));
                    } else {
                        navigator.report(failure);
                    }
                });
    }

    private static void show(Content content) {
        OrderedList steps = new OrderedList();
        for (LimitExplanation.Step step : content.explanation().steps()) {
            ListItem item = new ListItem(
                    Elements.span("title", step.title() + (step.decided() ? " · this decided it" : "")),
                    new Span(step.text()));
            item.setClassName("decided", step.decided());
            steps.add(item);
        }
        Image picture = content.picture().image("The density, with the interval shaded");
        String key = (content.sampled() ? "Grey bars: the raw histogram. " : "")
                + "Shaded: the interval. Dashed: the height above which the curve holds this probability.";
        boolean numbered = content.rule() == IntervalRule.PAPER
                && !content.explanation().steps().isEmpty();
        Span source = Elements.span("help", numbered ? "The steps are those of arXiv:1910.13970, section V." : "");
        Dialog dialog = new Dialog(Elements.div(
                "why",
                new Div(
                        Elements.div(
                                "why-heading",
                                new TypesetText(content.heading()),
                                Elements.span("help", content.run())),
                        picture,
                        Elements.span("help", key),
                        PlainTable.ofFacts(content.explanation().facts())),
                new Div(Elements.span("verdict", content.explanation().verdict()), steps, source)));
        dialog.setHeaderTitle("Why this limit?");
        dialog.setWidth("62rem");
        dialog.getHeader().add(Elements.symbolButton("Close", "Close", dialog::close));
        dialog.open();
    }
}
