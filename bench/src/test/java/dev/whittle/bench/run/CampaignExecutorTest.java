package dev.whittle.bench.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.bench.campaign.CampaignFile;
import dev.whittle.bench.campaign.Configuration;
import dev.whittle.bench.campaign.Limits;
import dev.whittle.bench.campaign.SolveMethod;
import dev.whittle.bench.process.RunRequest;
import dev.whittle.bench.process.SolverRunner;
import dev.whittle.bench.result.Contradiction;
import dev.whittle.bench.result.CpuUsage;
import dev.whittle.bench.result.ExitReason;
import dev.whittle.bench.result.ResultFolder;
import dev.whittle.bench.result.RunResult;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Campaigns of real processes. In Whittle's place is a script that runs the instance as a script. */
@Timeout(180)
@EnabledOnOs(OS.LINUX)
class CampaignExecutorTest implements CampaignListener {
    private static final String OPTIMUM = """
            echo '{"type":"solution","objective":7}'; echo chatter; echo '{"type":"result","status":"optimal"}' # minimize
            """;

    @TempDir
    Path folder;

    private final List<RunResult> made = new ArrayList<>();
    private SolverRunner runner;

    @BeforeEach
    void writeLauncher() throws IOException {
        Path launcher = Files.writeString(folder.resolve("launcher"), "#!/bin/sh\nfor last; do :; done\n. \"$last\"\n");
        assertTrue(launcher.toFile().setExecutable(true));
        runner = new SolverRunner(launcher, "1.0", List.of(), Duration.ofMillis(100));
    }

    @Test
    void eachFaultIsOneResult() throws Exception {
        instance("a", OPTIMUM);
        instance("b", "echo boom >&2; exit 3");
        instance("c", "text=$(head -c 90000000 /dev/zero | tr '\\0' x); sleep 100");
        run("time = 100s, memory = 32MiB");
        assertEquals(
                List.of("optimal 7", "unknown, crashed", "unknown, out of memory"),
                made.stream().map(RunResult::verdict).toList());
        assertEquals("exit code 3\nboom", made.get(1).measurement().message());
    }

    @Test
    void recordsTheProcessorTimeOfChildrenToo() throws Exception {
        // The kernel ends the child after one second of processor time, however busy the machine is.
        instance("a", "(ulimit -t 1; while :; do :; done); sleep 1");
        run("time = 100s");
        CpuUsage cpu = ResultFolder.read(folder.resolve("out"))
                .results()
                .get(0)
                .measurement()
                .cpu();
        assertEquals(1, cpu.seconds(), 0.3);
        assertNotNull(cpu.loadAverage());
        assertEquals(made.get(0).measurement().cores().isEmpty(), cpu.otherSeconds() == null);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            null          | d.json: type error: bad
            "'$PWD'/m.mzn" | m.mzn:3: type error: bad
            """, quoteCharacter = '`')
    void anErrorOfMiniZincNamesItsFile(String file, String expected) throws Exception {
        Files.writeString(folder.resolve("d.json"), """
                echo '{"type":"error","what":"type error","location":{"filename":%s,"firstLine":3},"message":"bad"}'
                """.formatted(file));
        Configuration plain = new Configuration("c", Configuration.WHITTLE, List.of(), 1, 0);
        RunRequest request =
                new RunRequest(List.of("m.mzn", "d.json"), "", SolveMethod.SATISFY, plain, 1, new Limits(100, 0));
        assertEquals(
                "exit code 0\n" + expected,
                runner.run(request, folder, List.of()).measurement().message());
    }

    @Test
    void aRunThatHangsIsStopped() throws Exception {
        instance("a", "sleep 1000");
        run("time = 1ms");
        assertEquals(ExitReason.HUNG, made.get(0).measurement().exit());
    }

    @Test
    void aWholeClusterRunRecordsItsThreadsAndALostWorker() throws Exception {
        instance("a", """
                echo '{"type":"event","kind":"waiting"}'; echo '{"type":"event","kind":"joined"}'
                echo '{"type":"progress","nodes":[{"threads":1},{"threads":8}]}'; echo '{"type":"event","kind":"lost"}'
                echo '{"type":"result","status":"unsatisfiable","ending":"finished"}'
                """);
        Configuration whole = new Configuration("c", Configuration.WHITTLE, List.of(), 1, 1);
        RunRequest request = new RunRequest(List.of("a.fzn"), "", SolveMethod.SATISFY, whole, 1, new Limits(100, 0));
        SolverRunner.Attempt attempt = runner.run(request, folder, List.of());
        assertEquals(9, attempt.measurement().threads());
        assertEquals(ExitReason.NORMAL, attempt.measurement().exit());
        assertTrue(attempt.lostWorker());
    }

    @Test
    void repeatsOnlyWhatWasCutShortOrHasChanged() throws Exception {
        for (String name : List.of("a", "b", "c")) {
            instance(name, OPTIMUM);
        }
        run("time = 100s");
        try (RandomAccessFile results =
                new RandomAccessFile(folder.resolve("out/results.jsonl").toFile(), "rw")) {
            results.setLength(results.length() - 40);
        }
        instance("a", OPTIMUM.replace('7', '8'));
        run("time = 100s");
        assertEquals(List.of("a", "c"), made.stream().map(RunResult::instance).toList());
        ResultFolder stored = ResultFolder.read(folder.resolve("out"));
        assertEquals(
                List.of("optimal 8", "optimal 7", "optimal 7"),
                stored.results().stream().map(RunResult::verdict).toList());
        assertEquals(List.of(3), stored.damagedLines());
        assertEquals(1, stored.outdated());
        run("time = 100s");
        assertEquals(List.of(), made);
    }

    @ParameterizedTest
    @CsvSource({
        "org.other, -f, a.fzn, has not allowed the solver org.other",
        "whittle, --checkpoint, a.fzn, none of the flags",
        "whittle, -f, a.mpc, neither a model nor data",
        "whittle, -f, ../a.fzn, no name of a file"
    })
    void aNodeRunsOnlyWhatItsOperatorAllows(String solver, String flag, String file, String expected) {
        Configuration configuration = new Configuration("c", solver, List.of(flag), 1, 0);
        RunRequest request = new RunRequest(List.of(file), "", SolveMethod.SATISFY, configuration, 1, new Limits(1, 0));
        String message = assertThrows(IOException.class, () -> runner.run(request, folder, List.of()))
                .getMessage();
        assertTrue(message.contains(expected), message);
    }

    private void instance(String name, String script) throws IOException {
        Files.writeString(folder.resolve(name + ".fzn"), script);
    }

    private void run(String limits) throws IOException, InterruptedException {
        made.clear();
        Path file = Files.writeString(
                folder.resolve("c.conf"),
                "instances = \"*.fzn\", configurations { one {} }, limits { " + limits + " }");
        try (CampaignExecutor run = new CampaignExecutor(
                CampaignFile.read(file), folder.resolve("out"), new CampaignResources(1, null, 0), runner, this)) {
            run.run();
        }
    }

    @Override
    public void result(RunResult result, int ended, int total) {
        made.add(result);
    }

    @Override
    public void contradiction(Contradiction contradiction) {
        throw new AssertionError(contradiction);
    }

    @Override
    public void note(String message) {}

    @Override
    public void warning(String message) {}
}
