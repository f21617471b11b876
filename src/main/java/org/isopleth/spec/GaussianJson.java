package org.isopleth.spec;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.function.Function;
import org.isopleth.core.BadInputException;
import org.isopleth.formats.MatrixFile;
import org.isopleth.summary.gaussian.Gaussian;

/**
 * Reads and writes a Gaussian in a spec's JSON. Its matrix may be read from a file, but is always written out, so an
 * export is complete.
 */
final class GaussianJson {
    private static final Option<Double> WEIGHT = Option.number("weight");

    private GaussianJson() {}

    static Gaussian read(JsonNode node, Function<String, MatrixFile> files) {
        OptionValues options =
                JsonFields.options(node, "a Gaussian", List.of(WEIGHT), "means", "names", "covariance", "fisher");
        boolean fisher = node.has("fisher");
        if (fisher == node.has("covariance")) {
            throw new BadInputException("a Gaussian needs either a covariance or a fisher matrix");
        }
        JsonNode given = node.path(fisher ? "fisher" : "covariance");
        MatrixFile matrix = given.isTextual()
                ? files.apply(given.textValue())
                : new MatrixFile(
                        List.of(),
                        JsonFields.list(
                                given,
                                "a matrix",
                                row -> JsonFields.list(
                                        row,
                                        "each row of a matrix",
                                        cell -> JsonFields.number(cell, "an entry of a matrix"))));
        List<String> names = JsonFields.names(node, "names");
        return Gaussians.of(
                options.find(WEIGHT).orElse(1.0),
                JsonFields.map(node, "means", JsonFields::number),
                names.isEmpty() ? matrix : new MatrixFile(names, matrix.rows()),
                fisher);
    }

    static void write(ObjectNode node, Gaussian gaussian) {
        if (gaussian.weight() != 1) {
            node.put(WEIGHT.key(), gaussian.weight());
        }
        Gaussians.meansOf(gaussian).forEach(node.putObject("means")::put);
        JsonFields.putNames(node, "names", gaussian.names());
        ArrayNode rows = node.putArray(gaussian.fisher() ? "fisher" : "covariance");
        gaussian.matrix().forEach(row -> row.forEach(rows.addArray()::add));
    }
}
