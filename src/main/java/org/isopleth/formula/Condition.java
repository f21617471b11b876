package org.isopleth.formula;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;

/** A condition on named values: comparisons of formulas, joined by "and", "or" and "not". */
public sealed interface Condition {
    enum Relation {
        ABOVE,
        AT_LEAST,
        EQUAL,
        UNEQUAL;

        /** Returns whether the relation holds between this margin and 0. It never holds for NaN. */
        public boolean holdsFor(double margin) {
            return switch (this) {
                case ABOVE -> margin > 0;
                case AT_LEAST -> margin >= 0;
                case EQUAL -> margin == 0;
                case UNEQUAL -> margin > 0 || margin < 0;
            };
        }
    }

    /** A comparison, stored as the difference of its two sides and the relation of that difference to 0. */
    record Comparison(Formula margin, Relation relation) implements Condition {}

    /** An "and" of the parts if {@code all} is true, and else an "or". */
    record Joined(boolean all, List<Condition> parts) implements Condition {}

    static Condition parse(String text) {
        FormulaParser parser = new FormulaParser(text);
        return parser.requireEnd(new ConditionParser(parser).any(false));
    }

    /** Returns the names in the condition, in the order of their first use. */
    default List<String> names() {
        return this instanceof Joined joined
                ? joined.parts().stream()
                        .flatMap(part -> part.names().stream())
                        .distinct()
                        .toList()
                : ((Comparison) this).margin().names();
    }

    default boolean uses(String name) {
        return names().contains(name);
    }

    /** See {@link Formula#requireNoneHidden}. */
    default void requireNoneHidden(Predicate<String> isParameter) {
        if (this instanceof Joined joined) {
            joined.parts().forEach(part -> part.requireNoneHidden(isParameter));
        } else {
            ((Comparison) this).margin().requireNoneHidden(isParameter);
        }
    }

    default Condition resolved(Formula.NameResolver resolver) {
        if (this instanceof Joined joined) {
            return new Joined(
                    joined.all(),
                    joined.parts().stream().map(part -> part.resolved(resolver)).toList());
        }
        Comparison comparison = (Comparison) this;
        return new Comparison(comparison.margin().resolved(resolver), comparison.relation());
    }

    /** Returns a predicate for the whole condition, given a way to make one for each comparison. */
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
