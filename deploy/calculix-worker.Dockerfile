# A worker image with a simulator in it. From the root of the checkout, after building the evaluator-worker image:
#   docker build -f deploy/calculix-worker.Dockerfile -t sysrel/calculix-worker:0.1.0 .
# After deploy/build-images, name its evaluator-worker in WORKER_IMAGE, and give this image the same tag.
ARG WORKER_IMAGE=sysrel/evaluator-worker:0.1.0
FROM ${WORKER_IMAGE}
USER root
RUN apt-get update \
    && apt-get install --yes --no-install-recommends calculix-ccx \
    && rm -rf /var/lib/apt/lists/*
COPY examples/simulators/calculix /models
USER 10001
ENV SYSREL_WORKER_PROBLEM=/models/bracket.yaml
