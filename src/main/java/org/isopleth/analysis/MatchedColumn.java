package org.isopleth.analysis;

import java.util.Optional;
import org.isopleth.analysis.QuantityRecogniser.Meaning;

/**
 * One parameter of one dataset while the datasets are matched.
 *
 * @param dataset the index of its dataset
 * @param name the name that it has in the figure so far
 * @param asStored whether the user wants its dataset's names and units left alone
 */
record MatchedColumn(int dataset, String name, DatasetColumn own, Optional<Meaning> meaning, boolean asStored) {

    MatchedColumn named(String newName) {
        return new MatchedColumn(dataset, newName, own, meaning, asStored);
    }

    boolean hasOwnName() {
        return name.equals(own.name());
    }
}
