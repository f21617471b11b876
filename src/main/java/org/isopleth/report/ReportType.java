package org.isopleth.report;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.isopleth.report.json.JsonType;

/**
 * The declaration of a report. Once it is listed in {@code ReportTypes}, it has a command, a page of help, a route of
 * the HTTP API and an OpenAPI schema.
 *
 * @param name of both the command and the route
 * @param summary one line for the help and for OpenAPI
 * @param jsonType called only when JSON or a schema is wanted, so that other commands do not load it
 */
public record ReportType<R extends Report>(
        String name,
        String summary,
        Input input,
        Names names,
        List<Switch> switches,
        List<Field> fields,
        Function<ReportRequest, R> compute,
        Supplier<JsonType<R>> jsonType) {

    /** Declares a report that takes no texts. */
    public ReportType(
            String name,
            String summary,
            Input input,
            Names names,
            List<Switch> switches,
            Function<ReportRequest, R> compute,
            Supplier<JsonType<R>> jsonType) {
        this(name, summary, input, names, switches, List.of(), compute, jsonType);
    }

    /** The runs that a report takes. */
    public enum Input {
        /** One run, to which no edit applies. */
        UNEDITED_RUN,
        ONE_RUN,
        /** Two runs, with their parameters matched by name. */
        TWO_RUNS,
        /** One run or more, with their parameters matched by name. */
        SEVERAL_RUNS;

        public boolean takesMany() {
            return this == TWO_RUNS || this == SEVERAL_RUNS;
        }
    }

    /**
     * The parameter names that a report takes.
     *
     * @param maxOnServer the most that the HTTP API accepts, since one request must not fill a shared server
     */
    public record Names(Form form, int maxOnServer) {
        public static final Names NONE = unlimited(Form.NONE);

        public static Names unlimited(Form form) {
            return new Names(form, Integer.MAX_VALUE);
        }
    }

    public enum Form {
        NONE,
        /** Any number. The report chooses if none is given. */
        OPTIONAL,
        TWO_OR_MORE,
        /** One or more, each a name or a pair written as x:y. */
        NAMES_OR_PAIRS
    }

    /** A choice that is off by default: {@code --name} on the command line, and {@code name=true} in a query. */
    public record Switch(String name, String help) {}

    /**
     * A text that a report takes: {@code --name VALUE} on the command line, and {@code name=VALUE} in a query.
     *
     * @param value what stands for it in the usage
     * @param required whether it must be given. On the command line it then follows the run, with no {@code --name}
     * @param namesRun whether it names a further run, which {@link ReportRequest#run} gives opened
     */
    public record Field(String name, String value, String help, boolean required, boolean namesRun) {
        public Field(String name, String value, String help, boolean required) {
            this(name, value, help, required, false);
        }

        /** Declares a further run, for a report that takes more than one. */
        public static Field ofRun(String name, String help) {
            return new Field(name, "ROOT", help, false, true);
        }
    }

    /** Returns the fields that name a further run and were given, in the order in which those runs are opened. */
    public List<Field> furtherRuns(Map<Field, String> given) {
        return fields.stream()
                .filter(field -> field.namesRun() && given.containsKey(field))
                .toList();
    }
}
