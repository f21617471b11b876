package org.isopleth.workspace;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.isopleth.spec.table.PathTitles;
import org.isopleth.workspace.model.DatasetNames;
import org.isopleth.workspace.model.StoredDataset;
import org.junit.jupiter.api.Test;

class DatasetNamesTest extends GroupCase {
    @Test
    void theRowsOfATableStartWithFoldersOfOneDepth() throws IOException {
        start(DatabaseEngine.H2);
        List<StoredDataset> runs = Tables.send(
                        owner,
                        group.project,
                        "g/lcdm/bao/run.csv",
                        Tables.SMALL,
                        "g/lcdm/pymc/fit.csv",
                        Tables.SMALL,
                        "g/lcdm/sn/run.csv",
                        Tables.SMALL,
                        "g/mnu/bao/run.csv",
                        Tables.SMALL)
                .datasets();
        assertThat(PathTitles.of(DatasetNames.ofEqualDepth(runs)))
                .containsExactly("lcdm/bao", "lcdm/pymc/fit", "lcdm/sn", "mnu/bao");
    }
}
