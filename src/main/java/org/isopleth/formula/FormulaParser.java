package org.isopleth.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Parses a formula into postfix steps, by recursive descent.
 *
 * <pre>
 * sum     = product {("+" | "-") product}
 * product = signed {("*" | "/") signed}
 * signed  = ("-" | "+") signed | operand [("^" | "**") signed]
 * operand = number | name | "`" any name "`" | function "(" sum {"," sum} ")" | "(" sum ")"
 *         | "if(" condition "," sum "," sum ")" | "integral(" sum "," name "," sum "," sum ")"
 * </pre>
 */
final class FormulaParser {
    private static final int MAX_CHARACTERS = 10_000;
    private static final int MAX_DEPTH = 100;
    private static final int MAX_INTEGRAL_DEPTH = 2;
    private static final Pattern NUMBER = Pattern.compile("(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?");
    private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\d_.]*+(\\[[\\d,]++])?");

    private final String text;
    private final List<PostfixStep> steps = new ArrayList<>();
    private int position;
    private int depth;

    FormulaParser(String text) {
        if (text.length() > MAX_CHARACTERS) {
            throw new BadInputException("The formula is longer than " + Numbers.count(MAX_CHARACTERS, "character")
                    + ", which is the limit");
        }
        this.text = text;
    }

    static boolean isPlainName(String name) {
        return NAME.matcher(name).matches() && !name.matches("pi|(?i:and|or|not)");
    }

    /** Parses the longest formula that starts at the current position. */
    Formula formula() {
        int start = steps.size();
        sum();
        List<PostfixStep> own = steps.subList(start, steps.size());
        Formula formula = new Formula(own);
        own.clear();
        return formula;
    }

    /** Returns what was parsed, or throws if any text follows it. */
    <T> T requireEnd(T read) {
        if (position < text.length()) {
            throw expected("an operator such as *");
        }
        return read;
    }

    /** Parses a part that may be nested, and enforces the limit on depth. */
    <T> T nested(Supplier<T> part) {
        descend();
        T read = part.get();
        depth--;
        return read;
    }

    private void descend() {
        if (depth++ > MAX_DEPTH) {
            throw error(position, "it is nested more than " + MAX_DEPTH + " deep, which is the limit");
        }
    }

    /**
     * Consumes an opening bracket only if the pattern occurs before that bracket closes, outside any quoted name and any
     * "if".
     */
    boolean acceptBracketAround(Pattern pattern) {
        if (!lookingAt("(")) {
            return false;
        }
        StringBuilder inside = new StringBuilder();
        int open = 1;
        int openAtIf = 0;
        boolean quoted = false;
        for (int index = position + 1; index < text.length() && open > 0; index++) {
            char next = text.charAt(index);
            quoted ^= next == '`';
            if (!quoted) {
                if (next == '(' && openAtIf == 0 && endsWithIf(inside)) {
                    openAtIf = open;
                }
                open += next == '(' ? 1 : next == ')' ? -1 : 0;
                openAtIf = open == openAtIf ? 0 : openAtIf;
                if (openAtIf == 0 && !Character.isWhitespace(next)) {
                    inside.append(next);
                }
            }
        }
        return pattern.matcher(inside).find() && accept("(");
    }

    private static boolean endsWithIf(StringBuilder text) {
        return text.indexOf(FormulaFunctions.IF, text.length() - FormulaFunctions.IF.length()) >= 0;
    }

    private void sum() {
        product();
        while (lookingAt("+") || lookingAt("-")) {
            boolean adds = text.charAt(position++) == '+';
            product();
            steps.add(new PostfixStep.Binary(adds ? Arithmetic.ADD : Arithmetic.SUBTRACT));
        }
    }

    private void product() {
        signed();
        while (lookingAt("*") || lookingAt("/")) {
            boolean multiplies = text.charAt(position++) == '*';
            signed();
            steps.add(new PostfixStep.Binary(multiplies ? Arithmetic.MULTIPLY : Arithmetic.DIVIDE));
        }
    }

    /** Every recursion within a formula passes through here, so the depth is checked here. */
    private void signed() {
        descend();
        if (accept("-")) {
            signed();
            steps.add(new PostfixStep.Unary(value -> -value));
        } else if (accept("+")) {
            signed();
        } else {
            operand();
            if (accept("^") || accept("**")) {
                signed();
                steps.add(new PostfixStep.Binary(Arithmetic.POWER));
            }
        }
        depth--;
    }

    private void operand() {
        if (accept("(")) {
            sum();
            close();
            return;
        }
        int start = position;
        String number = take(NUMBER);
        if (number != null) {
            double value = Double.parseDouble(number);
            if (Double.isInfinite(value)) {
                throw error(start, "the number is too large");
            }
            steps.add(new PostfixStep.Constant(value));
        } else if (accept("`")) {
            quotedName(start);
        } else {
            nameOrCall(start);
        }
    }

    private void quotedName(int start) {
        int end = text.indexOf('`', position);
        if (end <= position) {
            throw error(start, end < 0 ? "the backquote is not closed" : "there is no name between the backquotes");
        }
        steps.add(new PostfixStep.Name(text.substring(position, end), text.codePointCount(0, start)));
        position = end + 1;
    }

    private void nameOrCall(int start) {
        String name = take(NAME);
        if (name == null) {
            throw expected("a number, a name or (");
        }
        if (accept("(")) {
            switch (name) {
                case FormulaFunctions.IF -> choice();
                case FormulaFunctions.INTEGRAL -> integral(start);
                default -> call(name, start);
            }
        } else {
            steps.add(
                    name.equals("pi")
                            ? new PostfixStep.Constant(Math.PI)
                            : new PostfixStep.Name(name, text.codePointCount(0, start)));
        }
    }

    private void choice() {
        addTruthOf(new ConditionParser(this).any(false));
        for (int branch = 0; branch < 2; branch++) {
            comma("if(condition, a, b)");
            sum();
        }
        close();
        steps.add(new PostfixStep.Choice());
    }

    /** Adds steps whose value is 1 if the condition holds, 0 if it does not, and NaN if it has no answer. */
    private void addTruthOf(Condition condition) {
        if (condition instanceof Condition.Joined joined) {
            double decisive = joined.all() ? 0 : 1;
            addTruthOf(joined.parts().get(0));
            for (Condition part : joined.parts().subList(1, joined.parts().size())) {
                addTruthOf(part);
                steps.add(new PostfixStep.Binary((a, b) -> a == decisive || b == decisive ? decisive : a * b));
            }
        } else if (condition instanceof Condition.Comparison comparison) {
            steps.addAll(comparison.margin().steps());
            steps.add(new PostfixStep.Unary(margin ->
                    Double.isNaN(margin) ? margin : comparison.relation().holdsFor(margin) ? 1 : 0));
        }
    }

    private void integral(int start) {
        String usage = "integral(formula, variable, from, to)";
        Formula integrand = formula();
        comma(usage);
        lookingAt("");
        int place = position;
        String name = take(NAME);
        if (name == null || !isPlainName(name)) {
            throw error(place, "expected the name of a variable, as in " + usage);
        }
        var variable = new PostfixStep.Name(name, text.codePointCount(0, place));
        comma(usage);
        Formula lower = formula();
        comma(usage);
        var integral = new PostfixStep.Integral(integrand.binding(variable), variable, lower, formula());
        close();
        if (new Formula(List.of(integral)).integralDepth() > MAX_INTEGRAL_DEPTH) {
            throw error(start, "integrals are nested more than " + MAX_INTEGRAL_DEPTH + " deep, which is the limit");
        }
        if (!integral.integrand().freeNames().contains(PostfixStep.Integral.boundName(variable))) {
            throw error(
                    place,
                    "the integrand does not use its variable " + name + ". Write it in terms of " + name
                            + ", or multiply a constant by the length of the range");
        }
        steps.add(integral);
    }

    private void comma(String usage) {
        if (!accept(",")) {
            throw expected("a comma, as in " + usage + ",");
        }
    }

    private void call(String name, int start) {
        PostfixStep function = FormulaFunctions.named(name);
        if (function == null) {
            throw error(
                    start,
                    "there is no function named " + name + ". There are "
                            + String.join(", ", FormulaFunctions.names()));
        }
        int arguments = 0;
        do {
            sum();
            arguments++;
        } while (accept(","));
        close();
        int needed = function instanceof PostfixStep.Unary ? 1 : 2;
        if (arguments < needed || (arguments > needed && !FormulaFunctions.isVariadic(name))) {
            throw error(start, name + " needs " + Numbers.count(needed, "argument") + ", not " + arguments);
        }
        for (int used = needed; used <= arguments; used++) {
            steps.add(function);
        }
    }

    void close() {
        if (!accept(")")) {
            throw expected("an operator or )");
        }
    }

    /** Skips any white space, and returns whether the symbol comes next. */
    private boolean lookingAt(String symbol) {
        while (position < text.length()
                && (Character.isWhitespace(text.charAt(position)) || Character.isSpaceChar(text.charAt(position)))) {
            position++;
        }
        return text.startsWith(symbol, position);
    }

    private boolean accept(String symbol) {
        boolean seen = lookingAt(symbol);
        position += seen ? symbol.length() : 0;
        return seen;
    }

    @Nullable
    String take(Pattern pattern) {
        lookingAt("");
        Matcher matcher = pattern.matcher(text).region(position, text.length());
        if (!matcher.lookingAt()) {
            return null;
        }
        position = matcher.end();
        return matcher.group();
    }

    BadInputException expected(String what) {
        String found =
                position == text.length() ? "the end" : "\"" + Character.toString(text.codePointAt(position)) + "\"";
        return error(position, "expected " + what + " but found " + found);
    }

    private BadInputException error(int index, String cause) {
        return new FormulaException(text.codePointCount(0, index), cause);
    }
}
