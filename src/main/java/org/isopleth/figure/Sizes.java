package org.isopleth.figure;

/** The side of a panel and the sizes of text, in points. */
record Sizes(double panel, double labelFont, double tickFont) {
    private static final double PAGE = 460;

    /** Up to six parameters fill the width of a page; more keep their size and make the figure larger. */
    static Sizes forParameters(int count) {
        double panel = Math.rint(Math.max(76, Math.min(190, PAGE / count)));
        double growth = Math.pow(panel / 76, 0.25);
        return new Sizes(panel, 11 * growth, 7.5 * growth);
    }
}
