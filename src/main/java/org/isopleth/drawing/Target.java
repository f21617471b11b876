package org.isopleth.drawing;

/**
 * The part of a figure's spec that something on the page stands for, so that it can be edited where it is drawn.
 *
 * @param panel the index of the composed figure's panel that it belongs to, or {@link #WHOLE_FIGURE}
 * @param index that of a dataset or a mark. For a legend, it is the number of its columns
 * @param name that of an axis
 */
public record Target(Kind kind, int panel, int index, String name) {
    public static final int WHOLE_FIGURE = -1;

    public enum Kind {
        LEGEND,
        /** The title of a dataset, as in a legend. */
        DATASET,
        /** The symbol or line of a mark, or the tip of an arrow. */
        MARK,
        /** The label of a mark, written in a panel. */
        MARK_TEXT,
        /** The label of a mark, written in the legend. */
        MARK_ENTRY,
        TITLE,
        AXIS_LABEL,
        /** The numbers along an axis. */
        AXIS
    }

    public static Target of(Kind kind, int index) {
        return new Target(kind, WHOLE_FIGURE, index, "");
    }

    public static Target of(Kind kind, String name) {
        return new Target(kind, WHOLE_FIGURE, 0, name);
    }

    public Target inPanel(int number) {
        return new Target(kind, number, index, name);
    }
}
