package org.isopleth.formats.sampler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.isopleth.core.BadInputException;
import org.isopleth.formats.io.FileNames;
import org.isopleth.formats.io.FileStart;
import org.isopleth.formats.io.HeapBudget;
import org.isopleth.formats.io.InputFile;
import org.isopleth.formats.io.NumberParser;
import org.isopleth.formats.io.Preamble;
import org.isopleth.formats.io.ReaderMessages;
import org.isopleth.formats.parsed.ColumnNames;
import org.isopleth.formats.parsed.Format;
import org.isopleth.formats.parsed.ParsedColumn;
import org.isopleth.formats.parsed.ParsedRun;
import org.isopleth.formats.parsed.ReadingCorrections;
import org.isopleth.formats.parsed.RecognitionRule;
import org.isopleth.formats.parsed.RunCandidate;
import org.isopleth.formats.parsed.RunReader;
import org.isopleth.formats.parsed.ScanContext;
import org.isopleth.formats.table.CommentLine;
import org.isopleth.formats.table.TableFiles;
import org.isopleth.formats.table.TableLayout;
import org.isopleth.formats.table.TableScanner;
import org.isopleth.samples.ColumnRole;
import org.isopleth.samples.Parameter;
import org.isopleth.samples.Run;
import org.isopleth.samples.SamplerKind;

/** Reads the CSV files of CmdStan and RStan, a file for each chain. */
public record StanReader(List<InputFile> chains, boolean hasSinglePaths) implements RunReader {
    public static final Format FORMAT = new Format(
            "stan",
            "Stan CSV",
            Format.Origin.SAMPLER,
            Format.Writing.APPENDED_UNDER_ANY_NAME,
            Format.RowLayout.TABLE,
            new RecognitionRule.ByContent(StanReader::hasSignature, StanReader::recognise));

    private static final Set<String> NO_DRAWS = Set.of("optimize", "diagnose", "log_prob");
    private static final Set<String> APPROXIMATIONS = Set.of("variational", "pathfinder", "laplace");

    /** Pathfinder can save the draws of each path beside the final ones, which it resamples from those. */
    private static final Pattern SINGLE_PATH = Pattern.compile("(.*)_path_\\d+");

    private static final Pattern INDICES = Pattern.compile("(\\.\\d+)++");

    /**
     * The settings at the start of a file. {@code data} is the file of data, and {@code id} is the number of the chain.
     */
    private record Start(String model, String method, String header, String data, String id) {
        static Start of(InputFile file) {
            Preamble start = Preamble.of(file);
            Map<String, String> settings = start.settings();
            return new Start(
                    settings.getOrDefault("model", ""),
                    settings.getOrDefault("method", "sample"),
                    start.firstLine(),
                    settings.getOrDefault("file", ""),
                    settings.getOrDefault("id", settings.getOrDefault("chain_id", "")));
        }

        boolean isLike(Start other) {
            return model.equals(other.model) && method.equals(other.method) && header.equals(other.header);
        }
    }

    private static boolean hasSignature(FileStart start) {
        Map<String, String> settings = start.preamble().settings();
        String header = start.preamble().firstLine();
        return settings.containsKey("stan_version_major")
                || header.startsWith("lp__,accept_stat__,")
                || (header.startsWith("lp__,") && settings.containsKey("method"));
    }

    private static RunCandidate recognise(InputFile file, ScanContext scan) {
        Start own = Start.of(file);
        refuseWithoutDraws(file, own);
        Map<InputFile, Start> alike = new LinkedHashMap<>();
        scan.listing()
                .beside(file, other -> scan.hasSignatureOf(FORMAT, other))
                .forEach(other -> alike.put(other, Start.of(other)));
        alike.values().removeIf(other -> !other.isLike(own));
        // Each fit numbers its chains afresh, so other data under the same numbers are another fit.
        if (alike.values().stream().map(Start::id).distinct().count() < alike.size()) {
            alike.values().removeIf(other -> !other.data().equals(own.data()));
        }
        List<InputFile> paths = alike.keySet().stream()
                .filter(other -> isSinglePath(other, alike.keySet()))
                .toList();
        paths.forEach(alike::remove);
        List<InputFile> chains = List.copyOf(alike.keySet());
        String root = FileNames.commonRoot(chains);
        RunCandidate run = RunCandidate.atFile(root, new StanReader(chains, !paths.isEmpty()))
                .withByProducts(paths.stream().map(InputFile::plainName).toList());
        boolean isOfOneFit = alike.values().stream().map(Start::data).distinct().count() == 1
                && chains.stream().map(FileNames::withoutLastNumber).distinct().count() == 1;
        return run.named(run.name().isEmpty() ? own.model().replaceFirst("_model$", "") : run.name())
                .withNotes(isOfOneFit ? List.of() : List.of(ReaderMessages.takenAsOneRun(chains)));
    }

    private static boolean isSinglePath(InputFile file, Set<InputFile> alike) {
        Matcher path = SINGLE_PATH.matcher(file.stem());
        return path.matches() && alike.stream().anyMatch(other -> other.stem().equals(path.group(1)));
    }

    private static void refuseWithoutDraws(InputFile file, Start start) {
        List<String> names = List.of(start.header().split(","));
        String last = names.isEmpty() ? "" : names.get(names.size() - 1);
        if (last.startsWith("g_") && names.contains("p_" + last.substring(2)) && names.contains(last.substring(2))) {
            throw new BadInputException(file.name() + " is Stan's diagnostic file, which has unconstrained values and"
                    + " gradients. Open the output file.");
        }
        if (NO_DRAWS.contains(start.method())) {
            throw new BadInputException(file.name() + " is from Stan's method " + start.method()
                    + ", which makes no samples. Open the output of the method sample.");
        }
        if (start.header().isEmpty()) {
            throw ReaderMessages.noRows(List.of(file));
        }
    }

    @Override
    public Format format() {
        return FORMAT;
    }

    @Override
    public ParsedRun read(ReadingCorrections corrections, HeapBudget budget, List<String> warnings) {
        String method = Start.of(chains.get(0)).method();
        TableFiles all = TableFiles.read(
                chains,
                file -> new TableScanner(
                        file, TableLayout.withHeader(Preamble.of(file), ','), StanReader::roleOf, true),
                budget,
                warnings);
        long rows = Arrays.stream(all.lengths()).sum();
        TableFiles draws = all.keeping(table -> {
            int first = method.equals("variational") ? 1 : warmUpOf(table); // ADVI starts with its mean.
            if (first >= table.rows()) {
                warnings.add(table.file().name() + " is still in warm-up, and was skipped.");
            }
            return new TableFiles.Span(first, table.rows());
        });
        if (draws.tables().isEmpty()) {
            throw new BadInputException(
                    ReaderMessages.describe(chains) + ": every row is warm-up. Wait for the sampler.");
        }
        List<ParsedColumn> columns = StanBlocks.withDerived(
                draws.columns(warnings).stream()
                        .map(column -> column.described(parameter -> Parameter.named(withBrackets(parameter.name()))))
                        .toList(),
                draws.tables().get(0).comments());
        ParsedRun parsed = new ParsedRun(format(), draws.files(), columns, draws.lengths());
        if (APPROXIMATIONS.contains(method)) {
            warnings.add(
                    "These draws are from Stan's " + method + " approximation, and not from the posterior itself.");
            if (hasSinglePaths) {
                String fact = "The files of the single paths were not read, since the final draws are taken from them.";
                parsed.note(fact).revised(fact);
            }
            return parsed.sampler(SamplerKind.UNCORRELATED).burnIn(Run.StoredBurnIn.REMOVED);
        }
        Map<String, String> settings = Preamble.of(chains.get(0)).settings();
        return parsed.sampler(SamplerKind.MCMC)
                .maxTreeDepth(NumberParser.valueOf(
                        settings.getOrDefault("max_depth", settings.getOrDefault("max_treedepth", "0"))))
                .burnIn(unmarkedWarmUp(columns, draws.lengths()))
                .warmUp(rows - Arrays.stream(draws.lengths()).sum());
    }

    /**
     * Advises a burn-in for files whose comments were stripped. There, only a step size that is still changing shows
     * the warm-up.
     */
    private static Run.StoredBurnIn unmarkedWarmUp(List<ParsedColumn> columns, int[] lengths) {
        List<Integer> tuned = new ArrayList<>();
        columns.stream()
                .filter(column -> column.name().equals("stepsize__"))
                .map(ParsedColumn::values)
                .forEach(sizes -> {
                    int start = 0;
                    for (int length : lengths) {
                        int settled = length - 1;
                        while (settled > 0 && sizes[start + settled - 1] == sizes[start + length - 1]) {
                            settled--;
                        }
                        // A jittered step size never settles.
                        tuned.add(settled == length - 1 ? 0 : settled);
                        start += length;
                    }
                });
        int max = tuned.stream().reduce(0, Math::max);
        return max == 0
                ? Run.StoredBurnIn.NONE
                : Run.StoredBurnIn.advising(new Run.BurnInAdvice(
                        max,
                        tuned,
                        "The step size changes until row " + max
                                + ", so those rows are warm-up that the files do not mark."));
    }

    private static ColumnRole roleOf(String name) {
        return name.endsWith("__") ? ColumnNames.roleOf(name) : ColumnRole.PARAMETER;
    }

    /**
     * Returns the number of warm-up rows. A comment marks the end of adaptation. Without adaptation there is none, so
     * the settings give the number.
     */
    private static int warmUpOf(TableScanner.Scanned table) {
        for (CommentLine comment : table.comments()) {
            if (comment.text().startsWith("Adaptation terminated") && comment.rowsAbove() > 0) {
                return comment.rowsAbove();
            }
        }
        Map<String, String> settings = Preamble.of(table.file()).settings();
        boolean isSaved = settings.getOrDefault("save_warmup", "").matches("(?i)1|true")
                && !settings.getOrDefault("algorithm", settings.getOrDefault("sampler_t", ""))
                        .equalsIgnoreCase("fixed_param")
                && table.comments().stream().noneMatch(comment -> comment.text().startsWith("Adaptation terminated"));
        double iterations =
                NumberParser.valueOf(settings.getOrDefault("num_warmup", settings.getOrDefault("warmup", "0")));
        double thinning = Math.max(1, NumberParser.valueOf(settings.getOrDefault("thin", "1")));
        return isSaved ? (int) Math.max(0, Math.ceil(iterations / thinning)) : 0;
    }

    /** Converts a name such as {@code theta.2.3} to {@code theta[2,3]}. */
    private static String withBrackets(String name) {
        return INDICES.matcher(name)
                .replaceAll(found -> "[" + found.group().substring(1).replace('.', ',') + "]");
    }
}
