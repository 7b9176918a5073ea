package io.sysrel.transport;

import java.net.InetSocketAddress;
import java.util.Arrays;
import java.util.List;
import org.apache.kafka.common.errors.NetworkException;
import org.apache.kafka.common.utils.Utils;

/** A Kafka client cannot be made while no broker's name resolves, as happens when all containers start at once. */
final class BrokerNames {
    private BrokerNames() {}

    /** Returns once one of the names resolves, or at once if an address is malformed, which the client will report. */
    static void await(String bootstrap) {
        List<String> addresses =
                Arrays.stream(bootstrap.split(",", -1)).map(String::strip).toList();
        Retry.untilDone("reach Kafka", () -> {
            if (addresses.stream().allMatch(BrokerNames::unresolved)) {
                throw new NetworkException("no host name in " + bootstrap + " resolves; waiting until one does");
            }
        });
    }

    private static boolean unresolved(String address) {
        String host = Utils.getHost(address);
        return host != null && new InetSocketAddress(host, 0).isUnresolved();
    }
}
