package dev.whittle.bench.campaign;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.whittle.flatzinc.syntax.Encodings;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a lexical scan finds in a MiniZinc or FlatZinc file, without parsing it.
 *
 * @param includes the names in its include items
 * @param method null if it has no solve item
 * @param constrains whether it has a constraint
 */
record ModelText(Path file, List<String> includes, @Nullable SolveMethod method, boolean constrains) {
    private static final int TAIL_BYTES = 1 << 16;

    /** Comments and strings are matched too, so that nothing inside them is. */
    private static final Pattern TOKEN = Pattern.compile(
            "%[^\\r\\n]*+|/\\*(?s:.*?)\\*/|\\binclude\\s*+\"([^\"\\n]*+)\"|\"(?:[^\"\\\\\\n]++|\\\\.)*+\""
                    + "|\\b(?:(satisfy|minimize|maximize)|(constraint))\\b");

    static ModelText of(Path file) throws IOException {
        List<String> includes = new ArrayList<>();
        SolveMethod method = null;
        boolean constrains = false;
        for (Matcher token = TOKEN.matcher(read(file)); token.find(); ) {
            if (token.group(1) != null) {
                includes.add(token.group(1));
            } else if (token.group(2) != null) {
                method = SolveMethod.valueOf(token.group(2).toUpperCase(Locale.ROOT));
            } else if (token.group(3) != null) {
                constrains = true;
            }
        }
        return new ModelText(file, includes, method, constrains);
    }

    private static String read(Path file) throws IOException {
        return file.toString().endsWith(".fzn") ? tail(file) : new String(PlainText.of(file), UTF_8);
    }

    /** FlatZinc can be huge, includes nothing, and ends with its solve item. */
    private static String tail(Path file) throws IOException {
        try (InputStream raw = Files.newInputStream(file);
                InputStream content = Encodings.asAscii(raw)) {
            byte[] previous = {};
            byte[] last = content.readNBytes(TAIL_BYTES);
            while (last.length == TAIL_BYTES) {
                previous = last;
                last = content.readNBytes(TAIL_BYTES);
            }
            return new String(previous, UTF_8) + new String(last, UTF_8);
        }
    }
}
