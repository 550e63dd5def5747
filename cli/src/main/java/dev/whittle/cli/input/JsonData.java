package dev.whittle.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import dev.whittle.bench.campaign.Includes;
import dev.whittle.bench.campaign.PlainText;
import dev.whittle.cli.options.UsageException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Makes up for two faults in how MiniZinc, from 2.6 to 2.10, reads data from JSON. */
final class JsonData {
    private static final String UNKNOWN_PLACE = "unknown file:0.0";

    private final Sources sources;
    private final List<String> files;

    JsonData(Sources sources) {
        this.sources = sources;
        files = sources.files().stream()
                .filter(file -> file.toLowerCase(Locale.ROOT).endsWith(".json"))
                .toList();
    }

    /** MiniZinc knows no place for a value from JSON that has the wrong type. */
    String withFileNames(String message) {
        return files.isEmpty() ? message : message.replace(UNKNOWN_PLACE, "in " + String.join(" or ", files));
    }

    /** Refuses an integer beyond 32 bits, which MiniZinc would silently replace by the nearest that fits. */
    void requireSmallIntegers() throws IOException {
        for (String file : files) {
            try (JsonParser parser =
                    new JsonFactory().createParser(Path.of(file).toFile())) {
                requireSmallIntegers(file, parser);
            } catch (JsonProcessingException malformed) {
                // MiniZinc is the judge of the syntax.
            }
        }
    }

    private void requireSmallIntegers(String file, JsonParser parser) throws IOException {
        Set<String> checked = new HashSet<>();
        for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
            if (token == JsonToken.VALUE_NUMBER_INT && parser.getNumberType() != JsonParser.NumberType.INT) {
                String key = outermostKey(parser.getParsingContext());
                if (checked.add(key) && isInModel(key)) {
                    throw new UsageException(
                            file + ":" + parser.currentTokenLocation().getLineNr()
                                    + ": MiniZinc would misread " + parser.getText()
                                    + ", as integers in JSON have only 32 bits. Give `"
                                    + key + "` in a .dzn file, or add .0 if it is a float");
                }
            }
        }
    }

    private static String outermostKey(JsonStreamContext innermost) {
        String key = "";
        for (JsonStreamContext context = innermost; context != null; context = context.getParent()) {
            key = context.hasCurrentName() ? context.getCurrentName() : key;
        }
        return key;
    }

    /** MiniZinc skips other keys, such as a timestamp's. */
    private boolean isInModel(String key) throws IOException {
        Pattern word = Pattern.compile("\\b" + Pattern.quote(key) + "\\b");
        for (Path model : sources.models()) {
            for (Path file : Includes.withModel(model)) {
                if (word.matcher(new String(PlainText.of(file), UTF_8)).find()) {
                    return true;
                }
            }
        }
        return false;
    }
}
