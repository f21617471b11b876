package org.isopleth.formats.export;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.isopleth.core.Csv;
import org.isopleth.formats.parsed.ColumnNames;
import org.isopleth.formats.parsed.ParameterRules;
import org.isopleth.formats.table.TableCompanion;
import org.isopleth.samples.ColumnRole;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.Run;
import org.isopleth.samples.Samples;

/** Writes a run as one table: the chain, the weight, −ln P if it is known, and the parameters. */
public final class CsvWriter {
    public static final String COMPANION_ENDING = TableCompanion.ENDING;

    private CsvWriter() {}

    public static TextOutput file(Run run, String name, Consumer<String> warn) {
        Samples samples = run.samples();
        List<String> header = new ArrayList<>(List.of("chain", "weight"));
        List<double[]> columns = new ArrayList<>(List.of(samples.weights()));
        double[] minusLogPosterior = samples.minusLogPosterior();
        if (minusLogPosterior != null) {
            header.add("minuslogpost");
            columns.add(minusLogPosterior);
        }
        header.addAll(columnNames(run, warn));
        IntStream.range(0, samples.parameters().size())
                .mapToObj(samples::column)
                .forEach(columns::add);
        int[] starts = samples.chainStarts();
        return new TextOutput(name, out -> {
            out.write(Csv.line(header.stream().map(Csv::text).toList()));
            for (int chain = 1; chain < starts.length; chain++) {
                TextOutput.writeRows(out, columns, starts[chain - 1], starts[chain], chain + ",", ',');
            }
        });
    }

    /** Returns the file that goes beside a table of this name, with all that the table cannot hold. */
    public static TextOutput companion(Run run, String table) {
        return TextOutput.of(companionName(table), TableCompanion.write(run, columnNames(run, renamed -> {})));
    }

    private static String companionName(String table) {
        return table.replaceFirst("(?i)\\.csv$", "") + TableCompanion.ENDING;
    }

    private static List<String> columnNames(Run run, Consumer<String> warn) {
        return ParameterRules.renamedFor(
                run.samples().parameters().stream().map(Parameter::name).toList(), CsvWriter::columnName, warn);
    }

    /** Returns a name for a parameter's column that will not be read back as bookkeeping. */
    private static String columnName(String name) {
        String oneLine = name.replaceAll("\\p{C}", "_");
        return ColumnNames.roleOf(oneLine) == ColumnRole.PARAMETER ? oneLine : oneLine + "_value";
    }
}
