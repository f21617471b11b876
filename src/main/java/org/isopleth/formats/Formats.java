package org.isopleth.formats;

import java.util.List;
import java.util.stream.Stream;
import org.isopleth.formats.array.Hdf5Reader;
import org.isopleth.formats.array.NumpyReader;
import org.isopleth.formats.container.FitsReader;
import org.isopleth.formats.container.JsonReader;
import org.isopleth.formats.container.ParquetReader;
import org.isopleth.formats.parsed.Format;
import org.isopleth.formats.parsed.RecognitionRule;
import org.isopleth.formats.results.ArvizNetcdf;
import org.isopleth.formats.results.BilbyReader;
import org.isopleth.formats.results.EmceeReader;
import org.isopleth.formats.results.LalinferenceReader;
import org.isopleth.formats.results.NautilusReader;
import org.isopleth.formats.results.PesummaryReader;
import org.isopleth.formats.results.PycbcReader;
import org.isopleth.formats.results.PythonArraysReader;
import org.isopleth.formats.sampler.AnestheticReader;
import org.isopleth.formats.sampler.BeastFormat;
import org.isopleth.formats.sampler.CobayaReader;
import org.isopleth.formats.sampler.CodaReader;
import org.isopleth.formats.sampler.CosmosisReader;
import org.isopleth.formats.sampler.GetDistReader;
import org.isopleth.formats.sampler.MontePythonReader;
import org.isopleth.formats.sampler.MrBayesFormat;
import org.isopleth.formats.sampler.MultiNestFormat;
import org.isopleth.formats.sampler.PolyChordFormat;
import org.isopleth.formats.sampler.PtmcmcReader;
import org.isopleth.formats.sampler.StanReader;
import org.isopleth.formats.sampler.UltraNestReader;
import org.isopleth.formats.table.TableReader;

/** The formats that Isopleth reads. To add one, declare a {@link Format} beside its reader, and list it here. */
public final class Formats {
    /**
     * Where two formats would claim the same file by the same kind of {@link RecognitionRule}, the earlier one gets it.
     */
    static final FormatList ALL = new FormatList(List.of(
            Hdf5Reader.FORMAT,
            PythonArraysReader.FORMAT,
            NumpyReader.FORMAT,
            BilbyReader.FORMAT,
            EmceeReader.FORMAT,
            ArvizNetcdf.FORMAT,
            NautilusReader.FORMAT,
            PycbcReader.FORMAT,
            LalinferenceReader.FORMAT,
            PesummaryReader.FORMAT,
            ParquetReader.FORMAT,
            FitsReader.FORMAT,
            JsonReader.FORMAT,
            StanReader.FORMAT,
            CosmosisReader.FORMAT,
            MrBayesFormat.FORMAT,
            BeastFormat.FORMAT,
            AnestheticReader.FORMAT,
            MontePythonReader.FORMAT,
            UltraNestReader.FORMAT,
            MultiNestFormat.FORMAT,
            PolyChordFormat.FORMAT,
            CodaReader.FORMAT,
            PtmcmcReader.FORMAT,
            CobayaReader.FORMAT,
            GetDistReader.FORMAT,
            TableReader.FORMAT));

    /** The ids that messages list first, with related samplers together. A format does not have to be here. */
    private static final List<String> LISTED_FIRST =
            List.of(("getdist cobaya montepython cosmosis polychord multinest ultranest stan hdf5"
                            + " arviz emcee bilby beast mrbayes coda numpy")
                    .split(" "));

    private Formats() {}

    /** Returns the ids that the setting {@code format} accepts. */
    public static List<String> ids() {
        return Stream.concat(LISTED_FIRST.stream(), ALL.formats().stream().map(Format::id))
                .distinct()
                .toList();
    }

    /** Returns the name of a format as users see it. An unknown id is returned as it is. */
    public static String titleOf(String id) {
        return ALL.named(id).map(Format::title).orElse(id);
    }
}
