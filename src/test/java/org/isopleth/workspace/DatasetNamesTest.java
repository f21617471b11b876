package org.isopleth.workspace;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import org.isopleth.spec.table.PathTitles;
import org.isopleth.workspace.model.DatasetNames;
import org.isopleth.workspace.model.StoredDataset;
import org.junit.jupiter.api.Test;

class DatasetNamesTest extends GroupCase {
    @Test
    void theRowsOfATableStartWithFoldersOfOneDepth() throws IOException {
        start(DatabaseEngine.H2);
        Tables.send(
                owner,
                group.project,
                "g/lcdm/bao/run.csv",
                Tables.SMALL,
                "g/lcdm/sn/run.csv",
                Tables.SMALL,
                "g/mnu/bao/run.csv",
                Tables.SMALL);
        Tables.send(owner, group.project, "g/lcdm/pymc/fit.csv", Tables.SMALL);
        List<StoredDataset> runs = owner.datasets().list().stream()
                .filter(run -> run.place().runId().startsWith("g/"))
                .sorted(Comparator.comparing(run -> run.place().runId()))
                .toList();
        assertThat(runs)
                .extracting(StoredDataset::name)
                .containsExactly("lcdm/bao/run", "fit", "lcdm/sn/run", "mnu/bao/run");
        assertThat(PathTitles.of(DatasetNames.ofEqualDepth(runs)))
                .containsExactly("lcdm/bao", "lcdm/pymc/fit", "lcdm/sn", "mnu/bao");
    }
}
