package io.sysrel.protocol.result;

import io.sysrel.protocol.input.TextFiles;

/** The version of this build. */
public final class Release {
    private Release() {}

    public static String version() {
        return TextFiles.resource(Release.class, "version.txt").strip();
    }
}
