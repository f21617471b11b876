package org.isopleth.spec;

import org.isopleth.core.BadInputException;
import org.isopleth.core.Numbers;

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
    FOREST,
    FUNCTION,
    CORRELATIONS,
    PANELS;

    /** Returns the fewest parameters with which it can be drawn. */
    public int minParameters() {
        return switch (this) {
            case TRIANGLE, CURVES, WHISKERS, PANELS, FOREST, FUNCTION -> 1;
            case RECTANGLE, CORRELATIONS -> 2;
            case SCATTER_3D -> 3;
        };
    }

    /** Returns whether it has panels of 1D densities. */
    public boolean hasCurves() {
        return switch (this) {
            case TRIANGLE, CURVES -> true;
            case RECTANGLE, SCATTER_3D, WHISKERS, CORRELATIONS, PANELS, FOREST, FUNCTION -> false;
        };
    }

    /** Returns whether it has panels of 2D densities. */
    public boolean hasContours() {
        return switch (this) {
            case TRIANGLE, RECTANGLE -> true;
            case CURVES, SCATTER_3D, WHISKERS, CORRELATIONS, PANELS, FOREST, FUNCTION -> false;
        };
    }

    /** Returns whether it draws the limits themselves, and so always says what kind they are. */
    public boolean hasWhiskers() {
        return switch (this) {
            case WHISKERS, FOREST -> true;
            case TRIANGLE, CURVES, RECTANGLE, SCATTER_3D, CORRELATIONS, PANELS, FUNCTION -> false;
        };
    }

    /** Returns whether it shows parameters against one another, so that points can be coloured. */
    public boolean hasPairs() {
        return switch (this) {
            case TRIANGLE, RECTANGLE, SCATTER_3D -> true;
            case CURVES, WHISKERS, CORRELATIONS, PANELS, FOREST, FUNCTION -> false;
        };
    }

    /** Returns whether its panels have plain parameter axes, which can carry marks and be zoomed. */
    public boolean hasFlatAxes() {
        return switch (this) {
            case TRIANGLE, CURVES, RECTANGLE, WHISKERS, FOREST, FUNCTION -> true;
            case SCATTER_3D, CORRELATIONS, PANELS -> false;
        };
    }

    /** Returns whether a second list of parameters goes up the side. */
    public boolean hasRowParameters() {
        return switch (this) {
            case RECTANGLE -> true;
            case TRIANGLE, CURVES, SCATTER_3D, WHISKERS, CORRELATIONS, PANELS, FOREST, FUNCTION -> false;
        };
    }

    /** Returns whether some datasets can be drawn above the diagonal and the others below it. */
    public boolean hasUpperHalf() {
        return switch (this) {
            case TRIANGLE -> true;
            case CURVES, RECTANGLE, SCATTER_3D, WHISKERS, CORRELATIONS, PANELS, FOREST, FUNCTION -> false;
        };
    }

    /** Returns whether its panels fill rows of a chosen length. */
    public boolean wrapsPanels() {
        return switch (this) {
            case CURVES, WHISKERS, PANELS, FOREST -> true;
            case TRIANGLE, RECTANGLE, SCATTER_3D, CORRELATIONS, FUNCTION -> false;
        };
    }

    /** Returns whether the user may choose the height of a panel over its width. */
    public boolean hasFreeAspect() {
        return switch (this) {
            case CURVES, RECTANGLE, PANELS, FUNCTION -> true;
            case TRIANGLE, SCATTER_3D, WHISKERS, CORRELATIONS, FOREST -> false;
        };
    }

    /** Returns whether it is seen from a chosen direction. Such a figure draws only samples. */
    public boolean isThreeDimensional() {
        return switch (this) {
            case SCATTER_3D -> true;
            case TRIANGLE, CURVES, RECTANGLE, WHISKERS, CORRELATIONS, PANELS, FOREST, FUNCTION -> false;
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

    /** Returns whether it has a row for each parameter, all on the one axis {@link FigureOptions#VALUE_AXIS}. */
    public boolean hasSharedAxis() {
        return this == FOREST;
    }

    /** Returns whether it draws a formula over a variable, on the axis {@link FigureOptions#FUNCTION_AXIS}. */
    public boolean hasFunction() {
        return this == FUNCTION;
    }

    /** Returns whether each of its axes is that of a parameter. */
    public boolean hasParameterAxes() {
        return !hasSharedAxis() && !hasFunction();
    }

    /** Returns the most parameters that it takes. A composed figure only passes them on to its panels. */
    public int maxParameters() {
        return hasParameterAxes() && !isComposed() ? FigureSpec.MAX_PARAMETERS : FigureSpec.MAX_FOREST_PARAMETERS;
    }

    void requireRoomFor(long parameters) {
        if (parameters > maxParameters()) {
            throw new BadInputException(
                    "A figure of this kind has at most " + Numbers.count(maxParameters(), "parameter")
                            + ", not " + parameters + ". Choose fewer"
                            + (parameters > FOREST.maxParameters()
                                    ? ""
                                    : ", or the kind forest, which takes "
                                            + Numbers.count(FOREST.maxParameters(), "parameter")));
        }
    }
}
