package org.isopleth.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.isopleth.samples.BadInputException;
import org.isopleth.samples.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Turns the text of a formula into steps.
 *
 * <pre>
 * sum     = product {("+" | "-") product}
 * product = signed {("*" | "/") signed}
 * signed  = ("-" | "+") signed | operand [("^" | "**") signed]
 * operand = number | name | "`" any name "`" | function "(" sum {"," sum} ")" | "(" sum ")"
 * </pre>
 */
final class Parser {
    private static final int MOST_CHARACTERS = 10_000;
    private static final int MOST_DEPTH = 100;
    private static final Pattern NUMBER = Pattern.compile("(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?");
    private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\d_.]*+(\\[[\\d,]++])?");

    private final String text;
    private final List<Step> steps = new ArrayList<>();
    private int at;
    private int depth;

    Parser(String text) {
        this.text = text;
    }

    List<Step> parse() {
        if (text.length() > MOST_CHARACTERS) {
            throw new BadInputException("The formula is longer than " + Numbers.count(MOST_CHARACTERS, "character")
                    + ", which is the limit");
        }
        sum();
        if (at < text.length()) {
            throw expected("an operator such as *");
        }
        return steps;
    }

    private void sum() {
        product();
        while (sees("+") || sees("-")) {
            boolean adds = text.charAt(at++) == '+';
            product();
            steps.add(new Step.Binary(adds ? (a, b) -> a + b : (a, b) -> a - b));
        }
    }

    private void product() {
        signed();
        while (sees("*") || sees("/")) {
            boolean multiplies = text.charAt(at++) == '*';
            signed();
            steps.add(new Step.Binary(multiplies ? (a, b) -> a * b : (a, b) -> a / b));
        }
    }

    /** Every recursion passes through here. */
    private void signed() {
        if (depth++ > MOST_DEPTH) {
            throw fault(at, "it is nested more than " + MOST_DEPTH + " deep, which is the limit");
        }
        if (takes("-")) {
            signed();
            steps.add(new Step.Unary(value -> -value));
        } else if (takes("+")) {
            signed();
        } else {
            operand();
            if (takes("^") || takes("**")) {
                signed();
                steps.add(new Step.Binary(StrictMath::pow));
            }
        }
        depth--;
    }

    private void operand() {
        if (takes("(")) {
            sum();
            close();
            return;
        }
        int start = at;
        String number = take(NUMBER);
        if (number != null) {
            double value = Double.parseDouble(number);
            if (Double.isInfinite(value)) {
                throw fault(start, "the number is too large");
            }
            steps.add(new Step.Constant(value));
        } else if (takes("`")) {
            quotedName(start);
        } else {
            nameOrCall(start);
        }
    }

    private void quotedName(int start) {
        int end = text.indexOf('`', at);
        if (end <= at) {
            throw fault(start, end < 0 ? "the backquote is not closed" : "there is no name between the backquotes");
        }
        steps.add(new Step.Name(text.substring(at, end)));
        at = end + 1;
    }

    private void nameOrCall(int start) {
        String name = take(NAME);
        if (name == null) {
            throw expected("a number, a name or (");
        }
        if (takes("(")) {
            call(name, start);
        } else {
            steps.add(name.equals("pi") ? new Step.Constant(Math.PI) : new Step.Name(name));
        }
    }

    private void call(String name, int start) {
        Step function = Functions.named(name);
        if (function == null) {
            throw fault(
                    start,
                    "there is no function named " + name + ". There are " + String.join(", ", Functions.names()));
        }
        int arguments = 0;
        do {
            sum();
            arguments++;
        } while (takes(","));
        close();
        int needed = function instanceof Step.Unary ? 1 : 2;
        if (arguments < needed || (arguments > needed && !Functions.takesMore(name))) {
            throw fault(start, name + " needs " + Numbers.count(needed, "argument") + ", not " + arguments);
        }
        for (int used = needed; used <= arguments; used++) {
            steps.add(function);
        }
    }

    private void close() {
        if (!takes(")")) {
            throw expected("an operator or )");
        }
    }

    /** Moves past any white space. */
    private boolean sees(String symbol) {
        while (at < text.length()
                && (Character.isWhitespace(text.charAt(at)) || Character.isSpaceChar(text.charAt(at)))) {
            at++;
        }
        return text.startsWith(symbol, at);
    }

    private boolean takes(String symbol) {
        boolean seen = sees(symbol);
        at += seen ? symbol.length() : 0;
        return seen;
    }

    private @Nullable String take(Pattern pattern) {
        Matcher matcher = pattern.matcher(text).region(at, text.length());
        if (!matcher.lookingAt()) {
            return null;
        }
        at = matcher.end();
        return matcher.group();
    }

    private BadInputException expected(String what) {
        String found = at == text.length() ? "the end" : "\"" + Character.toString(text.codePointAt(at)) + "\"";
        return fault(at, "expected " + what + " but found " + found);
    }

    private BadInputException fault(int index, String cause) {
        return new BadInputException(
                "In the formula, at character " + (text.codePointCount(0, index) + 1) + ": " + cause);
    }
}
