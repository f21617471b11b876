package org.isopleth.web.explorer.state;

import java.util.function.UnaryOperator;
import org.isopleth.spec.FigureSpec;

/** How a control changes the figure. A change that throws leaves it as it was. */
@FunctionalInterface
public interface SpecEditor {
    void edit(UnaryOperator<FigureSpec> change);
}
