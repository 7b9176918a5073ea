package io.sysrel.worker.model;

/** One attempt at a run, with values in the model's order. */
interface Simulator {

    double[] attempt(double[] inputs, String runName) throws RunFailure, Outage, InterruptedException;
}
