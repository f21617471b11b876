package org.isopleth.web.explorer.panes;

import com.vaadin.flow.component.ClientCallable;
import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Tag;
import com.vaadin.flow.component.dependency.JsModule;
import java.awt.geom.Rectangle2D;
import java.util.function.IntConsumer;
import org.isopleth.figure.chart.DiagnosticPlots;
import org.isopleth.web.ui.SvgImage;

/** A trace plot, with a burn-in line that can be dragged. */
@Tag("iso-trace")
@JsModule("./trace-plot.ts")
final class TracePlot extends Component {
    private static final long serialVersionUID = 1;

    private final transient IntConsumer cut;

    /** What the browser draws. The box of the data is in points from the picture's top left. */
    record Content(
            String name, SvgImage picture, double x, double y, double width, double height, int rows, int burnIn) {
        static Content of(DiagnosticPlots.Row row) {
            Rectangle2D box = row.trace().box();
            return new Content(
                    row.name(),
                    SvgImage.of(row.trace().drawing()),
                    box.getX(),
                    box.getY(),
                    box.getWidth(),
                    box.getHeight(),
                    row.rows(),
                    row.burnIn());
        }
    }

    TracePlot(Content content, boolean draggable, IntConsumer cut) {
        this.cut = cut;
        getElement().setPropertyBean("content", content);
        getElement().setProperty("movable", draggable);
    }

    @ClientCallable
    void cut(int rows) {
        cut.accept(Math.max(0, rows));
    }
}
