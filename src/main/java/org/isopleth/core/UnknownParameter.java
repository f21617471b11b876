package org.isopleth.core;

import java.util.Collection;
import java.util.stream.Collectors;

/** The refusal of a name that a dataset lacks, with those that it has. */
public final class UnknownParameter {
    private static final int NAMES_IN_A_MESSAGE = 30;

    private UnknownParameter() {}

    public static BadInputException in(String dataset, String name, Collection<String> known) {
        String names = known.stream().limit(NAMES_IN_A_MESSAGE).collect(Collectors.joining(", "));
        return new BadInputException(dataset + " has no parameter named " + name + ". It has " + names
                + (known.size() > NAMES_IN_A_MESSAGE ? ", …" : ""));
    }
}
