package org.isopleth.cli;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.isopleth.edits.Edit;
import org.isopleth.edits.EditText;
import org.isopleth.spec.FigureSpec;

/** The steps of {@code --edit}. Each is for every run, unless it starts with the number of one, as in "2: thin 10". */
final class EditFlags {
    private static final Pattern OF_ONE_RUN = Pattern.compile("(?s)\\s*(\\d{1,6})\\s*:(.*)");

    private EditFlags() {}

    /** After any that the spec has. */
    static FigureSpec added(FigureSpec base, Arguments arguments) {
        FigureSpec spec = base;
        for (String line : arguments.all(Flags.EDIT)) {
            Matcher ofOne = OF_ONE_RUN.matcher(line);
            Edit edit = EditText.parse(ofOne.matches() ? ofOne.group(2) : line);
            List<Integer> runs = IntStream.range(0, base.datasets().size())
                    .filter(index -> base.datasets().get(index).isSampled())
                    .filter(index -> !ofOne.matches() || index + 1 == Integer.parseInt(ofOne.group(1)))
                    .boxed()
                    .toList();
            if (runs.isEmpty()) {
                throw arguments.misuse("There is no such run for the edit " + line);
            }
            for (int run : runs) {
                spec = spec.withDataset(run, dataset -> dataset.withEdit(edit));
            }
        }
        return spec;
    }
}
