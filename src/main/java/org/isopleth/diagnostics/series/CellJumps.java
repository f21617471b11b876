package org.isopleth.diagnostics.series;

/** A sequence that is stored as its jumps: each term is the one before it, plus any jump at its place. */
final class CellJumps {
    private final long length;
    private final long[] places;
    private final double[] sizes;
    private int count;

    /** Makes a sequence of zeros, with room for this many jumps besides one at its start. */
    CellJumps(long length, int maxJumps) {
        this.length = length;
        int room = (int) Math.min(length, maxJumps + 1L);
        places = new long[room];
        sizes = new double[room];
    }

    /** Adds a jump at or after the last place, or at the one before that. A jump beyond the end has no effect. */
    void add(long place, double size) {
        if (place >= length || size == 0) {
            return;
        }
        if (count == 0 || place > places[count - 1]) {
            places[count] = place;
            sizes[count++] = size;
        } else {
            sizes[place == places[count - 1] ? count - 1 : count - 2] += size;
        }
    }

    long length() {
        return length;
    }

    /** Returns about how many pairs of jumps lie within this many places of each other. */
    double pairsWithin(int lags) {
        return (double) count * count * Math.min(1, (double) lags / (double) length);
    }

    LaggedSums.Sequence terms() {
        return new LaggedSums.Sequence() {
            private long place;
            private int next;
            private double level;

            @Override
            public void fill(double[] chunk, int terms) {
                for (int k = 0; k < terms; k++, place++) {
                    if (next < count && places[next] == place) {
                        level += sizes[next++];
                    }
                    chunk[k] = level;
                }
            }
        };
    }

    /**
     * Adds Σ aᵢ aᵢ₊ₖ to the sum for each lag k. The second difference of that sum over k is minus the same sum for the
     * jumps, with a last jump back to zero.
     */
    void addLaggedProducts(double[] sums) {
        double[] ofJumps = new double[sums.length];
        double squares = 0;
        double level = 0;
        for (int one = 0; one < count; one++) {
            level += sizes[one];
            squares += level * level * (double) ((one + 1 < count ? places[one + 1] : length) - places[one]);
            for (int other = one; other < count && places[other] - places[one] < sums.length; other++) {
                ofJumps[(int) (places[other] - places[one])] += sizes[one] * sizes[other];
            }
        }
        ofJumps[0] += level * level;
        for (int one = count - 1; one >= 0 && length - places[one] < sums.length; one--) {
            ofJumps[(int) (length - places[one])] -= level * sizes[one];
        }
        double sum = squares;
        double slope = -ofJumps[0] / 2;
        sums[0] += sum;
        for (int lag = 1; lag < Math.min(sums.length, length); lag++) {
            sum += slope;
            sums[lag] += sum;
            slope -= ofJumps[lag];
        }
    }
}
