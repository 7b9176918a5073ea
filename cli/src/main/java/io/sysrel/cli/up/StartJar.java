package io.sysrel.cli.up;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;

/**
 * A jar that only points to a program's own jar, by a URL with any plus sign escaped. Started directly, a service
 * would fail below a folder such as {@code c++}, because Quarkus reads a plus in its boot jar's URL as a space.
 */
final class StartJar {
    private StartJar() {}

    static void write(Path file, Path program) throws IOException {
        Manifest manifest;
        try (var jar = new JarFile(program.toFile())) {
            manifest = jar.getManifest();
        }
        // File's URI, unlike Path's, keeps the server of a Windows network path in a form that a class path accepts.
        String url = program.toRealPath().toFile().toURI().toString().replace("+", "%2B");
        manifest.getMainAttributes().put(Attributes.Name.CLASS_PATH, url);
        try (var out = Files.newOutputStream(file);
                var jar = new JarOutputStream(out, manifest)) {
            jar.finish();
        }
    }
}
