package org.isopleth.density;

/** The share of each cell that a shaped mask allows. A mask may be slow, so it is probed finely only along its edge. */
public final class MaskShares {
    private static final int SUBDIVISIONS = 8;

    private final GridAxis x;
    private final GridAxis y;
    private final int xMargin;
    private final int yMargin;
    private final double[][] shares;

    /** The margins are the numbers of cells beyond each end of the grid that are also probed. */
    public MaskShares(PriorMask mask, GridAxis x, GridAxis y, int xMargin, int yMargin) {
        this.x = x;
        this.y = y;
        this.xMargin = xMargin;
        this.yMargin = yMargin;
        boolean[][] centres = new boolean[y.cells() + 2 * yMargin][x.cells() + 2 * xMargin];
        for (int row = 0; row < centres.length; row++) {
            for (int column = 0; column < centres[row].length; column++) {
                centres[row][column] = mask.allows(x.valueAt(column - xMargin), y.valueAt(row - yMargin));
            }
        }
        shares = new double[centres.length][centres[0].length];
        for (int row = 0; row < centres.length; row++) {
            for (int column = 0; column < centres[row].length; column++) {
                shares[row][column] = isNearEdge(centres, row, column)
                        ? probed(mask, column - xMargin, row - yMargin)
                        : centres[row][column] ? 1 : 0;
            }
        }
    }

    /**
     * Returns the allowed fraction of the part of a cell that is within the bounds. It is 1 past the margins, where no
     * kernel reaches.
     */
    public double at(int i, int j) {
        int row = j + yMargin;
        int column = i + xMargin;
        return row < 0 || column < 0 || row >= shares.length || column >= shares[0].length ? 1 : shares[row][column];
    }

    private static boolean isNearEdge(boolean[][] centres, int row, int column) {
        for (int j = Math.max(0, row - 1); j <= Math.min(centres.length - 1, row + 1); j++) {
            for (int i = Math.max(0, column - 1); i <= Math.min(centres[j].length - 1, column + 1); i++) {
                if (centres[j][i] != centres[row][column]) {
                    return true;
                }
            }
        }
        return false;
    }

    private double probed(PriorMask mask, int i, int j) {
        int allowed = 0;
        for (int a = 0; a < SUBDIVISIONS; a++) {
            for (int b = 0; b < SUBDIVISIONS; b++) {
                allowed += mask.allows(subdivision(x, i, a), subdivision(y, j, b)) ? 1 : 0;
            }
        }
        return (double) allowed / (SUBDIVISIONS * SUBDIVISIONS);
    }

    private static double subdivision(GridAxis axis, int index, int part) {
        double offset = axis.kind() == GridAxis.Kind.INTEGER ? 0 : (part + 0.5) / SUBDIVISIONS - 0.5;
        if (axis.allowed(index) == 0.5) {
            offset = index == 0 ? Math.abs(offset) : -Math.abs(offset);
        }
        return axis.valueAt(index + offset);
    }
}
