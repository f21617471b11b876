package org.isopleth.analysis.inference;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.isopleth.analysis.Analysis;
import org.isopleth.core.BadInputException;
import org.isopleth.core.ParallelTasks;
import org.isopleth.inference.tension.BlockedSamples;
import org.isopleth.inference.tension.ProductCheck;
import org.isopleth.inference.tension.Suspiciousness;
import org.isopleth.samples.Bounds;
import org.isopleth.samples.StatedPriors;
import org.isopleth.samples.WeightedValues;

/**
 * What a joint run says of the tension between two data sets.
 *
 * @param ratio ln R = ln Z_AB − ln Z_A − ln Z_B
 * @param productChecked whether the joint run's ln L was seen to be the sum of the other two
 * @param bases where the ln L of each run comes from
 */
public record JointTension(
        Attempt<Suspiciousness> suspiciousness,
        Attempt<Ratio> ratio,
        boolean productChecked,
        List<String> bases,
        List<String> warnings) {
    /** A prior that leaves out more than this share of another run's samples changes that posterior. */
    private static final double MAX_OUTSIDE = 0.005;

    /** The logarithm of a ratio of evidences, and its error. */
    public record Ratio(double value, double error) {}

    public static JointTension refused(String reason) {
        return new JointTension(Attempt.refused(reason), Attempt.refused(reason), false, List.of(), List.of());
    }

    /** Takes the first run, the second and the joint one, each with its title. */
    public static JointTension of(List<Analysis> runs, List<String> titles) {
        List<String> warnings = new ArrayList<>();
        List<Likelihoods> likelihoods = runs.stream().map(Likelihoods::of).toList();
        Optional<String> noLikelihood = IntStream.range(0, 3)
                .filter(k -> likelihoods.get(k).logLikelihood().isEmpty())
                .mapToObj(k -> titles.get(k) + ": " + likelihoods.get(k).basis())
                .findFirst();
        Attempt<Optional<String>> otherPriors = Attempt.of(() -> checkModels(runs, titles, warnings));
        Attempt<Boolean> product = Attempt.of(
                () -> otherPriors.result().isPresent() && noLikelihood.isEmpty() && checkProduct(runs, likelihoods));
        Optional<String> fault = otherPriors.reason().or(product::reason);
        if (fault.isPresent()) {
            return refused(fault.get());
        }
        int parameters = Math.min(
                SampledParameters.of(runs.get(0)).size(),
                SampledParameters.of(runs.get(1)).size());
        Attempt<Suspiciousness> found = noLikelihood
                .map(Attempt::<Suspiciousness>refused)
                .orElseGet(() -> Attempt.of(() -> Suspiciousness.of(
                        IntStream.range(0, 3)
                                .mapToObj(k -> PosteriorRows.of(
                                        runs.get(k),
                                        List.of(),
                                        likelihoods.get(k).logLikelihood().orElseThrow()))
                                .toList(),
                        parameters)));
        Attempt<Ratio> ratio = otherPriors
                .result()
                .orElseThrow()
                .or(() -> found.reason().filter(Suspiciousness::isImpossible))
                .map(Attempt::<Ratio>refused)
                .orElseGet(() -> ratio(runs, titles, warnings));
        return new JointTension(
                found,
                ratio,
                product.result().orElseThrow(),
                likelihoods.stream().map(Likelihoods::basis).toList(),
                List.copyOf(warnings));
    }

    /** Refuses runs that cannot be of one model. Returns how their priors differ, if that spoils only ln R. */
    private static Optional<String> checkModels(List<Analysis> runs, List<String> titles, List<String> warnings) {
        Analysis joint = runs.get(2);
        Optional<String> difference = Optional.empty();
        for (int k = 0; k < 3; k++) {
            if (ParameterShifts.shareSamples(runs.get(k), runs.get((k + 1) % 3))) {
                throw new BadInputException(titles.get(k) + " and " + titles.get((k + 1) % 3)
                        + " come from the same samples. Give three separate runs.");
            }
            PosteriorRows.requireSettled(runs.get(k), titles.get(k));
        }
        for (int k = 0; k < 2; k++) {
            Analysis part = runs.get(k);
            for (String name : SampledParameters.of(part)) {
                if (!joint.varies(name)) {
                    throw new BadInputException(
                            name + " is sampled in " + titles.get(k) + ", but does not vary in the joint run."
                                    + " All three must be runs of one model. If it has another name there, match the names.");
                }
                Optional<String> here = priorDifference(part, joint, name, titles.get(k));
                difference = difference.or(() -> here);
            }
            for (String name : SampledParameters.of(joint)) {
                if (part.fixed().containsKey(name)) {
                    warnings.add(
                            name + " is fixed in " + titles.get(k)
                                    + ", but sampled in the joint run. The results from the joint run hold only if that data set does not depend on this parameter.");
                }
            }
        }
        return difference;
    }

    private static Optional<String> priorDifference(Analysis part, Analysis joint, String name, String title) {
        if (!SampledParameters.of(joint).contains(name)) {
            return Optional.of(name + " is sampled in " + title + ", but derived in the joint run, so their priors"
                    + " differ. Sample the same parameters in all three.");
        }
        FilePrior own = FilePrior.of(part, name);
        FilePrior other = FilePrior.of(joint, name);
        if (own.shape().isPresent()
                && other.shape().isPresent()
                && own.factor() == other.factor()
                && !own.shape().equals(other.shape())) {
            throw new BadInputException("The prior of " + name + " is "
                    + own.shape().map(StatedPriors.Shape::inWords).orElseThrow()
                    + " in " + title + ", but "
                    + other.shape().map(StatedPriors.Shape::inWords).orElseThrow()
                    + " in the joint run. All three need the same priors.");
        }
        Bounds one = own.shownBounds();
        Bounds two = other.shownBounds();
        if (one.equals(Bounds.NONE) || two.equals(Bounds.NONE) || FilePrior.areAlike(one, two)) {
            return Optional.empty();
        }
        String reason = "The prior of " + name + " is " + FilePrior.inWords(one) + " in " + title + ", but "
                + FilePrior.inWords(two) + " in the joint run. All three need the same priors.";
        if (isOutside(part.column(name), two) || isOutside(joint.column(name), one)) {
            throw new BadInputException(reason);
        }
        return Optional.of(reason);
    }

    private static boolean isOutside(WeightedValues column, Bounds bounds) {
        return column.fractionBetween(bounds.lower(), bounds.upper()) < 1 - MAX_OUTSIDE;
    }

    private static boolean checkProduct(List<Analysis> runs, List<Likelihoods> likelihoods) {
        List<List<String>> names = List.of(SampledParameters.of(runs.get(0)), SampledParameters.of(runs.get(1)));
        if (names.stream().anyMatch(each -> each.size() > ProductCheck.MAX_PARAMETERS)) {
            return false;
        }
        List<String> all = names.stream().flatMap(List::stream).distinct().toList();
        List<BlockedSamples> rows = IntStream.range(0, 3)
                .mapToObj(k -> PosteriorRows.of(
                        runs.get(k),
                        k == 2 ? all : names.get(k),
                        likelihoods.get(k).logLikelihood().orElseThrow()))
                .toList();
        return ProductCheck.confirms(
                rows.subList(0, 2),
                rows.get(2),
                names.stream()
                        .map(each -> each.stream().mapToInt(all::indexOf).toArray())
                        .toList());
    }

    private static Attempt<Ratio> ratio(List<Analysis> runs, List<String> titles, List<String> warnings) {
        List<RunEvidence> evidences = ParallelTasks.map(runs, Evidences::of);
        double value = 0;
        double error = 0;
        for (int k = 0; k < 3; k++) {
            RunEvidence evidence = evidences.get(k);
            if (evidence.reason().isPresent()) {
                return Attempt.refused(
                        titles.get(k) + " has no evidence. " + evidence.reason().get());
            }
            value += k == 2 ? evidence.logZ() : -evidence.logZ();
            error = Math.hypot(error, evidence.error());
        }
        for (int k = 0; k < 3; k++) {
            for (String warning : evidences.get(k).warnings()) {
                warnings.add(titles.get(k) + ": " + warning);
            }
        }
        return new Attempt<>(Optional.of(new Ratio(value, error)), Optional.empty());
    }
}
