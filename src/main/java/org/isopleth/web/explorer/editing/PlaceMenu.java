package org.isopleth.web.explorer.editing;

import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.html.Div;
import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.isopleth.core.Numbers;
import org.isopleth.figure.FigureEdits;
import org.isopleth.spec.FigureSpec;
import org.isopleth.spec.Mark;
import org.isopleth.web.explorer.panes.DrawnPanel;
import org.isopleth.web.explorer.state.ExplorerNavigator;
import org.isopleth.web.session.EnlargedPanel;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.Forms;
import org.isopleth.web.ui.WrappingText;

/** What a click on a figure offers: to add a mark there, to take its panel elsewhere, and to style the run that is drawn there. */
record PlaceMenu(ExplorerNavigator navigator, PopUp popUp, DrawnPanel panel, Point2D point) {
    void open(OptionalInt run, List<String> runTitles) {
        FigureSpec spec = navigator.address().spec();
        Div root = new Div();
        List<PopUpForm> forms = new ArrayList<>();
        // A mark of a composed figure belongs to one of its panels.
        if (panel.part() >= 0 || !spec.kind().isComposed()) {
            root.add(adders());
        }
        root.add(panelActions(spec));
        if (run.isPresent()) {
            PopUpForm style = new TargetForms(navigator).ofRun(run.getAsInt());
            WrappingText title = new WrappingText();
            title.setText(runTitles.get(run.getAsInt()));
            title.addClassName("pop-up-title");
            forms.add(style);
            root.add(Elements.group("Style of " + title.getText(), title, style.root()));
        } else if (!panel.isOneOfSeveral() || panel.part() >= 0) {
            PopUpForm title = new TargetForms(navigator).ofTitle(panel.part());
            forms.add(title);
            root.add(title.root());
        }
        String place = FigureEdits.valuesAt(panel.axes(), panel.box(), point).entrySet().stream()
                .map(value -> value.getKey() + " = " + Numbers.exact(value.getValue()))
                .collect(Collectors.joining(", "));
        popUp.open(
                place.isEmpty() ? "The figure" : place,
                new PopUpForm(root, next -> forms.forEach(form -> form.update().accept(next))),
                spec);
    }

    private Div adders() {
        Div row = Elements.div("actions", Elements.span("help", "Add"), adder("Text", Mark.Type.TEXT));
        int axes = panel.axes().size();
        if (axes > 1) {
            row.add(adder("Point", Mark.Type.POINT));
        }
        if (axes > 0) {
            row.add(adder(axes > 1 ? "Lines" : "Line", Mark.Type.MARKER), adder("Arrow", Mark.Type.ARROW));
        }
        return row;
    }

    private Button adder(String word, Mark.Type type) {
        String title = "Add " + word.toLowerCase(Locale.ROOT);
        Button button = Elements.button(
                word,
                () -> popUp.open(
                        title,
                        new NewMarkForm(navigator, type, panel, point).form(),
                        navigator.address().spec()));
        button.setAriaLabel(title);
        return button;
    }

    private Div panelActions(FigureSpec spec) {
        Div row = Elements.div("actions");
        panel.enlargedNames()
                .ifPresent(names -> row.add(Elements.button(
                        "Enlarge",
                        () -> Forms.attempt(
                                () -> navigator.go(navigator.address().enlarging(names))))));
        if (!panel.axes().isEmpty() && spec.kind().hasFlatAxes() && spec.kind().hasParameterAxes()) {
            row.add(Elements.button("Send to composed figure", () -> Forms.attempt(this::send)));
        }
        return row;
    }

    /** The figure on show stays, so that more of its panels can be sent. */
    private void send() {
        navigator.edit(spec -> new EnlargedPanel(spec, panel.names()).sentToComposed());
        popUp.close();
        Forms.notice("It is panel " + navigator.address().spec().panels().size()
                + " of the composed figure. Choose Composed, beside the figure, to see it.");
    }
}
