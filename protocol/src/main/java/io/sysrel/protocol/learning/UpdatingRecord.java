package io.sysrel.protocol.learning;

import io.sysrel.core.internal.estimate.result.Findings;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A {@link Findings.Updating}, which describes the fields. */
public record UpdatingRecord(EstimateRecord prior, List<Input> inputs, List<Unlikely> unlikely, boolean cutOff) {
    /** An input's distribution, given the observations. */
    public record Input(String name, double mean, double std, double[] quantiles, Bins before, Bins after) {
        /** By the share of the distribution that lies below each, as in {@code 0.05}. */
        public Map<String, Double> namedQuantiles() {
            Map<String, Double> named = new LinkedHashMap<>();
            Findings.UpdatedInput.SHARES.forEach(share -> named.put(share.toString(), quantiles[named.size()]));
            return named;
        }
    }

    /** A histogram. */
    public record Bins(double from, double to, double[] shares) {
        static Bins of(Findings.Bins bins) {
            return new Bins(bins.from(), bins.to(), bins.shares());
        }

        Findings.Bins toCore() {
            return new Findings.Bins(from, to, shares);
        }
    }

    /** Observations that the model can hardly explain together. */
    public record Unlikely(List<String> observations, boolean possible, double chance) {}

    static UpdatingRecord of(Findings.Updating updating) {
        return new UpdatingRecord(
                EstimateRecord.of(updating.prior()),
                Lists.map(
                        updating.inputs(),
                        own -> new Input(
                                own.name(),
                                own.mean(),
                                own.std(),
                                own.quantiles(),
                                Bins.of(own.before()),
                                Bins.of(own.after()))),
                Lists.map(updating.unlikely(), own -> new Unlikely(own.observations(), own.possible(), own.chance())),
                updating.cutOff());
    }

    Findings.Updating toCore() {
        return new Findings.Updating(
                prior.toCore(),
                Lists.map(
                        inputs,
                        own -> new Findings.UpdatedInput(
                                own.name(),
                                own.mean(),
                                own.std(),
                                own.quantiles(),
                                own.before().toCore(),
                                own.after().toCore())),
                Lists.map(unlikely, own -> new Findings.Unlikely(own.observations(), own.possible(), own.chance())),
                cutOff);
    }
}
