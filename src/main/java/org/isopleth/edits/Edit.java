package org.isopleth.edits;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Numbers;
import org.isopleth.formula.Condition;
import org.isopleth.formula.Formula;
import org.isopleth.samples.PriorRange;

/**
 * One step in the editing of a run, checked as far as it can be without the samples.
 *
 * @param fields the text of each field by its key, never blank. The fields of a combine step may also be settings of
 *     the other run
 */
public record Edit(Kind kind, Map<String, String> fields) {
    public static final int MAX_STEPS = 100;

    public static final String NAME = "name";
    public static final String FORMULA = "formula";
    public static final String CONDITION = "condition";
    public static final String LABEL = "label";
    public static final String BOUNDS = "bounds";
    public static final String PERIOD = "period";
    public static final String AS = "as";
    public static final String MEAN = "mean";
    public static final String SD = "sd";
    public static final String POWER = "power";
    public static final String EVERY = "every";
    public static final String ROWS = "rows";
    public static final String SMOOTH = "smooth";
    public static final String CHAINS = "chains";
    public static final String SOURCE = "source";
    public static final String TO = "to";
    /** The key for the fingerprint that the other run of a combine step had when its figure was exported. */
    public static final String FINGERPRINT = "fingerprint";

    /** The name for minus the log-posterior in a formula, unless a parameter has this name. */
    public static final String MINUS_LOG_POSTERIOR = "minuslogpost";

    /** The quantities that the formula of a reweighting may give. */
    public static final List<String> FACTORS = List.of("chi2", "lnL", "weight");

    private static final int MAX_NAME_LENGTH = 200;

    public enum Kind {
        DERIVE("{name} = {formula}", List.of(LABEL, Edit.BOUNDS), "derive S8 = sigma8*(omegam/0.3)^0.5; label = S_8"),
        PRIOR("{formula} = {mean} +- {sd}", List.of(SMOOTH), "prior H0 = 68 +- 1"),
        REWEIGHT("{as} = {formula}", List.of(SMOOTH), "reweight chi2 = ((H0 - 68)/1)^2"),
        COOL("{power}", List.of(SMOOTH), "cool 0.8"),
        CUT("{condition}", List.of(), "cut w + wa < 0 and mnu > 0.06"),
        THIN("{every}", List.of(), "thin 10"),
        RESAMPLE("", List.of(ROWS), "resample; rows = 1000"),
        SAMPLE_PRIOR("", List.of(), "sample-prior"),
        DROP_CHAINS("{chains}", List.of(), "drop-chains 2 3"),
        COMBINE("{source}", List.of(), "combine chains/rerun; ignore_rows = 0.1"),
        RENAME("{name} {to}", List.of(), "rename param1 H0"),
        RELABEL("{name} {label}", List.of(), "relabel H0 H_0"),
        BOUNDS("{name} {bounds}", List.of(), "bounds phi 0 360 periodic"),
        WRAP("{name} {period}", List.of(), "wrap phi -180 180");

        private final String template;
        private final List<String> optional;
        private final String example;

        Kind(String template, List<String> optional, String example) {
            this.template = template;
            this.optional = optional;
            this.example = example;
        }

        public static Kind named(String word) {
            return Arrays.stream(values())
                    .filter(kind -> kind.word().equalsIgnoreCase(word))
                    .findFirst()
                    .orElseThrow(() -> new BadInputException("There is no edit named \"" + EditText.brief(word)
                            + "\". There are "
                            + Arrays.stream(values()).map(Kind::word).collect(Collectors.joining(", "))));
        }

        public String word() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }

        public String example() {
            return example;
        }

        public String purpose() {
            return switch (this) {
                case DERIVE -> "Adds a parameter from a formula, perhaps with a label and bounds.";
                case PRIOR -> "Reweights by a Gaussian on a parameter, or on a formula.";
                case REWEIGHT -> "Multiplies each weight by exp(-chi2/2), by exp(lnL), or by the weight given.";
                case COOL -> "Reweights to the posterior raised to a power.";
                case CUT -> "Keeps the samples that meet a condition, whose edge becomes an edge of the prior.";
                case THIN -> "Keeps one step in every N of each chain.";
                case RESAMPLE ->
                    "Draws samples of equal weight, each row at most once: as many as possible, or as many as you"
                            + " ask for.";
                case SAMPLE_PRIOR ->
                    "Turns a nested run into samples of its prior, by weighting its dead points by their volumes.";
                case DROP_CHAINS -> "Leaves out chains, by their numbers.";
                case COMBINE -> "Pools the samples of another run of the same posterior.";
                case RENAME -> "Gives a parameter another name.";
                case RELABEL -> "Gives a parameter a LaTeX label.";
                case BOUNDS -> "Says where the prior ends (N for no bound), or that it is periodic. No sample is cut.";
                case WRAP ->
                    "Makes a parameter periodic between two ends, and moves its values there by whole periods.";
            };
        }

        /** Returns whether the samples are from a different distribution after this kind of step. */
        public boolean changesPosterior() {
            return reweights() || this == CUT || this == SAMPLE_PRIOR;
        }

        /** Returns whether this kind of step multiplies the weights by importance factors. */
        public boolean reweights() {
            return this == PRIOR || this == REWEIGHT || this == COOL;
        }

        String template() {
            return template;
        }

        /** Returns the keys of the fields that a step of this kind must have. */
        public List<String> required() {
            return EditText.keysIn(template);
        }

        boolean takes(String key) {
            return this == COMBINE || required().contains(key) || optional.contains(key);
        }
    }

    public Edit {
        Map<String, String> given = new TreeMap<>(fields);
        given.replaceAll((key, text) -> text.strip());
        given.values().removeIf(String::isEmpty);
        for (String key : given.keySet()) {
            if (!kind.takes(key)) {
                throw new BadInputException(kind.word() + " has no field named " + EditText.brief(key));
            }
        }
        for (String key : kind.required()) {
            if (!given.containsKey(key)) {
                throw new BadInputException(kind.word() + " needs its " + key + ", as in: " + kind.example());
            }
        }
        given.forEach(Edit::check);
        fields = Collections.unmodifiableMap(given);
    }

    public static Edit ofDroppedChains(List<Integer> numbers) {
        return new Edit(
                Kind.DROP_CHAINS,
                Map.of(CHAINS, numbers.stream().map(String::valueOf).collect(Collectors.joining(" "))));
    }

    private static void check(String key, String text) {
        try {
            switch (key) {
                case FORMULA -> Formula.parse(text);
                case CONDITION -> Condition.parse(text);
                case BOUNDS -> rangeIn(text);
                case PERIOD -> require(rangeIn(text).bounds().isClosed(), "two numbers, a period apart");
                case MEAN -> Numbers.parse(text);
                case SD, POWER -> require(Numbers.parse(text) > 0, "a number above 0");
                case SMOOTH -> require(text.matches("(?i)t|true|f|false"), "true or false");
                case EVERY, ROWS -> require(text.matches("[1-9]\\d{0,8}"), "a whole number from 1");
                case CHAINS -> require(text.matches("\\d{1,9}+([\\s,]++\\d{1,9}+)*+"), "the numbers of chains");
                case AS -> require(FACTORS.stream().anyMatch(text::equalsIgnoreCase), "chi2, lnL or weight");
                case NAME, TO -> require(text.matches("[^`\\p{Cntrl}]{1," + MAX_NAME_LENGTH + "}"), "a short name");
                case LABEL -> require(text.length() <= MAX_NAME_LENGTH, "up to " + MAX_NAME_LENGTH + " characters");
                default -> {}
            }
        } catch (IllegalArgumentException expected) {
            throw new BadInputException(
                    "\"" + EditText.brief(text) + "\" is not valid for " + key + ", which needs "
                            + expected.getMessage(),
                    expected);
        }
    }

    /** Parses a range whose ends may be formulas in pi, with no spaces in them. */
    private static PriorRange rangeIn(String text) {
        return PriorRange.parse(Arrays.stream(text.split("[\\s,]+", -1))
                .map(word -> word.contains("pi") ? Numbers.exact(valueOf(word)) : word)
                .collect(Collectors.joining(" ")));
    }

    private static double valueOf(String end) {
        String expected = "ends such as -pi, 2*pi or 360";
        try {
            double value = Formula.parse(end).evaluate(name -> Double.NaN);
            require(Double.isFinite(value), expected);
            return value;
        } catch (BadInputException error) {
            throw new IllegalArgumentException(expected, error);
        }
    }

    private static void require(boolean holds, String expected) {
        if (!holds) {
            throw new IllegalArgumentException(expected);
        }
    }

    /** Returns the text of a field, or an empty string if it is not given. */
    public String get(String key) {
        return fields.getOrDefault(key, "");
    }

    /** Returns whether the largest factors of a reweighting are smoothed by a Pareto fit. */
    public boolean isSmoothed() {
        return kind.reweights() && get(SMOOTH).matches("(?i)t|true");
    }

    PriorRange range(String key) {
        return rangeIn(get(key));
    }

    double number(String key) {
        return Numbers.parse(get(key));
    }

    /** Returns the fields that are not part of the step's short form. */
    public Map<String, String> extras() {
        Map<String, String> extras = new TreeMap<>(fields);
        kind.required().forEach(extras::remove);
        return extras;
    }

    /** Returns the settings of the other run of a combine step. */
    public Map<String, String> settings() {
        Map<String, String> settings = extras();
        settings.remove(FINGERPRINT);
        return settings;
    }

    /** Returns a copy with one field changed. A blank text removes the field. */
    public Edit with(String key, String text) {
        Map<String, String> changed = new TreeMap<>(fields);
        changed.put(key, text);
        return new Edit(kind, changed);
    }
}
