package io.sysrel.system.kubernetes;

import com.fasterxml.jackson.databind.JsonNode;
import io.sysrel.system.fixture.Await;
import io.sysrel.system.fixture.ControlPlane;
import io.sysrel.system.fixture.Installation;
import io.sysrel.system.fixture.Program;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A {@code restricted} namespace for one test's Jobs, and a service account with no rights but those that the manual lists. */
final class JobSpace {
    private static final String ACCOUNT = """
            apiVersion: v1
            kind: ServiceAccount
            metadata: {name: %1$s, namespace: %2$s}
            ---
            apiVersion: rbac.authorization.k8s.io/v1
            kind: Role
            metadata: {name: launcher, namespace: %1$s}
            rules:
              - {apiGroups: [batch], resources: [jobs], verbs: [create, list, delete]}
              - {apiGroups: [""], resources: [secrets], verbs: [create]}
              - {apiGroups: [""], resources: [pods], verbs: [get, list]}
              - {apiGroups: [""], resources: [pods/log], verbs: [get]}
              - {apiGroups: [""], resources: [events], verbs: [list]}
            ---
            apiVersion: rbac.authorization.k8s.io/v1
            kind: RoleBinding
            metadata: {name: launcher, namespace: %1$s}
            roleRef: {apiGroup: rbac.authorization.k8s.io, kind: Role, name: launcher}
            subjects: [{kind: ServiceAccount, name: %1$s, namespace: %2$s}]
            """;

    private final ControlPlane cluster = ControlPlane.shared().withNode();
    private final String name;

    /** What sysrel is started with. */
    final Map<String, String> environment =
            new HashMap<>(Map.of("JAVA_OPTS", "-XX:TieredStopAtLevel=1 -Djava.io.tmpdir=" + Installation.SCRATCH));

    /** The account's own namespace, which is its default one, is this one. */
    JobSpace(String name) {
        this(name, name);
    }

    JobSpace(String name, String accountsNamespace) {
        this.name = name;
        cluster.createRestrictedNamespace(name);
        cluster.apply(ACCOUNT.formatted(name, accountsNamespace));
        environment.putAll(cluster.environmentOf(accountsNamespace, name));
    }

    Program sysrel(Object... arguments) {
        return Installation.sysrel(environment, arguments);
    }

    /** What a command of the administrator's prints, which must succeed. */
    String kubectl(Object... arguments) {
        return cluster.kubectl(Stream.concat(Stream.of("--namespace=" + name), Stream.of(arguments))
                        .toArray())
                .exitsWith(0)
                .out();
    }

    List<String> names(String kinds, String... options) {
        return kubectl(Stream.concat(Stream.of("get", kinds, "--output=name"), Stream.of(options))
                        .toArray())
                .lines()
                .toList();
    }

    /** Sets the namespace's quota, such as {@code pods: 0}, and waits until it is in force. */
    void limit(String hard) {
        cluster.apply(
                "---\n{apiVersion: v1, kind: ResourceQuota, metadata: {name: few, namespace: %s}, spec: {hard: {%s}}}"
                        .formatted(name, hard));
        Await.until("the quota is in force", () -> {
            JsonNode quota = cluster.kubectl("get", "quota", "few", "--namespace=" + name, "--output=json")
                    .json();
            return quota.at("/spec/hard").equals(quota.at("/status/hard"))
                    && quota.at("/status/used").size() == quota.at("/spec/hard").size();
        });
    }

    void awaitEmpty() {
        Await.until(
                "no Job, pod or Secret is left in " + name,
                () -> names("jobs,pods,secrets").isEmpty());
    }
}
