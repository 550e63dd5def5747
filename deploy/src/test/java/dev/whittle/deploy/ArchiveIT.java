package dev.whittle.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@Timeout(300)
@EnabledOnOs({OS.LINUX, OS.MAC})
class ArchiveIT {
    @TempDir
    Path folder;

    @Test
    void runsThroughALinkFromWhereverItIsUnpacked() throws Exception {
        Path home = Files.createDirectory(folder.resolve("some where"));
        run("tar", "-xzf", System.getProperty("archive"), "-C", home.toString(), "--strip-components", "1");
        String whittle = Files.createSymbolicLink(folder.resolve("whittle"), home.resolve("bin/whittle"))
                .toString();
        assertTrue(run(whittle, "solve", home.resolve("examples/queens.fzn").toString())
                .endsWith("----------\n"));

        run(whittle, "minizinc", "install");
        assertTrue(Files.readString(folder.resolve(".minizinc/solvers/whittle.msc"))
                .contains("some where/share/minizinc/lib"));

        Files.writeString(
                folder.resolve("c.conf"),
                "instances = \"some where/examples/*.fzn\", configurations { plain {} }, limits { time = 4m }");
        run(whittle, "bench", "run", "c.conf", "--out", "results");
        assertTrue(Files.readString(folder.resolve("results/runs.csv"))
                .contains(",plain,1,satisfy,satisfied,normal,true,"));
    }

    /** The stand-in for {@code srun} runs a step on this machine, and {@code hostname} is of no use. */
    @Test
    @EnabledOnOs(OS.LINUX)
    void theSlurmScriptRunsAgainAfterARequeue() throws Exception {
        run("tar", "-xzf", System.getProperty("archive"), "--strip-components", "1");
        program("hostname", "exit 1");
        program("srun", """
                case "$*" in *requeue*) exit ;; esac
                until [ "$1" = printenv ] || [ "$1" = whittle-node ]; do shift; done
                SLURM_LAUNCH_NODE_IPADDR=127.0.0.1 exec "$@"
                """);
        int job = jobWithFreePort();
        Path certificates = Files.createDirectory(folder.resolve("whittle-tls-" + job));
        Files.writeString(certificates.resolve("ca.key"), "left by the first attempt");
        Map<String, String> slurm = Map.of(
                "PATH", folder.resolve("bin") + ":" + System.getenv("PATH"),
                "SLURM_JOB_ID", "" + job,
                "SLURM_JOB_NAME", "whittle",
                "SLURM_JOB_NUM_NODES", "2",
                "SLURMD_NODENAME", "first",
                "WHITTLE_THREADS", "1",
                "WHITTLE_WAIT_FOR", "1");

        String output = run(slurm, "bash", "share/slurm/whittle.sbatch", "examples/queens.fzn", "--count");

        assertTrue(output.contains("nSolutions=92\n"), output);
        assertFalse(Files.exists(certificates));
    }

    /** The script takes its port from the job's id. */
    private static int jobWithFreePort() {
        for (int job = 1; ; job++) {
            try (ServerSocket _free = new ServerSocket(20_000 + job, 1, InetAddress.getLoopbackAddress())) {
                return job;
            } catch (IOException taken) {
                // Try the next.
            }
        }
    }

    private void program(String name, String script) throws IOException {
        Path file = Files.writeString(folder.resolve("bin").resolve(name), "#!/bin/sh\n" + script);
        assertTrue(file.toFile().setExecutable(true));
    }

    private String run(String... command) throws IOException, InterruptedException {
        return run(Map.of(), command);
    }

    private String run(Map<String, String> environment, String... command) throws IOException, InterruptedException {
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(folder.toFile()).redirectError(ProcessBuilder.Redirect.INHERIT);
        builder.environment()
                .putAll(Map.of(
                        "HOME", folder.toString(), "WHITTLE_CDS", "off", "WHITTLE_OPTS", "-XX:TieredStopAtLevel=1"));
        builder.environment().putAll(environment);
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertEquals(0, process.waitFor(), output);
        return output;
    }
}
