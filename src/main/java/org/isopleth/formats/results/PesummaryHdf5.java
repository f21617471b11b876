package org.isopleth.formats.results;

import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.links.SoftLink;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.isopleth.formats.array.ColumnTable;
import org.isopleth.formats.array.Hdf5;
import org.isopleth.formats.array.Hdf5Reader;
import org.isopleth.formats.array.Hdf5Rule;
import org.isopleth.formats.array.NdArray;
import org.isopleth.formats.array.SampleAxes;
import org.isopleth.formats.io.InputFile;
import org.isopleth.formats.io.ReaderMessages;
import org.isopleth.formats.parsed.ParsedColumn;
import org.isopleth.formats.parsed.ParsedRun;
import org.isopleth.formats.parsed.PartChoice;
import org.isopleth.formats.parsed.ReadingCorrections;
import org.jspecify.annotations.Nullable;

/**
 * The tree of a PESummary file in HDF5.
 *
 * @param open null if only its metadata is read
 */
record PesummaryHdf5(Group root, Hdf5Rule.@Nullable OpenFile open) implements PesummaryLayout.Tree {
    static final Hdf5Rule RULE =
            new Hdf5Rule(PesummaryHdf5::read, root -> Optional.of(partsOf(root)).filter(parts -> !parts.isEmpty()));

    /** A file with arrays in its root is not PESummary's, whatever its groups are named. */
    private static List<String> partsOf(Group root) {
        return Hdf5.datasetsOf(root).stream().anyMatch(Hdf5::mayHoldNumbers)
                ? List.of()
                : new PesummaryLayout(new PesummaryHdf5(root, null)).parts();
    }

    private static Optional<ParsedRun> read(Hdf5Rule.OpenFile open) {
        List<String> parts = partsOf(open.root());
        if (parts.isEmpty()) {
            return Optional.empty();
        }
        boolean isPlain = Hdf5.at(open.root(), parts.get(0))
                .filter(node -> node instanceof Dataset && Hdf5Rule.isWholeFile(open.root(), node.getParent()))
                .isPresent();
        ReadingCorrections corrections = PesummaryLayout.withFullPart(open.corrections(), parts);
        if (isPlain && corrections.part().filter(part -> !parts.contains(part)).isPresent()) {
            return Optional.empty();
        }
        String part = PartChoice.chosen(open.file(), parts, corrections, open.warnings());
        return Optional.of(new PesummaryLayout(new PesummaryHdf5(open.root(), open))
                .parsed(part, isPlain ? Hdf5Reader.FORMAT : PesummaryReader.FORMAT, corrections, open.warnings())
                .parts(part, parts));
    }

    /** PESummary can store a value that two analyses share once, and link to it within the file. */
    private Optional<Dataset> dataset(String path) {
        return Hdf5.at(root, path)
                .or(() -> targetOf(path).flatMap(target -> Hdf5.at(root, target)))
                .filter(Dataset.class::isInstance)
                .map(Dataset.class::cast);
    }

    private Optional<String> targetOf(String path) {
        return Hdf5.at(root, path.substring(0, path.lastIndexOf('/')))
                .map(parent ->
                        parent instanceof Group group ? group.getChildren().get(InputFile.lastPart(path)) : null)
                .map(child ->
                        child instanceof SoftLink link ? link.getTargetPath().replaceFirst("^/", "") : null);
    }

    @Override
    public List<String> children(String path) {
        return (path.isEmpty() ? Optional.<Node>of(root) : Hdf5.at(root, path))
                .stream()
                        .filter(Group.class::isInstance)
                        .flatMap(group -> Hdf5.childrenOf((Group) group).stream())
                        .map(Node::getName)
                        .toList();
    }

    @Override
    public boolean isTable(String path) {
        return dataset(path).filter(Dataset::isCompound).isPresent()
                || (dataset(path + "/parameter_names").isPresent()
                        && dataset(path + "/samples").isPresent());
    }

    @Override
    public ColumnTable table(String path) {
        Hdf5Rule.OpenFile file = Objects.requireNonNull(open);
        Dataset rows = dataset(path).or(() -> dataset(path + "/samples")).orElseThrow();
        file.hdf5().expect(List.of(rows));
        if (rows.isCompound()) {
            return file.tableOf(rows);
        }
        List<String> names = Hdf5.texts(dataset(path + "/parameter_names").orElseThrow());
        var table = new ColumnTable(file.file());
        for (NdArray matrix : file.hdf5().numbers(rows)) {
            List<ParsedColumn> columns = SampleAxes.ofRows(matrix.shape()[0])
                    .columns(matrix, file.file().name());
            if (columns.size() != names.size()) {
                throw ReaderMessages.wrongNameCount(file.file(), names.size(), file.file(), columns.size());
            }
            IntStream.range(0, names.size())
                    .forEach(index ->
                            table.add(names.get(index), columns.get(index).values()));
        }
        return table;
    }

    @Override
    public String text(String path) {
        return dataset(path).stream()
                .flatMap(found -> Hdf5.texts(found).stream())
                .findFirst()
                .orElse("");
    }

    @Override
    public double number(String path) {
        return dataset(path).map(Hdf5::number).orElse(Double.NaN);
    }
}
