package org.isopleth.analysis;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.isopleth.samples.Parameter;

/** What matching needs to know of a dataset. */
public final class DatasetOutline {
    private final String name;
    private final Map<String, List<String>> renamesByName;
    private final Set<String> present = new HashSet<>();
    private final List<String> withLimits;
    private final boolean followsClass;
    private final Supplier<List<DatasetColumn>> columns;

    private DatasetOutline(Posterior dataset, Supplier<List<DatasetColumn>> columns) {
        name = dataset.name();
        renamesByName = dataset.renamesByName();
        renamesByName.keySet().stream().filter(dataset::has).forEach(present::add);
        present.addAll(dataset.fixed().keySet());
        withLimits = dataset.withLimits().stream().map(Parameter::name).toList();
        followsClass = QuantityRecogniser.followsClass(dataset);
        this.columns = columns;
    }

    /** Returns an outline that does not keep the samples in memory. */
    public static DatasetOutline detachedFrom(Posterior dataset) {
        List<DatasetColumn> columns = columnsOf(dataset);
        return new DatasetOutline(dataset, () -> columns);
    }

    /** Returns an outline that looks at the samples only if matching needs them. */
    static DatasetOutline of(Posterior dataset) {
        return new DatasetOutline(dataset, () -> columnsOf(dataset));
    }

    private static List<DatasetColumn> columnsOf(Posterior dataset) {
        return List.copyOf(DatasetColumn.allOf(dataset).values());
    }

    public String name() {
        return name;
    }

    /** Returns the names that vary, are fixed or have a published value. */
    public Set<String> present() {
        return Set.copyOf(present);
    }

    /** Returns the names that have limits, in the dataset's order. */
    public List<String> withLimits() {
        return withLimits;
    }

    Map<String, List<String>> renamesByName() {
        return renamesByName;
    }

    boolean followsClass() {
        return followsClass;
    }

    List<DatasetColumn> columns() {
        return columns.get();
    }
}
