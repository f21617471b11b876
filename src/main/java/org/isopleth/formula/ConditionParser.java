package org.isopleth.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/**
 * Parses a condition by recursive descent. A "not" is moved down to the comparisons by De Morgan's laws, so a
 * comparison with NaN is false whether or not it is negated.
 *
 * <pre>
 * any  = all {"or" all}
 * all  = term {"and" term}
 * term = "not" term | "(" any ")" | formula relation formula {relation formula}
 * </pre>
 */
record ConditionParser(FormulaParser parser) {
    private static final Pattern OR = Pattern.compile("(?i)or\\b|\\|\\|?");
    private static final Pattern AND = Pattern.compile("(?i)and\\b|&&?");
    private static final Pattern NOT = Pattern.compile("(?i)not\\b");
    private static final Pattern RELATION = Pattern.compile("[<>=!]=|[<>=≤≥≠]");

    Condition any(boolean negated) {
        return joined(OR, negated, () -> joined(AND, !negated, () -> parser.nested(() -> term(negated))));
    }

    private Condition joined(Pattern word, boolean all, Supplier<Condition> part) {
        List<Condition> parts = new ArrayList<>(List.of(part.get()));
        while (parser.take(word) != null) {
            parts.add(part.get());
        }
        return parts.size() == 1 ? parts.get(0) : new Condition.Joined(all, List.copyOf(parts));
    }

    private Condition term(boolean negated) {
        if (parser.take(NOT) != null) {
            return parser.nested(() -> term(!negated));
        }
        if (parser.acceptBracketAround(RELATION)) {
            Condition inner = any(negated);
            parser.close();
            return inner;
        }
        List<Condition> comparisons = new ArrayList<>();
        Formula left = parser.formula();
        for (String symbol = parser.take(RELATION); symbol != null; symbol = parser.take(RELATION)) {
            Formula right = parser.formula();
            comparisons.add(compare(left, symbol, right, negated));
            left = right;
        }
        if (comparisons.isEmpty()) {
            throw parser.expected("a comparison such as < or >");
        }
        return new Condition.Joined(!negated, List.copyOf(comparisons));
    }

    private static Condition compare(Formula left, String symbol, Formula right, boolean negated) {
        if (symbol.matches("==?|!=|≠")) {
            boolean equal = symbol.startsWith("=") != negated;
            return new Condition.Comparison(
                    left.minus(right), equal ? Condition.Relation.EQUAL : Condition.Relation.UNEQUAL);
        }
        boolean leftIsGreater = symbol.matches(">=?|≥") != negated;
        boolean strict = symbol.matches("[<>]") != negated;
        return new Condition.Comparison(
                leftIsGreater ? left.minus(right) : right.minus(left),
                strict ? Condition.Relation.ABOVE : Condition.Relation.AT_LEAST);
    }
}
