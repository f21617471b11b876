package org.isopleth.web;

import java.util.function.UnaryOperator;
import org.isopleth.spec.FigureSpec;

/** How a control changes the figure. A change that throws leaves it as it was. */
@FunctionalInterface
interface SpecEditor {
    void edit(UnaryOperator<FigureSpec> change);
}
