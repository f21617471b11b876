package org.isopleth.web.grid;

import com.vaadin.flow.component.ClientCallable;
import com.vaadin.flow.component.Component;
import com.vaadin.flow.component.Tag;
import com.vaadin.flow.component.dependency.JsModule;
import java.util.List;
import org.isopleth.latex.Label;
import org.jspecify.annotations.Nullable;

/** The table of the grid. It shows what it is given, and passes on each click. */
@Tag("iso-runs")
@JsModule("./run-table.ts")
final class RunTable extends Component {
    private static final long serialVersionUID = 1;

    private final transient Listener listener;
    private transient @Nullable Content shown;

    interface Listener {
        void sort(String column);

        void select(List<String> keys, boolean isSelected);

        void open(String key);

        void act(String key, String action);
    }

    /**
     * A figure of a run.
     *
     * @param note a few small characters after it, such as the level of a limit
     * @param caution why it may mislead, or an empty text
     */
    record Cell(Label value, String note, String caution, boolean isUnreliable) {
        static final Cell EMPTY = new Cell(Label.EMPTY, "", "", false);
    }

    record Heading(String id, String title, String help) {}

    /**
     * The verdict on a run.
     *
     * @param tone the class of its badge
     */
    record Badge(String words, String tone, String help) {}

    /**
     * One run.
     *
     * @param href empty if the run must be added before it can be opened
     * @param changed in milliseconds since the epoch
     */
    record Row(
            String key,
            String name,
            String path,
            String href,
            String facts,
            List<String> tags,
            Badge verdict,
            String error,
            boolean isCurrent,
            double changed,
            List<Cell> cells,
            List<String> actions) {}

    /** @param keys of all its runs, even those that are past the last row on show */
    record Group(String heading, List<String> keys, List<Row> rows) {}

    record Content(
            List<Heading> columns, String sort, boolean isDescending, boolean isSelectable, List<Group> groups) {}

    RunTable(Listener listener) {
        this.listener = listener;
    }

    void show(Content content) {
        if (!content.equals(shown)) {
            shown = content;
            getElement().setPropertyBean("content", content);
        }
    }

    void showSelected(List<String> keys) {
        getElement().setProperty("selected", String.join(" ", keys));
    }

    @ClientCallable
    void sort(String column) {
        listener.sort(column);
    }

    @ClientCallable
    void select(boolean isSelected, String[] keys) {
        listener.select(List.of(keys), isSelected);
    }

    @ClientCallable
    void open(String key) {
        listener.open(key);
    }

    @ClientCallable
    void act(String key, String action) {
        listener.act(key, action);
    }
}
