package org.isopleth.spec;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.isopleth.core.BadInputException;
import org.isopleth.edits.Edit;
import org.isopleth.edits.EditText;

/**
 * Applies edits as {@code --edit} and the API's {@code edit} give them. Each is for every run, unless it starts with the
 * number of one, as in "2: thin 10".
 */
public final class EditLines {
    private static final Pattern OF_ONE_RUN = Pattern.compile("(?s)\\s*(\\d{1,6})\\s*:(.*)");

    private EditLines() {}

    /**
     * Returns the spec with these edits after any that it has.
     *
     * @param refusal makes the exception for a line that names no run
     */
    public static FigureSpec apply(FigureSpec base, List<String> lines, Function<String, BadInputException> refusal) {
        return base.withDatasets(apply(base.datasets(), lines, refusal));
    }

    public static List<DatasetSpec> apply(
            List<DatasetSpec> base, List<String> lines, Function<String, BadInputException> refusal) {
        List<DatasetSpec> datasets = new ArrayList<>(base);
        for (String line : lines) {
            Matcher ofOne = OF_ONE_RUN.matcher(line);
            Edit edit = EditText.parse(ofOne.matches() ? ofOne.group(2) : line);
            List<Integer> runs = IntStream.range(0, base.size())
                    .filter(index -> base.get(index).isSampled())
                    .filter(index -> !ofOne.matches() || index + 1 == Integer.parseInt(ofOne.group(1)))
                    .boxed()
                    .toList();
            if (runs.isEmpty()) {
                throw refusal.apply("There is no such run for the edit " + line);
            }
            for (int run : runs) {
                datasets.set(run, datasets.get(run).withEdit(edit));
            }
        }
        return datasets;
    }
}
