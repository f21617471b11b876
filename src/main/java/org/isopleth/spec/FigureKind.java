package org.isopleth.spec;

/**
 * The kinds of figure, and what each can do. Other classes ask these methods and never test for a kind. No switch here
 * has a default, so the compiler lists every question that a new kind must answer.
 */
public enum FigureKind {
    TRIANGLE,
    CURVES,
    RECTANGLE,
    SCATTER_3D,
    WHISKERS,
    CORRELATIONS,
    PANELS;

    /** Returns the fewest parameters with which it can be drawn. */
    public int minParameters() {
        return switch (this) {
            case TRIANGLE, CURVES, WHISKERS, PANELS -> 1;
            case RECTANGLE, CORRELATIONS -> 2;
            case SCATTER_3D -> 3;
        };
    }

    /** Returns whether it has panels of 1D densities. */
    public boolean hasCurves() {
        return switch (this) {
            case TRIANGLE, CURVES -> true;
            case RECTANGLE, SCATTER_3D, WHISKERS, CORRELATIONS, PANELS -> false;
        };
    }

    /** Returns whether it has panels of 2D densities. */
    public boolean hasContours() {
        return switch (this) {
            case TRIANGLE, RECTANGLE -> true;
            case CURVES, SCATTER_3D, WHISKERS, CORRELATIONS, PANELS -> false;
        };
    }

    /** Returns whether it draws the limits themselves, and so always says what kind they are. */
    public boolean hasWhiskers() {
        return switch (this) {
            case WHISKERS -> true;
            case TRIANGLE, CURVES, RECTANGLE, SCATTER_3D, CORRELATIONS, PANELS -> false;
        };
    }

    /** Returns whether it shows parameters against one another, so that points can be coloured. */
    public boolean hasPairs() {
        return switch (this) {
            case TRIANGLE, RECTANGLE, SCATTER_3D -> true;
            case CURVES, WHISKERS, CORRELATIONS, PANELS -> false;
        };
    }

    /** Returns whether its panels have plain parameter axes, which can carry marks and be zoomed. */
    public boolean hasFlatAxes() {
        return switch (this) {
            case TRIANGLE, CURVES, RECTANGLE, WHISKERS -> true;
            case SCATTER_3D, CORRELATIONS, PANELS -> false;
        };
    }

    /** Returns whether a second list of parameters goes up the side. */
    public boolean hasRowParameters() {
        return switch (this) {
            case RECTANGLE -> true;
            case TRIANGLE, CURVES, SCATTER_3D, WHISKERS, CORRELATIONS, PANELS -> false;
        };
    }

    /** Returns whether some datasets can be drawn above the diagonal and the others below it. */
    public boolean hasUpperHalf() {
        return switch (this) {
            case TRIANGLE -> true;
            case CURVES, RECTANGLE, SCATTER_3D, WHISKERS, CORRELATIONS, PANELS -> false;
        };
    }

    /** Returns whether its panels fill rows of a chosen length. */
    public boolean wrapsPanels() {
        return switch (this) {
            case CURVES, WHISKERS, PANELS -> true;
            case TRIANGLE, RECTANGLE, SCATTER_3D, CORRELATIONS -> false;
        };
    }

    /** Returns whether the user may choose the height of a panel over its width. */
    public boolean hasFreeAspect() {
        return switch (this) {
            case CURVES, RECTANGLE, PANELS -> true;
            case TRIANGLE, SCATTER_3D, WHISKERS, CORRELATIONS -> false;
        };
    }

    /** Returns whether it is seen from a chosen direction. Such a figure draws only samples. */
    public boolean isThreeDimensional() {
        return switch (this) {
            case SCATTER_3D -> true;
            case TRIANGLE, CURVES, RECTANGLE, WHISKERS, CORRELATIONS, PANELS -> false;
        };
    }

    /** Returns whether it draws densities, and so can show noise bands and brushed samples. */
    public boolean hasDensities() {
        return hasCurves() || hasContours();
    }

    /** Returns whether it is a grid of panels, each of which is a figure of another kind. */
    public boolean isComposed() {
        return this == PANELS;
    }
}
