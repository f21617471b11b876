package org.isopleth.summary;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.isopleth.core.BadInputException;
import org.isopleth.latex.Labels;

/**
 * A limit as a paper gives it, such as {@code 73.3 +1.7 -1.8} or {@code < 0.12 (95%)}. Its digits are kept as they were
 * typed. It is one interval and no distribution, so it gives nothing at any other level.
 *
 * @param latex its numbers, without its level
 * @param centre NaN for a one-tail limit
 * @param ends one of them is infinite for a one-tail limit
 * @param percent its level, as typed; empty if none was
 */
public record PublishedValue(String typed, String latex, double centre, Limit.Piece ends, String percent) {
    public static final String FORMS = "73.04 +- 1.04, 73.3 +1.7 -1.8, < 0.12 (95%) or > 3.2";

    private static final int LONGEST = 120;

    /** Errors with no level are 1σ, as is the custom. */
    private static final double USUAL_LEVEL = 0.68;

    /** 68.3% and 95.4% are the levels that others call 68% and 95%. */
    private static final double ROUNDED_LEVELS = 0.0046;

    private static final String SIZE = "((?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][+-]?\\d{1,3})?+)";
    private static final String SIGNED = "([+-]?+" + SIZE.substring(1);
    private static final Pattern LEVEL = Pattern.compile(
            "(?i)(?:,? ?\\(|,? at |, ?| )(\\d{1,2}(?:\\.\\d{1,6})?) ?%(?: ?c\\.? ?[li]\\.?)?\\)?(?: ?c\\.? ?[li]\\.?)?$");
    private static final Pattern POWER = Pattern.compile(
            "\\((.+)\\) ?(?:[eE]|[×x*] ?10\\^)([+-]?\\d{1,3})|([<>≤≥].+?) ?[×x*] ?10\\^([+-]?\\d{1,3})");
    private static final Pattern OWN_POWER = Pattern.compile("(?<=\\d) ?× ?10\\^([+-]?\\d{1,3})");
    private static final Pattern SYMMETRIC = Pattern.compile(SIGNED + " ?± ?" + SIZE);
    private static final Pattern UP_FIRST = Pattern.compile(SIGNED + "[ ^]*+\\+ ?" + SIZE + "[ _/]*+- ?" + SIZE);
    private static final Pattern DOWN_FIRST = Pattern.compile(SIGNED + "[ _]*+- ?" + SIZE + "[ ^/]*+\\+ ?" + SIZE);
    private static final Pattern ONE_TAIL = Pattern.compile("([<>≤≥]) ?" + SIGNED);
    private static final Pattern WRITTEN_POWER =
            Pattern.compile("\\\\left\\((.+)\\\\right\\)\\\\cdot 10\\^\\{(-?\\d+)}");
    private static final Pattern WRITTEN_NUMBER = Pattern.compile("([\\d.]+)(?:\\\\cdot 10\\^\\{(-?\\d+)})?");

    /** Reads a value, or throws {@link BadInputException} with the forms that it may have. */
    public static PublishedValue parse(String typed) {
        return read(typed).orElseThrow(() -> {
            boolean twoErrors = typed.length() <= LONGEST && plain(typed).matches(".*±.*±.*");
            return new BadInputException("\"" + Labels.shortened(typed.strip(), 40) + "\" is not understood. "
                    + (twoErrors ? "Combine its errors into one" : "Write it, with no unit, as in " + FORMS));
        });
    }

    public static Optional<PublishedValue> read(String typed) {
        if (typed.length() > LONGEST) {
            return Optional.empty();
        }
        String text = plain(typed);
        Matcher level = LEVEL.matcher(text);
        String percent = level.find() ? level.group(1) : "";
        String rest =
                percent.isEmpty() ? text : text.substring(0, level.start()).strip();
        Matcher power = POWER.matcher(rest);
        int first = power.matches() ? power.group(1) != null ? 1 : 3 : 0;
        var reader = new Reader(typed.strip(), percent, first == 0 ? 0 : Integer.parseInt(power.group(first + 1)));
        return reader.read(first == 0 ? rest : power.group(first).strip())
                .filter(value -> value.level().orElse(1.0) > 0)
                .filter(PublishedValue::canBeDrawn);
    }

    /** Returns the text without its LaTeX, and with one spelling of each sign. */
    public static String plain(String typed) {
        String text = typed.replaceAll("\\\\[hv]?phantom\\{[^{}]*}|\\*\\*", "")
                .replace("\\\\", " ")
                .replaceAll("\\\\[,;:! ]|\\\\q?quad|[~\\s\\p{Zs}]", " ")
                .replaceAll("[−–‐‑]", "-")
                .replaceAll(
                        "\\\\(left|right|math(rm|bf)|text(rm|bf|it)?|emph|rm|bf|bm|boldmath|boldsymbol|substack)(?![a-zA-Z])|[${}]",
                        "")
                .replaceAll("\\\\pm|\\+ ?/? ?-", "±")
                .replaceAll("\\\\times|\\\\cdot|·", "×")
                .replaceAll("\\\\leq?|<=", "≤")
                .replaceAll("\\\\geq?|>=", "≥")
                .replace("\\lt", "<")
                .replace("\\gt", ">")
                .replace("\\%", "%")
                .replaceAll(" +", " ")
                .replace("(no level given)", "")
                .replaceFirst("^([^<>≤≥]+)\\(1 ?(σ|\\\\sigma)\\)", "$1")
                .strip();
        // One power of ten may be meant for the whole value. If there are more, each belongs to its own number.
        return OWN_POWER.matcher(text).results().count() > 1
                ? OWN_POWER.matcher(text).replaceAll("e$1")
                : text;
    }

    private boolean canBeDrawn() {
        return isTwoTail()
                ? Double.isFinite(ends.upper() - ends.lower()) && ends.lower() < ends.upper()
                : Double.isFinite(ends.lower()) || Double.isFinite(ends.upper());
    }

    /** Reads the numbers of a value, once its level and any power of ten have been taken off. */
    private record Reader(String typed, String percent, int exponent) {
        Optional<PublishedValue> read(String text) {
            Matcher parts = SYMMETRIC.matcher(text);
            if (parts.matches()) {
                return twoTail(parts, 2, 2, tex(parts.group(1)) + "\\pm " + tex(parts.group(2)));
            }
            for (int above : List.of(2, 3)) {
                parts = (above == 2 ? UP_FIRST : DOWN_FIRST).matcher(text);
                if (parts.matches()) {
                    String centre = tex(parts.group(1));
                    String errors = "^{+" + tex(parts.group(above)) + "}_{-" + tex(parts.group(5 - above)) + "}";
                    return twoTail(
                            parts, 5 - above, above, (centre.contains("^") ? "{" + centre + "}" : centre) + errors);
                }
            }
            parts = ONE_TAIL.matcher(text);
            return parts.matches() ? Optional.of(oneTail(parts.group(1), parts.group(2))) : Optional.empty();
        }

        private Optional<PublishedValue> twoTail(Matcher parts, int below, int above, String latex) {
            var centre = new BigDecimal(parts.group(1));
            var ends = new Limit.Piece(
                    scaled(centre.subtract(new BigDecimal(parts.group(below)))),
                    scaled(centre.add(new BigDecimal(parts.group(above)))));
            String whole = exponent == 0 ? latex : "\\left(" + latex + "\\right)" + power();
            return Optional.of(new PublishedValue(typed, whole, scaled(centre), ends, percent));
        }

        private PublishedValue oneTail(String sign, String number) {
            double end = scaled(new BigDecimal(number));
            return new PublishedValue(
                    typed,
                    sign.replace("≤", "\\leq").replace("≥", "\\geq") + " " + tex(number) + power(),
                    Double.NaN,
                    "<≤".contains(sign)
                            ? new Limit.Piece(Double.NEGATIVE_INFINITY, end)
                            : new Limit.Piece(end, Double.POSITIVE_INFINITY),
                    percent);
        }

        private double scaled(BigDecimal number) {
            return number.scaleByPowerOfTen(exponent).doubleValue();
        }

        private String power() {
            return exponent == 0 ? "" : "\\cdot 10^{" + exponent + "}";
        }

        private static String tex(String number) {
            return number.replaceFirst("[eE]\\+?(-?)0*(\\d+)", "\\\\cdot 10^{$1$2}");
        }
    }

    /** Returns the value times a power of ten. Only the decimal points move, so it keeps the digits that were typed. */
    public PublishedValue times(int power) {
        if (power == 0) {
            return this;
        }
        Matcher shared = WRITTEN_POWER.matcher(latex);
        int moved = power + (shared.matches() ? Integer.parseInt(shared.group(2)) : 0);
        String scaled = WRITTEN_NUMBER
                .matcher(shared.matches() ? shared.group(1) : latex)
                .replaceAll(number -> new BigDecimal(number.group(1))
                        .scaleByPowerOfTen(moved + (number.group(2) == null ? 0 : Integer.parseInt(number.group(2))))
                        .toPlainString());
        return new PublishedValue(
                typed,
                scaled,
                Rounding.times(centre, power),
                limit().times(power).pieces().get(0),
                percent);
    }

    public boolean isTwoTail() {
        return !Double.isNaN(centre);
    }

    /** Returns the probability inside. It is empty for a one-tail limit that states none, since there is no custom. */
    public Optional<Double> level() {
        return percent.isEmpty()
                ? Optional.of(USUAL_LEVEL).filter(unused -> isTwoTail())
                : Optional.of(new BigDecimal(percent).movePointLeft(2).doubleValue());
    }

    /** Returns the index of its level among these, if it is one of them. */
    public OptionalInt placeAmong(List<Double> levels) {
        double own = level().orElse(Double.NaN);
        return IntStream.range(0, levels.size())
                .filter(k -> Math.abs(levels.get(k) - own) <= Math.min(ROUNDED_LEVELS, (1 - own) / 9))
                .findFirst();
    }

    /** Returns it as LaTeX, for a place that has numbers at these levels. It names its level unless that goes without saying. */
    public String latexAmong(List<Double> levels) {
        if (!percent.isEmpty()) {
            return latex + "\\;(" + percent + "\\%)";
        }
        if (!isTwoTail()) {
            return latex + "\\;\\mathrm{(no\\ level\\ given)}";
        }
        return placeAmong(levels).isPresent() ? latex : latex + "\\;(1\\sigma)";
    }

    /** Returns it as a limit, whose level is NaN if it has none. */
    public Limit limit() {
        return new Limit(level().orElse(Double.NaN), Limit.Method.NONE, List.of(ends));
    }
}
