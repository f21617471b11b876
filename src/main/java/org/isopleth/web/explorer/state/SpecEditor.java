package org.isopleth.web.explorer.state;

import java.util.function.UnaryOperator;
import org.isopleth.spec.FigureSpec;

/** The interface by which a control changes the figure spec. A change that throws leaves the spec as it was. */
@FunctionalInterface
public interface SpecEditor {
    void edit(UnaryOperator<FigureSpec> change);
}
