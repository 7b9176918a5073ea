"""Writes kriging.csv: OpenTURNS's universal Kriging at fixed hyperparameters. Run with Debian's python3-openturns.

    /usr/bin/python3 core/src/test/reference/kriging.py \\
        > core/src/test/resources/io/sysrel/core/internal/emulator/surrogate/kriging.csv
"""
import numpy as np
import openturns as ot

LENGTHS = [1.5, 4.0, 0.8]

random = np.random.default_rng(7)
design = random.uniform(-3, 3, (25, 3))
values = np.sin(design[:, 0]) * design[:, 1] + 0.3 * design[:, 2] ** 2
algorithm = ot.KrigingAlgorithm(design, values[:, None], ot.MaternModel(LENGTHS, [1.0], 2.5),
                                ot.LinearBasisFactory(3).build())
algorithm.setOptimizeParameters(False)
algorithm.run()
result = algorithm.getResult()
variance = result.getCovarianceModel().getAmplitude()[0] ** 2

points = random.uniform(-5, 5, (12, 3))
covariance = np.array(result.getConditionalCovariance(points)) / variance
print("kind,x1,x2,x3,value,variance,covarianceWithFirst")
for x, y in zip(design, values):
    print("design", *x, y, 0, 0, sep=",")
for k, x in enumerate(points):
    print("test", *x, result.getMetaModel()(x)[0], covariance[k, k], covariance[k, 0], sep=",")
