package org.isopleth.formats;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.isopleth.samples.Parameter;

/** The rules for names and labels that hold in every format. */
final class Parameters {
    private Parameters() {}

    static Parameter unnamed(int index) {
        return Parameter.named("param" + (index + 1));
    }

    static String label(String written) {
        return written.replace("$", "").strip();
    }

    /** Renames each later use of a name to the first of {@code x_2}, {@code x_3}, … that is free. */
    static List<Parameter> withUniqueNames(List<Parameter> parameters, String file, List<String> warnings) {
        Set<String> taken = new HashSet<>();
        for (Parameter parameter : parameters) {
            taken.add(parameter.name());
        }
        Map<String, Integer> lastSuffix = new HashMap<>();
        List<Parameter> unique = new ArrayList<>();
        for (Parameter parameter : parameters) {
            String name = parameter.name();
            if (lastSuffix.putIfAbsent(name, 1) != null) {
                do {
                    name = parameter.name() + "_" + lastSuffix.merge(parameter.name(), 1, Integer::sum);
                } while (!taken.add(name));
                warnings.add(file + ": more than one column is named " + Messages.quote(parameter.name())
                        + ". The later one was renamed " + Messages.quote(name) + ".");
            }
            unique.add(
                    name.equals(parameter.name())
                            ? parameter
                            : parameter.renamed(name).withRenames(List.of()));
        }
        return unique;
    }
}
