package dev.whittle.bench.campaign;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigIncludeContext;
import com.typesafe.config.ConfigIncluder;
import com.typesafe.config.ConfigIncluderClasspath;
import com.typesafe.config.ConfigIncluderFile;
import com.typesafe.config.ConfigIncluderURL;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigSyntax;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Parses a campaign file and, in the same way, the files that it includes in any of HOCON's forms. HOCON's own includer
 * skips a missing file in silence, looks for {@code file(...)} in the working folder, and reads only UTF-8.
 */
final class HoconIncluder implements ConfigIncluder, ConfigIncluderFile, ConfigIncluderURL, ConfigIncluderClasspath {
    /** What HOCON tries after a name without an extension. All that exist are merged, and the first wins. */
    private static final List<String> EXTENSIONS = List.of(".conf", ".json", ".properties");

    private static final ConfigParseOptions REQUIRED =
            ConfigParseOptions.defaults().setAllowMissing(false);

    private final Path file;

    /** The real paths of this file and of those that include it. */
    private final List<Path> open;

    private HoconIncluder(Path file, List<Path> including) throws IOException {
        this.file = file;
        open = new ArrayList<>(including);
        open.add(file.toRealPath());
    }

    /** The file's values, unresolved. The description of each one's origin names its file. */
    static ConfigObject parse(Path file) throws IOException {
        return new HoconIncluder(file, List.of()).parse(ConfigSyntax.CONF);
    }

    @Override
    public ConfigIncluder withFallback(ConfigIncluder fallback) {
        return this;
    }

    @Override
    public ConfigObject include(ConfigIncludeContext context, String name) {
        return includeAll(name, matches(file.resolveSibling(name)));
    }

    /** The working folder comes second. */
    @Override
    public ConfigObject includeFile(ConfigIncludeContext context, File name) {
        List<Path> beside = matches(file.resolveSibling(name.toPath()));
        return includeAll(name.toString(), beside.isEmpty() ? matches(name.toPath()) : beside);
    }

    @Override
    public ConfigObject includeURL(ConfigIncludeContext context, URL url) {
        if (!url.getProtocol().equals("file")) {
            return ConfigFactory.parseURL(url, REQUIRED).root();
        }
        try {
            return includeFile(context, new File(url.toURI()));
        } catch (URISyntaxException | IllegalArgumentException notEscapedOrRelative) {
            return includeFile(context, new File(url.getPath()));
        }
    }

    @Override
    public ConfigObject includeResources(ConfigIncludeContext context, String name) {
        return ConfigFactory.parseResourcesAnySyntax(name, REQUIRED).root();
    }

    private static List<Path> matches(Path name) {
        List<Path> extended = EXTENSIONS.stream()
                .map(extension -> Path.of(name + extension))
                .filter(Files::isRegularFile)
                .toList();
        return extended.isEmpty() ? Stream.of(name).filter(Files::isRegularFile).toList() : extended;
    }

    private ConfigObject includeAll(String name, List<Path> matches) {
        return matches.stream()
                .map(this::parseIncluded)
                .reduce(ConfigObject::withFallback)
                .orElseThrow(() -> new CampaignException(file + ": there is no file '" + name + "' to include"));
    }

    private ConfigObject parseIncluded(Path included) {
        try {
            if (open.contains(included.toRealPath())) {
                throw new CampaignException(file + ": including " + included + " leads back to this file");
            }
            ConfigSyntax syntax =
                    included.toString().endsWith(".properties") ? ConfigSyntax.PROPERTIES : ConfigSyntax.CONF;
            return new HoconIncluder(included, open).parse(syntax);
        } catch (IOException e) {
            throw new CampaignException(file + ": cannot read " + included + ": " + e.getMessage(), e);
        }
    }

    private ConfigObject parse(ConfigSyntax syntax) throws IOException {
        String text = new String(PlainText.of(file), UTF_8);
        requireUtf8(text);
        ConfigParseOptions options =
                REQUIRED.setSyntax(syntax).setOriginDescription(file.toString()).setIncluder(this);
        return ConfigFactory.parseString(text, options).root();
    }

    private void requireUtf8(String text) {
        Matcher fault = Pattern.compile("[\\x00\\uFFFD]").matcher(text);
        if (fault.find()) {
            long line =
                    1 + text.chars().limit(fault.start()).filter(c -> c == '\n').count();
            throw new CampaignException(file + ":" + line + ": this is not UTF-8; save the file in that encoding");
        }
    }
}
