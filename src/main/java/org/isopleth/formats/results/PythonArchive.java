package org.isopleth.formats.results;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.isopleth.core.BadInputException;
import org.isopleth.core.Numbers;
import org.isopleth.formats.array.NpyDoubles;
import org.isopleth.formats.io.FileListing;
import org.isopleth.formats.io.HeapBudget;
import org.isopleth.formats.io.InputFile;
import org.isopleth.formats.io.InputSizeLimits;
import org.isopleth.formats.io.JsonFiles;

/**
 * An open file of the Python package: a NumPy zip whose first member is a description in JSON.
 * docs/reference/binary-formats.md gives the layout.
 */
record PythonArchive(InputFile file, FileListing members, JsonNode description, HeapBudget budget)
        implements ArvizGroups {
    static final String DESCRIPTION = "isopleth.json";

    private static final int VERSION = 1;

    static PythonArchive of(InputFile file, FileListing members, HeapBudget budget) {
        JsonNode description = JsonFiles.readCompanion(member(file, members, DESCRIPTION));
        if (description.path("version").asInt() != VERSION) {
            throw new BadInputException(
                    file.name()
                            + " is from a later version of the Python package. Install the one that this server offers on its Account page.");
        }
        return new PythonArchive(file, members, description, budget);
    }

    private static InputFile member(InputFile file, FileListing members, String name) {
        return Optional.ofNullable(members.get(file.name() + "/" + name))
                .orElseThrow(() ->
                        new BadInputException(file.name() + " has no member " + name + ". Send the samples again."));
    }

    /** Returns the values of each entry of {@code columns}. */
    double[][] columns(int rows) {
        int count = description.path("columns").size();
        InputSizeLimits.checkColumns(file.name(), count);
        return count == 0
                ? new double[0][]
                : NpyDoubles.rows(member(file, members, "columns.npy"), count, rows, budget);
    }

    int[] chainLengths() {
        int[] lengths = integers(description.path("chains"));
        long rows = Arrays.stream(lengths).asLongStream().sum();
        if (lengths.length == 0
                || rows > InputSizeLimits.ROWS
                || Arrays.stream(lengths).anyMatch(length -> length < 1)) {
            throw new BadInputException(file.name() + ": each chain must have a row, and all together at most "
                    + Numbers.count(InputSizeLimits.ROWS, "row") + ".");
        }
        return lengths;
    }

    private static int[] integers(JsonNode list) {
        return list.valueStream().mapToInt(JsonNode::asInt).toArray();
    }

    @Override
    public List<ArvizVariable> variablesOf(String name) {
        JsonNode group = description.path("groups").path(name);
        return group.path("variables")
                .valueStream()
                .map(variable -> variableOf(variable, group))
                .toList();
    }

    private ArvizVariable variableOf(JsonNode variable, JsonNode group) {
        String name = variable.path("name").asText();
        int[] shape = integers(variable.path("shape"));
        String stored = variable.path("member").asText();
        return new ArvizVariable(
                name,
                shape,
                !stored.isEmpty(),
                JsonFiles.texts(variable.path("axes")).stream()
                        .map(axis -> Optional.of(new ArvizVariable.Axis(axis, () -> coordinatesOf(axis, group))))
                        .toList(),
                () -> Optional.of(stored)
                        .filter(given -> !given.isEmpty())
                        .map(given -> NpyDoubles.array(member(file, members, given), name, shape, budget))
                        .filter(array -> array.values().length > 0));
    }

    private static ArvizCoordinates coordinatesOf(String axis, JsonNode group) {
        JsonNode coordinates = group.path("coordinates").path(axis);
        JsonNode values = coordinates.path("values");
        return values.path(0).isTextual()
                ? new ArvizCoordinates(
                        axis, values.valueStream().map(JsonNode::asText).toList(), true)
                : ArvizCoordinates.ofNumbers(
                        axis,
                        values.valueStream().mapToDouble(JsonFiles::number).toArray(),
                        coordinates.path("units").asText());
    }

    @Override
    public String attribute(String group, String name) {
        return description
                .path("groups")
                .path(group)
                .path("attributes")
                .path(name)
                .asText();
    }

    @Override
    public long warmUpDraws() {
        return description.path("warmUpDraws").asLong();
    }
}
