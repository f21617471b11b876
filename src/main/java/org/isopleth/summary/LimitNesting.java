package org.isopleth.summary;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.isopleth.summary.Limit.Piece;

/**
 * Makes the region of each level contain those of the lower levels. A rule decides each level on its own, so that a
 * quantile at one level can lie inside an end of the highest-density region at a lower one.
 */
final class LimitNesting {
    private LimitNesting() {}

    /** Returns the indices of the decisions, from the lowest level to the highest. */
    static List<Integer> byLevel(List<LimitDecision> decisions) {
        return IntStream.range(0, decisions.size())
                .boxed()
                .sorted(Comparator.comparingDouble(k -> decisions.get(k).limit().level()))
                .toList();
    }

    /** Returns the decisions with each region widened, where it must be, to contain that of the level below. */
    static List<LimitDecision> widened(List<LimitDecision> decisions, ParameterDistribution distribution) {
        List<LimitDecision> nested = new ArrayList<>(decisions);
        List<Integer> order = byLevel(decisions);
        for (int k = 1; k < order.size(); k++) {
            Limit inner = nested.get(order.get(k - 1)).limit();
            LimitDecision outer = nested.get(order.get(k));
            if (!outer.limit().contains(inner)) {
                Limit wider = union(outer.limit(), inner);
                nested.set(order.get(k), outer.widenedTo(wider, distribution.share(wider.pieces())));
            }
        }
        return List.copyOf(nested);
    }

    private static Limit union(Limit outer, Limit inner) {
        List<Piece> merged = new ArrayList<>();
        List<Piece> all = Stream.concat(outer.pieces().stream(), inner.pieces().stream())
                .sorted(Comparator.comparingDouble(Piece::lower))
                .toList();
        for (Piece piece : all) {
            int last = merged.size() - 1;
            if (last >= 0 && piece.lower() <= merged.get(last).upper()) {
                Piece before = merged.get(last);
                merged.set(last, new Piece(before.lower(), Math.max(before.upper(), piece.upper())));
            } else {
                merged.add(piece);
            }
        }
        Limit union = new Limit(outer.level(), outer.method(), merged);
        return inner.pieces().isEmpty() || union.kind() == Limit.Kind.NONE ? Limit.none(outer.level()) : union;
    }
}
