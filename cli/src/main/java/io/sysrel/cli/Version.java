package io.sysrel.cli;

import io.sysrel.protocol.result.Release;
import picocli.CommandLine.IVersionProvider;

/** Answers {@code --version}. */
final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
        return new String[] {"sysrel " + Release.version()};
    }
}
