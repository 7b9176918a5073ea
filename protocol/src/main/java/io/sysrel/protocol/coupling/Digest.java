package io.sysrel.protocol.coupling;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** A short fingerprint of texts and files: the first 64 bits of their SHA-256. */
public final class Digest {
    private static final int BYTES = 8;

    private final MessageDigest sha = sha256();

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java platform has SHA-256", e);
        }
    }

    /** Each text is hashed by itself, so that no two lists of them run together alike. */
    public Digest add(@Nullable Object... texts) {
        for (Object text : texts) {
            sha.update(sha256().digest((text == null ? "" : "=" + text).getBytes(StandardCharsets.UTF_8)));
        }
        return this;
    }

    public Digest addContents(Path file) throws IOException {
        MessageDigest contents = sha256();
        // A stream of a channel would be closed by an interrupt.
        try (InputStream in = new DigestInputStream(new FileInputStream(file.toFile()), contents)) {
            in.transferTo(OutputStream.nullOutputStream());
        }
        sha.update(contents.digest());
        return this;
    }

    public String hex() {
        return HexFormat.of().formatHex(sha.digest(), 0, BYTES);
    }
}
