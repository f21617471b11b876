package org.isopleth.core;

import java.util.Collection;
import java.util.stream.Collectors;

/** Makes the error for a parameter name that a dataset does not have. The error lists the names that it has. */
public final class UnknownParameter {
    private static final int MAX_LISTED_NAMES = 30;

    private UnknownParameter() {}

    public static BadInputException in(String dataset, String name, Collection<String> known) {
        String names = known.stream().limit(MAX_LISTED_NAMES).collect(Collectors.joining(", "));
        return new BadInputException(dataset + " has no parameter named " + name + ". It has " + names
                + (known.size() > MAX_LISTED_NAMES ? ", …" : ""));
    }
}
