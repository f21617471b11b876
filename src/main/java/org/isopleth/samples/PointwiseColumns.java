package org.isopleth.samples;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Knows by its name a column that holds the log-likelihood of one data point, such as Stan's {@code log_lik[3]}. */
public final class PointwiseColumns {
    /** What the columns from ArviZ's group of that name start with. They are kept as bookkeeping. */
    public static final String GROUP = "log_likelihood.";

    /** How the note on a run starts whose file has that group, if it was not read. */
    public static final String GROUP_NOT_READ = "The group log_likelihood was not read.";

    /** The usual names of the array, the most usual first. */
    public static final List<String> USUAL_NAMES =
            List.of("log_lik", "log_likelihood", "loglik", "log_like", "loglike", "loglikelihood");

    private static final Pattern ELEMENT = Pattern.compile("(?s)(.+?)(?:\\[(.+)]|((?:\\.\\d+)++))");

    private PointwiseColumns() {}

    public static boolean isPointwise(Parameter parameter) {
        return isFromGroup(parameter)
                || (!indexOf(parameter.name()).isEmpty()
                        && USUAL_NAMES.stream().anyMatch(arrayOf(parameter.name())::equalsIgnoreCase));
    }

    /** Returns the parameters without such columns, unless there are no others. */
    public static List<Parameter> withoutAny(List<Parameter> parameters) {
        List<Parameter> others =
                parameters.stream().filter(parameter -> !isPointwise(parameter)).toList();
        return others.isEmpty() ? parameters : others;
    }

    public static boolean isFromGroup(Parameter parameter) {
        return parameter.bookkeeping() && parameter.name().startsWith(GROUP);
    }

    /** Returns {@code y} for {@code y[2,3]} or {@code y.2.3}, and any other name as it is. */
    public static String arrayOf(String name) {
        Matcher element = ELEMENT.matcher(name);
        return element.matches() ? element.group(1) : name;
    }

    /** Returns {@code [2,3]} for {@code y[2,3]} or {@code y.2.3}, and nothing for any other name. */
    public static String indexOf(String name) {
        Matcher element = ELEMENT.matcher(name);
        if (!element.matches()) {
            return "";
        }
        return "["
                + (element.group(2) != null
                        ? element.group(2)
                        : element.group(3).substring(1).replace('.', ',')) + "]";
    }
}
