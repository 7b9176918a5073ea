package io.sysrel.core.internal.emulator;

/** Kriging's own account of its errors: normal, with the variance that it states. */
public final class GaussianErrors implements ErrorModel {

    @Override
    public int heldOut() {
        return 0;
    }

    @Override
    public double inflation(double[] residuals) {
        return 1;
    }

    @Override
    public double[] errors(double[] normal, int count, int degreesOfFreedom) {
        return normal;
    }
}
