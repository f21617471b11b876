package org.isopleth.formats.results;

import java.util.List;

/** The groups of an ArviZ run, whether they are in a netCDF file or were sent as arrays. An absent group is empty. */
interface ArvizGroups {
    String POSTERIOR = "posterior";
    String STATISTICS = "sample_stats";

    /** Returns the variables of a group, in their stored order. */
    List<ArvizVariable> variablesOf(String group);

    /** Returns an attribute of a group as text, or an empty text. The root is the group with an empty name. */
    String attribute(String group, String name);

    /** Returns how many draws of each chain were warm-up. */
    long warmUpDraws();
}
