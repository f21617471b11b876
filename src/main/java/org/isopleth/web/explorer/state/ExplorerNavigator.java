package org.isopleth.web.explorer.state;

import java.util.List;
import java.util.function.UnaryOperator;
import org.isopleth.service.FigureTasks;
import org.isopleth.spec.FigureSpec;
import org.isopleth.web.session.FigureAddress;

/**
 * The interface by which a control reads and changes the Explorer's state. A change that throws leaves the state as it
 * was.
 */
public interface ExplorerNavigator extends SpecEditor {
    FigureAddress address();

    void go(FigureAddress next);

    @Override
    default void edit(UnaryOperator<FigureSpec> change) {
        go(address().with(change.apply(address().spec())));
    }

    default void view(FigureAddress.Field field, List<String> values) {
        go(address().with(field, values));
    }

    /** Opens a saved version, discarding any changes, and enlarges the panel if one is named. */
    void openVersion(String viewId, int number, List<String> panel);

    /** Returns tasks on the current figure that finish whatever the user does next. */
    FigureTasks background();

    /** Shows a failure of such work. Any thread may call this. */
    void report(Throwable failure);
}
