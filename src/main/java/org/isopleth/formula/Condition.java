package org.isopleth.formula;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;

/** Comparisons of formulas, joined by and, or and not. */
public sealed interface Condition {
    enum Relation {
        ABOVE,
        AT_LEAST,
        EQUAL,
        UNEQUAL;

        /** Never for NaN. */
        public boolean holdsFor(double margin) {
            return switch (this) {
                case ABOVE -> margin > 0;
                case AT_LEAST -> margin >= 0;
                case EQUAL -> margin == 0;
                case UNEQUAL -> margin > 0 || margin < 0;
            };
        }
    }

    /** One side less the other, held against 0. */
    record Comparison(Formula margin, Relation relation) implements Condition {}

    /** It holds if all its parts do; or else, if any does. */
    record Joined(boolean all, List<Condition> parts) implements Condition {}

    static Condition parse(String text) {
        FormulaParser parser = new FormulaParser(text);
        return parser.whole(new ConditionParser(parser).any(false));
    }

    default Condition resolved(Formula.Meanings meanings) {
        if (this instanceof Joined joined) {
            return new Joined(
                    joined.all(),
                    joined.parts().stream().map(part -> part.resolved(meanings)).toList());
        }
        Comparison comparison = (Comparison) this;
        return new Comparison(comparison.margin().resolved(meanings), comparison.relation());
    }

    /** Joins the tests that are made for its comparisons. */
    default <T> Predicate<T> test(Function<Comparison, Predicate<T>> testOf) {
        if (!(this instanceof Joined joined)) {
            return testOf.apply((Comparison) this);
        }
        List<Predicate<T>> tests =
                joined.parts().stream().map(part -> part.test(testOf)).toList();
        return subject -> {
            for (Predicate<T> test : tests) {
                if (test.test(subject) != joined.all()) {
                    return !joined.all();
                }
            }
            return joined.all();
        };
    }
}
