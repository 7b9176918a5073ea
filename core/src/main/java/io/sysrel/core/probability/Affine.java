package io.sysrel.core.probability;

/** {@code location + scale * Y}, with a positive scale. */
record Affine(Marginal base, double location, double scale) implements Marginal, Untabulated {

    Affine {
        Parameters.finite("location", location);
        Parameters.positive("scale", scale);
    }

    @Override
    public double fromStandard(double z) {
        return location + scale * base.fromStandard(z);
    }

    @Override
    public void fromStandard(double[] z, double[] x, int count) {
        base.fromStandard(z, x, count);
        for (int i = 0; i < count; i++) {
            x[i] = location + scale * x[i];
        }
    }

    @Override
    public double exactly(double z) {
        return location + scale * Untabulated.quantile(base, z);
    }

    @Override
    public double toStandard(double x) {
        return x >= upper() ? Double.POSITIVE_INFINITY : base.toStandard((x - location) / scale);
    }

    @Override
    public double mean() {
        return location + scale * base.mean();
    }

    @Override
    public double std() {
        return scale * base.std();
    }

    @Override
    public double lower() {
        return location + scale * base.lower();
    }

    @Override
    public double upper() {
        return location + scale * base.upper();
    }
}
