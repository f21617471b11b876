package org.isopleth.figure;

import java.util.List;
import java.util.Map;
import org.isopleth.analysis.estimates.Warning;
import org.isopleth.figure.axis.FigureSizes;
import org.isopleth.figure.panel.FigureContent;

/** All that a figure draws, with its legends and titles, ready to be arranged at any size. */
interface FigureParts {
    /** Returns the width of all the panels together, in units of one panel's side. */
    double panelsAcross();

    PanelArrangement arrange(double side, FigureSizes sizes);

    /** Returns the contents by the index that their slots have as their part, in order. */
    Map<Integer, FigureContent> contents();

    List<Warning> warnings();
}
