# The images of the four services and of the command. deploy/build-images builds and tags them all; for one:
#   docker build --target orchestrator -t sysrel/orchestrator:0.1.0 .
ARG BUILD_IMAGE=maven:3.9.11-eclipse-temurin-17
ARG RUNTIME_IMAGE=eclipse-temurin:17-jre-noble
# Keep it within one minor version of the cluster.
ARG KUBECTL_IMAGE=registry.k8s.io/kubectl:v1.34.1

FROM ${KUBECTL_IMAGE} AS kubectl

FROM ${BUILD_IMAGE} AS build
WORKDIR /source
COPY . .
RUN --mount=type=cache,target=/root/.m2 \
    mvn --batch-mode --quiet -Dquick -Dmaven.test.skip=true -Dno-archive --also-make --projects cli package

FROM ${RUNTIME_IMAGE} AS runtime
# curl serves the health check, and tini reaps what a simulator leaves behind.
RUN apt-get update \
    && apt-get install --yes --no-install-recommends curl tini \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --uid 10001 --no-create-home --home-dir /tmp sysrel
USER 10001
WORKDIR /tmp
ENV QUARKUS_HTTP_HOST=0.0.0.0 QUARKUS_HTTP_PORT=8080
EXPOSE 8080
ENTRYPOINT ["tini", "--", "java", "-XX:MaxRAMPercentage=65", "-Dshut.up.ojAlgo=true", "-jar", "/app/quarkus-run.jar"]

FROM runtime AS orchestrator
COPY --from=build /source/orchestrator/target/quarkus-app /app

FROM runtime AS surrogate-service
COPY --from=build /source/surrogate-service/target/quarkus-app /app

FROM runtime AS sampler-service
COPY --from=build /source/sampler-service/target/quarkus-app /app

FROM runtime AS evaluator-worker
COPY --from=build /source/evaluator-worker/target/quarkus-app /app
# For the launcher that makes a Job of each run.
COPY --from=kubectl /bin/kubectl /usr/bin/kubectl

# The command, which the chart uses for backups, and to prepare a simulator's problem.
FROM runtime AS cli
COPY --from=build /source/cli/target/lib /app/lib
COPY --from=build /source/cli/target/sysrel-cli.jar /app/
ENTRYPOINT ["tini", "--", "java", "-XX:MaxRAMPercentage=65", "-Dshut.up.ojAlgo=true", "-jar", "/app/sysrel-cli.jar"]
