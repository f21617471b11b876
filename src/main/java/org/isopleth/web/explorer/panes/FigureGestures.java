package org.isopleth.web.explorer.panes;

import com.vaadin.flow.component.Component;
import java.awt.geom.Point2D;
import java.util.List;
import java.util.OptionalInt;
import org.isopleth.drawing.Target;
import org.isopleth.figure.FigureHandle;
import org.isopleth.spec.FigureSpec;

/** What the user does to the parts of a figure on the page. Positions are in points from its top left corner. */
public interface FigureGestures {
    /** Returns the place where the forms of these gestures open. */
    Component root();

    /** Brings an open form up to date. */
    void show(FigureSpec spec);

    /** Takes the datasets' titles, for the forms that name them. */
    void setRunTitles(List<String> titles);

    void move(FigureHandle handle, double dx, double dy);

    void setText(Target target, String text);

    void remove(Target target);

    /** Opens the options of a target, under this name. */
    void open(Target target, String name);

    /** Offers what can be done at a place, and with any dataset that is drawn there. */
    void open(DrawnPanel panel, Point2D point, OptionalInt run);
}
