package io.sysrel.protocol.input;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Objects;

/** Turns a file's bytes into text with plain line ends, whatever program saved it. */
public final class TextFiles {

    private static final int SNIFFED_BYTES = 512;

    private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

    private TextFiles() {}

    /** A file's text. A pipe is read only as far as the limit. */
    public static String read(Path file, int maxBytes) {
        return decode(file.toString(), bytes(file, maxBytes), maxBytes);
    }

    /** The same before it is decoded. */
    public static byte[] bytes(Path file, int maxBytes) {
        String name = file.toString();
        try {
            if (Files.isDirectory(file)) {
                throw new BadInputException(name, "this is a folder, not a file");
            }
            if (Files.size(file) > maxBytes) {
                throw tooLarge(name, maxBytes);
            }
            byte[] bytes;
            try (InputStream in = Files.newInputStream(file)) {
                bytes = in.readNBytes(maxBytes + 1);
            }
            if (bytes.length > maxBytes) {
                throw tooLarge(name, maxBytes);
            }
            return bytes;
        } catch (NoSuchFileException e) {
            throw new BadInputException(name, "no such file", e);
        } catch (AccessDeniedException e) {
            throw new BadInputException(name, "no permission to read it", e);
        } catch (IOException e) {
            throw new BadInputException(name, "cannot be read: " + e.getMessage(), e);
        }
    }

    /** The text of bytes in UTF-8, UTF-16, UTF-32 or Windows-1252, with accents composed and no byte-order mark. */
    public static String decode(String name, byte[] bytes, int maxBytes) {
        if (bytes.length > maxBytes) {
            throw tooLarge(name, maxBytes);
        }
        Charset charset = charsetOf(bytes);
        String text = charset.equals(WINDOWS_1252) ? mixedOrWindows(bytes) : new String(bytes, charset);
        int start = 0;
        int end = text.length();
        while (start < end && text.charAt(start) == '\ufeff') {
            start++;
        }
        while (end > start && (text.charAt(end - 1) == 0x1a || text.charAt(end - 1) == 0)) {
            end--;
        }
        text = text.substring(start, end);
        if (text.indexOf(0) >= 0) {
            throw new BadInputException(name, "this is not a text file; save it as plain text or CSV");
        }
        if (text.indexOf('\r') >= 0) {
            text = text.replace("\r\n", "\n");
            text = text.replace('\r', '\n');
        }
        return Normalizer.isNormalized(text, Normalizer.Form.NFC)
                ? text
                : Normalizer.normalize(text, Normalizer.Form.NFC);
    }

    /** The encoding that the bytes mark or betray. */
    public static Charset charsetOf(byte[] bytes) {
        if (startsWith(bytes, 0xff, 0xfe, 0, 0)) {
            return Charset.forName("UTF-32LE");
        }
        if (startsWith(bytes, 0, 0, 0xfe, 0xff)) {
            return Charset.forName("UTF-32BE");
        }
        int sniffed = Math.min(bytes.length, SNIFFED_BYTES);
        int[] zeros = new int[2];
        for (int i = 0; i < sniffed; i++) {
            zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
        }
        if (startsWith(bytes, 0xff, 0xfe) || (zeros[1] > sniffed / 4 && zeros[0] == 0)) {
            return UTF_16LE;
        }
        if (startsWith(bytes, 0xfe, 0xff) || (zeros[0] > sniffed / 4 && zeros[1] == 0)) {
            return UTF_16BE;
        }
        return startsWith(bytes, 0xef, 0xbb, 0xbf) || isUtf8(bytes) ? UTF_8 : WINDOWS_1252;
    }

    /** A few stray bytes pasted into UTF-8 must not garble all its other accents. */
    private static String mixedOrWindows(byte[] bytes) {
        CharsetDecoder decoder = UTF_8.newDecoder();
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer out = CharBuffer.allocate(bytes.length);
        long stray = 0;
        while (decoder.decode(in, out, true).isError()) {
            out.put(new String(new byte[] {in.get()}, WINDOWS_1252));
            stray++;
        }
        long sound = out.flip().chars().filter(c -> c > Byte.MAX_VALUE).count() - stray;
        return sound >= stray ? out.toString() : new String(bytes, WINDOWS_1252);
    }

    private static boolean isUtf8(byte[] bytes) {
        CharsetDecoder decoder = UTF_8.newDecoder();
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer discarded = CharBuffer.allocate(8192);
        CoderResult result;
        do {
            result = decoder.decode(in, discarded.clear(), true);
        } while (result.isOverflow());
        return !result.isError();
    }

    private static boolean startsWith(byte[] bytes, int... mark) {
        for (int i = 0; i < mark.length; i++) {
            if (i >= bytes.length || (bytes[i] & 0xff) != mark[i]) {
                return false;
            }
        }
        return true;
    }

    private static BadInputException tooLarge(String name, int maxBytes) {
        return new BadInputException(name, "the file is larger than the limit of " + (maxBytes >> 20) + " MB");
    }

    /** A text that ships with a class. */
    public static String resource(Class<?> owner, String name) {
        try (InputStream in = Objects.requireNonNull(owner.getResourceAsStream(name))) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
