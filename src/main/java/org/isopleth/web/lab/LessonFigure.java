package org.isopleth.web.lab;

import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Tag;
import com.vaadin.flow.component.dependency.JsModule;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.dom.Element;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.stream.Collectors;
import org.isopleth.latex.Label;
import org.isopleth.lessons.LessonResult;
import org.isopleth.lessons.LessonScript;
import org.isopleth.spec.Option;
import org.isopleth.web.ui.Elements;
import org.isopleth.web.ui.SvgImage;

/** A lesson's panels and numbers. The elements stay while their contents change, so nothing flickers or scrolls. */
final class LessonFigure {
    private final Div panels = Elements.div("lesson-panels");
    private final Readings readings = new Readings();
    private final Conclusion conclusion = new Conclusion();
    private final Decision decision = new Decision();

    @Tag("iso-sketch")
    @JsModule("./sketch.ts")
    static final class PanelElement extends Component {
        private static final long serialVersionUID = 1;
    }

    @Tag("iso-readings")
    @JsModule("./readings.ts")
    static final class Readings extends Component {
        private static final long serialVersionUID = 1;
    }

    @Tag("iso-conclusion")
    @JsModule("./readings.ts")
    static final class Conclusion extends Component {
        private static final long serialVersionUID = 1;
    }

    @Tag("iso-decision")
    @JsModule("./readings.ts")
    static final class Decision extends Component {
        private static final long serialVersionUID = 1;
    }

    /** A lesson's number as the browser element takes it. */
    public record Card(String id, List<Label> label, List<Label> value, List<Label> note, String tone) {}

    Div panels() {
        return panels;
    }

    Component numbers() {
        return readings;
    }

    Component conclusion() {
        return conclusion;
    }

    Component decision() {
        return decision;
    }

    void show(LessonRenderer.Drawn drawn) {
        LessonResult result = drawn.result();

        for (int k = 0; k < result.panels().size(); k++) {
            if (k == panels.getComponentCount()) {
                panels.add(new PanelElement());
            }
            LessonResult.Panel panel = result.panels().get(k);
            Rectangle2D box = panel.plot().box();
            SvgImage picture = drawn.contents().get(k);
            Element element = panels.getComponentAt(k).getElement();
            element.setProperty("caption", panel.title())
                    .setProperty("source", picture.source())
                    .setProperty("frame", drawn.frames().get(k).source())
                    .setProperty("width", picture.width())
                    .setProperty("height", picture.height())
                    .setProperty("box", box.getX() + " " + box.getY() + " " + box.getWidth() + " " + box.getHeight())
                    .setProperty(
                            "walk",
                            panel.walk().stream()
                                    .map(proposal ->
                                            proposal.x() + "," + proposal.y() + "," + (proposal.accepted() ? 1 : 0))
                                    .collect(Collectors.joining(" ")));
        }
        showNumbers(result);
    }

    void clear() {
        panels.removeAll();
        showNumbers(new LessonResult(List.of(), List.of(), "", List.of()));
    }

    private void showNumbers(LessonResult result) {
        conclusion.getElement().setPropertyList("verdict", LessonScript.pieces(result.verdict()));
        decision.getElement().setPropertyList("steps", result.steps());
        readings.getElement()
                .setPropertyList(
                        "cards",
                        result.readings().stream()
                                .map(reading -> new Card(
                                        reading.id(),
                                        LessonScript.pieces(reading.label()),
                                        LessonScript.pieces(reading.value()),
                                        LessonScript.pieces(reading.note()),
                                        Option.idOf(reading.tone())))
                                .toList());
    }
}
