package org.isopleth.web.explorer.state;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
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

    /**
     * Makes a change that was worked out from the samples of an earlier spec, such as a remedy. It does nothing if the
     * figure has other samples by now, as it has when the same button is pressed twice.
     */
    default void editIfSamplesAreAsIn(FigureSpec earlier, UnaryOperator<FigureSpec> change) {
        if (samplesOf(earlier).equals(samplesOf(address().spec()))) {
            edit(change);
        }
    }

    private static List<Object> samplesOf(FigureSpec spec) {
        return List.of(
                spec.brush(),
                IntStream.range(0, spec.datasets().size())
                        .mapToObj(run -> List.of(
                                spec.datasets().get(run).source(),
                                spec.datasets().get(run).edits(),
                                spec.settingsOf(run).given()))
                        .toList());
    }

    /** Makes a change that has had an effect outside the figure too, which Undo and Redo must follow. */
    void edit(UnaryOperator<FigureSpec> change, UndoHistory.Effect effect);

    default void view(FigureAddress.Field field, List<String> values) {
        go(address().with(field, values));
    }

    /** Opens a saved version, discarding any changes, and enlarges the panel if one is named. */
    void openVersion(String viewId, int number, List<String> panel);

    /** Makes the side panel edit this panel of a composed figure. A negative index changes nothing. */
    void selectPanel(int index);

    /** Returns tasks on the current figure that finish whatever the user does next. */
    FigureTasks background();

    /** Shows a failure of such work. Any thread may call this. */
    void report(Throwable failure);
}
