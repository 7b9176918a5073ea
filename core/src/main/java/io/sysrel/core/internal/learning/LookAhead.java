package io.sysrel.core.internal.learning;

import io.sysrel.core.internal.numeric.Vectors;
import io.sysrel.core.internal.response.Emulator;
import io.sysrel.core.internal.response.Layout;
import io.sysrel.core.internal.response.Response;
import io.sysrel.core.internal.surrogate.Prediction;
import io.sysrel.core.internal.system.Call;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Chooses the runs that are expected to remove the most misclassified probability.
 *
 * <p>That probability is proportional to the surrogate's deviation, and a run whose error has the correlation r with a
 * candidate's leaves {@code sqrt(1 - r^2)} of the deviation there. This is known before the run is made, so a batch is
 * chosen one run at a time, each as if those before it were done, which spreads it out.
 */
final class LookAhead {

    /** Beyond this many places per black box, the covariances cost more than a finer choice gains. */
    private static final int MOST_SITES = 600;

    /** A call at a candidate: both a place in doubt and a run that could be made. */
    private record Site(Candidate candidate, Call call, double[] inputs) {}

    /** One output over the sites: the misclassified probability blamed on it, and the covariance of its errors. */
    private record Field(double[] blame, double[][] covariance) {

        double gain(int run) {
            double gain = 0;
            for (int s = 0; s < blame.length; s++) {
                gain += blame[s] > 0 ? blame[s] * (1 - left(run, s)) : 0;
            }
            return gain;
        }

        private double left(int run, int s) {
            double variances = covariance[run][run] * covariance[s][s];
            return variances > 0
                    ? Math.sqrt(Math.max(0, 1 - covariance[run][s] * covariance[run][s] / variances))
                    : s == run ? 0 : 1;
        }

        void observe(int run) {
            for (int s = 0; s < blame.length; s++) {
                blame[s] *= left(run, s);
            }
            double[] row = covariance[run].clone();
            for (int s = 0; s < blame.length && row[run] > 0; s++) {
                Vectors.add(covariance[s], -row[s] / row[run], row, row.length);
            }
        }
    }

    private final int box;
    private final List<Site> sites = new ArrayList<>();
    private final List<Field> fields = new ArrayList<>();
    private final boolean[] taken;
    private int best;
    private double bestGain;

    private LookAhead(Response response, int box, List<Candidate> candidates, List<double[]> physical) {
        this.box = box;
        Layout layout = response.layout();
        for (int c = 0; c < candidates.size(); c++) {
            Candidate candidate = candidates.get(c);
            double[] x = physical.get(c);
            IntStream.of(candidate.suspects())
                    .mapToObj(layout::quantity)
                    .filter(quantity -> quantity.box() == box)
                    .map(Layout.Quantity::call)
                    .distinct()
                    .limit(Math.max(0, MOST_SITES - sites.size()))
                    .forEach(call -> sites.add(new Site(candidate, call, call.argumentsAt(x))));
        }
        taken = new boolean[sites.size()];
        Emulator emulator = response.emulators().get(box);
        for (int output : IntStream.concat(
                        IntStream.of(emulator.box().outputs()), IntStream.of(Layout.Quantity.SURVIVAL))
                .toArray()) {
            double[] blame = sites.stream()
                    .mapToDouble(site -> {
                        int[] suspects = site.candidate().suspects();
                        Layout.Quantity quantity = new Layout.Quantity(box, site.call(), output);
                        return IntStream.of(suspects).mapToObj(layout::quantity).anyMatch(quantity::equals)
                                ? site.candidate().weight() / suspects.length
                                : 0;
                    })
                    .toArray();
            if (Vectors.sum(blame) > 0) {
                fields.add(new Field(blame, covariance(emulator, output)));
            }
        }
        rank();
    }

    static List<Proposal> choose(Response response, Deviation deviation, List<Candidate> candidates) {
        List<double[]> physical = candidates.stream()
                .map(candidate -> response.layout().inputs().toPhysical(candidate.u()))
                .toList();
        List<LookAhead> boxes = IntStream.range(0, response.emulators().size())
                .mapToObj(b -> new LookAhead(response, b, candidates, physical))
                .toList();
        List<Proposal> proposals = new ArrayList<>();
        while (proposals.size() < response.settings().batch()) {
            LookAhead winner = boxes.get(Vectors.order(boxes.size(), b -> -boxes.get(b).bestGain)[0]);
            if (!(winner.bestGain > 0)) {
                break;
            }
            Site site = winner.sites.get(winner.best);
            proposals.add(deviation.describe(site.candidate().u(), winner.box, site.call()));
            winner.taken[winner.best] = true;
            winner.fields.forEach(field -> field.observe(winner.best));
            winner.rank();
        }
        return proposals;
    }

    private double[][] covariance(Emulator emulator, int output) {
        if (output == Layout.Quantity.SURVIVAL) {
            // The edge of a crashed region has no covariance; a run is taken to tell about the sites near it.
            List<double[]> positions = sites.stream()
                    .map(site -> emulator.box().position(site.inputs()))
                    .toList();
            double width = 2.0 * Math.max(1, emulator.box().dimension());
            return positions.stream()
                    .map(from -> positions.stream()
                            .mapToDouble(to -> Math.exp(-Vectors.distanceSquared(from, to) / width))
                            .toArray())
                    .toArray(double[][]::new);
        }
        Prediction prediction = emulator.surrogate(output)
                .predictAt(sites.stream().map(Site::inputs).toArray(double[][]::new));
        return IntStream.range(0, sites.size())
                .mapToObj(prediction::covarianceWith)
                .toArray(double[][]::new);
    }

    private void rank() {
        bestGain = 0;
        for (int s = 0; s < sites.size(); s++) {
            double gain = 0;
            for (Field field : fields) {
                gain += taken[s] ? 0 : field.gain(s);
            }
            if (gain > bestGain) {
                bestGain = gain;
                best = s;
            }
        }
    }
}
