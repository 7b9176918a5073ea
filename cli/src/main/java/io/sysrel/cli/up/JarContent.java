package io.sysrel.cli.up;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;

/**
 * What a jar holds, as the checksum of each file by name. Jars with equal content can stand in for each other.
 *
 * <p>Their bytes would not tell: Quarkus packs a service's classes anew, with other times and another manifest. So the
 * manifest counts only where it says how to start a program.
 */
record JarContent(Map<String, Long> checksums) {
    static JarContent of(Path file) throws IOException {
        try (var jar = new JarFile(file.toFile())) {
            Manifest manifest = jar.getManifest();
            boolean program = manifest != null && manifest.getMainAttributes().containsKey(Attributes.Name.MAIN_CLASS);
            return new JarContent(jar.stream()
                    .filter(entry -> !entry.isDirectory())
                    .filter(entry -> program || !entry.getName().equals(JarFile.MANIFEST_NAME))
                    .collect(Collectors.toUnmodifiableMap(ZipEntry::getName, ZipEntry::getCrc)));
        }
    }
}
