package org.isopleth.spec;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.isopleth.core.BadInputException;

/** Applies matches by hand as {@code --match} gives them: "2:sigma8=s8_z0", or "2:sigma8=" to undo a match. */
public final class MatchLines {
    private static final Pattern LINE = Pattern.compile("\\s*(\\d{1,6})\\s*:([^=]*[^=\\s][^=]*)=(.*)");

    private MatchLines() {}

    /**
     * Returns the spec with these matches added to its datasets' {@code names}.
     *
     * @param refusal makes the exception for a line that cannot be read
     */
    public static FigureSpec apply(FigureSpec base, List<String> lines, Function<String, BadInputException> refusal) {
        return base.withDatasets(apply(base.datasets(), lines, refusal));
    }

    public static List<DatasetSpec> apply(
            List<DatasetSpec> base, List<String> lines, Function<String, BadInputException> refusal) {
        List<DatasetSpec> datasets = new ArrayList<>(base);
        for (String line : lines) {
            Matcher parts = LINE.matcher(line);
            int run = parts.matches() ? Integer.parseInt(parts.group(1)) : 0;
            if (run < 1 || run > base.size()) {
                throw refusal.apply("--match needs the number of a run from 1 to "
                        + base.size() + ", the common name and the run's own, as in 2:sigma8=s8, not "
                        + line);
            }
            datasets.set(
                    run - 1,
                    withMatch(
                            datasets.get(run - 1),
                            parts.group(2).strip(),
                            parts.group(3).strip()));
        }
        return datasets;
    }

    /** Returns the dataset with this match, in place of any other for either name. An empty own name says it has none. */
    public static DatasetSpec withMatch(DatasetSpec dataset, String name, String own) {
        Map<String, String> names = new HashMap<>(dataset.names());
        names.values().removeIf(other -> !own.isEmpty() && other.equals(own));
        names.put(name, own);
        return dataset.withNames(names);
    }
}
