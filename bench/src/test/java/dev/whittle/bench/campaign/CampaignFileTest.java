package dev.whittle.bench.campaign;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.cluster.task.Input;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CampaignFileTest {
    private static final String GOOD = """
            instances = [{ model = "m/model.mzn", data = "m/**/*.dzn" }, "*.fzn"]
            configurations { "zürich" { flags = "--eliminate=off -f --gap .05 --absolute-gap 2" }
              other { solver = "other.msc", flags = "--luby 3" } }
            seeds = [4, 5]
            limits { time = 2m, memory = 1GiB }
            """;

    @TempDir
    Path folder;

    @BeforeEach
    void writeInstances() throws IOException {
        Files.createDirectories(folder.resolve("m/deep"));
        Files.writeString(
                folder.resolve("m/model.mzn"), "include \"../goal.mzn\"; include \"globals.mzn\"; % minimize\n");
        Files.writeString(folder.resolve("goal.mzn"), "solve maximize x; output [\"satisfy\"];");
        Files.writeString(folder.resolve("m/a.dzn"), "n=1;");
        Files.writeString(folder.resolve("m/deep/b.dzn"), "n=2;");
        Files.writeString(folder.resolve("flat.fzn"), "solve satisfy;");
        Files.writeString(folder.resolve("other.msc"), """
                {"id": "org.other", "extraFlags": [["--luby", "", "int", "1"], ["--plugin", "", "string", ""]]}""");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void readsACampaignAsWindowsSavesIt(String encoding) throws IOException {
        Campaign campaign = read(("\uFEFF" + GOOD.replace("\n", "\r\n")).getBytes(encoding));
        assertEquals(
                List.of("m/a", "m/deep/b", "flat"),
                campaign.instances().stream().map(Instance::name).toList());
        Instance first = campaign.instances().get(0);
        assertEquals(SolveMethod.MAXIMIZE, first.method());
        assertEquals(
                List.of("m/model.mzn", "goal.mzn", "m/a.dzn"),
                first.inputs().stream().map(Input::name).toList());
        assertEquals(
                List.of("--eliminate", "off", "-f", "--gap", ".05", "--absolute-gap", "2"),
                campaign.configurations().get(0).flags());
        assertEquals("org.other", campaign.configurations().get(1).solver());
        assertEquals("zürich", campaign.baseline());
        assertEquals(new Limits(120, 1L << 30), campaign.limits());
        assertEquals(12, campaign.runs().stream().map(PlannedRun::id).distinct().count());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            *.fzn     | *.fz            | 1: no file matches '*.fz'
            *.fzn     | *.msc           | is no .fzn or .mzn file
            =off      | =never          | 2:
            -f        | --log-file x    | 2: '--log-file' is none of the flags
            -f        | --gap 5         | 2: '5' is no value for --gap
            -f        | -p 2            | 2: -p is set by 'threads'
            -f        | --portfolio nil | 2: 'nil' is no value for --portfolio
            --luby 3  | --plugin x      | 3: '--plugin' is none of the flags
            --luby 3  | --luby          | 3: --luby needs a value
            other.msc | none.msc        | 3: there is no file
            seeds = [4, 5] | include "no.conf" | no.conf
            seeds = [4, 5] | include file("no.conf") | c.conf: there is no file 'no.conf'
            seeds = [4, 5] | include url("file:no.conf") | c.conf: there is no file 'no.conf'
            seeds = [4, 5] | include classpath("no.conf") | no.conf
            seeds = [4, 5] | include "c.conf" | leads back to this file
            seeds     | seed            | 4: 'seed' is unknown
            4, 5      | 4, 4            | 4: the seed 4 is given twice
            4, 5      | 4.5             | 4: 'seeds' must be a whole number
            [4, 5]    | ]               | 4:
            [4, 5]    | ${NOT_SET}      | 4: Could not resolve
            seeds = [4, 5] | format = 2 | 4: this format needs a later release
            2m        | 120             | 5: 'time' must be a time with its unit
            1GiB      | lots            | 5: 'memory' must be a size
            """)
    void namesTheLineOfAMistake(String right, String wrong, String expected) {
        byte[] text = GOOD.replace(right, wrong).getBytes(UTF_8);
        String message = assertThrows(CampaignException.class, () -> read(text)).getMessage();
        assertTrue(message.contains(Character.isDigit(expected.charAt(0)) ? "c.conf:" + expected : expected), message);
    }

    @Test
    void aCommentEndsAtABareReturnAndIncludesLieBesideTheCampaign() throws IOException {
        Files.writeString(folder.resolve("common.conf"), "seeds = [7]");
        String text = "# a comment\n" + GOOD.replace("seeds = [4, 5]", "include \"common.conf\"");
        assertEquals(List.of(7L), read(text.replace('\n', '\r').getBytes(UTF_8)).seeds());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"\"%s.conf\"", "\"%s\"", "file(\"%s.conf\")", "required(file(\"%s\"))", "url(\"file:%s.conf\")"})
    void everyFormOfIncludeIsReadLikeTheCampaignItself(String form) throws IOException {
        Files.writeString(folder.resolve("m/outer.conf"), "include " + form.formatted("inner"), UTF_16);
        Files.writeString(folder.resolve("m/inner.conf"), "\uFEFF# a comment\rseeds = [7]");
        byte[] text = GOOD.replace("seeds = [4, 5]", "include " + form.formatted("m/outer"))
                .getBytes(UTF_8);
        assertEquals(List.of(7L), read(text).seeds());

        Files.writeString(folder.resolve("m/inner.conf"), "\nseeds = [7, 7]");
        String message = assertThrows(CampaignException.class, () -> read(text)).getMessage();
        assertTrue(message.contains("inner.conf:2: the seed 7"), message);
    }

    @Test
    void anIncludedFileIsSoughtInTheWorkingFolderToo() throws IOException {
        Path example = Path.of("campaigns/models").toAbsolutePath();
        String text = "include file(\"campaigns/paper.conf\"), folder = \"%s\""
                .formatted(example.toString().replace('\\', '/'));
        assertEquals(11, read(text.getBytes(UTF_8)).instances().size());
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "\uFEFF\r\n", "% solve satisfy;\n/* constraint */", "include \"globals.mzn\"; int: n;"})
    void refusesAModelThatStatesNoProblem(String model) throws IOException {
        Files.writeString(folder.resolve("m/model.mzn"), model);
        String message = assertThrows(CampaignException.class, () -> read(GOOD.getBytes(UTF_8)))
                .getMessage();
        assertTrue(message.matches(".*c.conf:1: .*model.mzn has neither a constraint nor a solve item"), message);
    }

    @Test
    void aModelNeedsNoSolveItem() throws IOException {
        Files.writeString(folder.resolve("m/model.mzn"), "var 1..3: x; constraint x > 1;");
        assertEquals(
                SolveMethod.SATISFY,
                read(GOOD.getBytes(UTF_8)).instances().get(0).method());
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-32LE"})
    void knowsTheGoalOfALongFlatZincFileInAnyEncoding(String encoding) throws IOException {
        String text = "var bool: b; % satisfy\r".repeat(9_000) + "solve minimize b;";
        Files.write(folder.resolve("flat.fzn"), text.getBytes(encoding));
        assertEquals(
                SolveMethod.MINIMIZE,
                read(GOOD.getBytes(UTF_8)).instances().get(2).method());
    }

    @Test
    void refusesToGuessACodePage() {
        String message = assertThrows(CampaignException.class, () -> read(GOOD.getBytes(ISO_8859_1)))
                .getMessage();
        assertTrue(message.contains("c.conf:2: this is not UTF-8"), message);
    }

    @Test
    void readsTheExamples() throws IOException {
        assertEquals(
                11,
                CampaignFile.read(Path.of("campaigns/paper.conf")).instances().size());
        assertTrue(CampaignFile.read(Path.of("campaigns/scaling.conf"))
                .configurations()
                .get(2)
                .takesCluster());
    }

    private Campaign read(byte[] text) throws IOException {
        return CampaignFile.read(Files.write(folder.resolve("c.conf"), text));
    }
}
