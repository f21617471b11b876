package org.isopleth.formats;

import java.io.IOException;
import java.util.List;

/** Reads a {@code .npy} array, or a {@code .npz} zip of them. */
record NumpyReader(InputFile file) implements RunReader {
    @Override
    public Format format() {
        return Format.NUMPY;
    }

    @Override
    public List<InputFile> chains() {
        return List.of(file);
    }

    @Override
    public Draft read(Corrections corrections, List<String> warnings) {
        var arrays = new NamedArrays();
        var budget = new HeapBudget();
        if (!Archive.isZip(file.head(4))) {
            NpyFile.read(file, "", arrays, budget);
        } else {
            try (LocalFile local = LocalFile.of(file);
                    Archive zip = ZipEntries.open(local.path(), file)) {
                for (InputFile entry : zip.listing().inStoredOrder()) {
                    NpyFile.read(entry, entry.stem().substring(file.name().length() + 1), arrays, budget);
                }
            } catch (IOException fault) {
                throw Messages.unreadable(file.name(), fault);
            }
        }
        return new ArrayGuesser(format(), file, arrays, corrections, warnings).draft();
    }
}
