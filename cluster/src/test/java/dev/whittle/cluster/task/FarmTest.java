package dev.whittle.cluster.task;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.cluster.WorkerProcess;
import dev.whittle.cluster.job.Address;
import dev.whittle.cluster.job.Joining;
import dev.whittle.cluster.job.Listening;
import dev.whittle.cluster.job.Security;
import dev.whittle.cluster.testkit.Background;
import dev.whittle.cluster.testkit.Loopback;
import dev.whittle.serialization.checkpoint.Digests;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class FarmTest implements FarmListener {
    @TempDir
    Path folder;

    private final BlockingQueue<String> heard = new LinkedBlockingQueue<>();
    private final List<String> outcomes = new CopyOnWriteArrayList<>();
    private final AtomicLong shipped = new AtomicLong();

    /** Gives the content of the file that the description names. */
    private static final class Reader implements TaskRunner {
        @Override
        public Set<String> abilities() {
            return Set.of("read");
        }

        @Override
        public byte[] run(byte[] description, Path folder) throws IOException {
            return Files.readAllBytes(folder.resolve(new String(description, UTF_8)));
        }
    }

    @Test
    void tasksFindTheirInputsUnderTheirNames() throws Exception {
        new Farm(List.of(task("a", "x/y.txt"), task("b", "z.txt")), this).run(new Reader(), 2);
        assertEquals(Set.of("a: content", "b: content"), Set.copyOf(outcomes));
    }

    @Test
    void aLostWorkersTaskIsRepeatedAndCountsOnce() throws Exception {
        TaskScheduler scheduler = new TaskScheduler(List.of(task("a", "f"), task("b", "f")), 0, this);
        TaskScheduler.TaskNode lost = join(scheduler, "read");
        assertEquals("started a", heard.remove());
        scheduler.remove(lost, false);
        scheduler.receive(lost, done("a", "late"));
        TaskScheduler.TaskNode next = join(scheduler, "read");
        for (String id : List.of("a", "b")) {
            assertEquals("started " + id, heard.remove());
            scheduler.receive(next, done(id, "first"));
            scheduler.receive(next, done(id, "again"));
        }
        assertTrue(scheduler.isFinished());
        assertEquals(List.of("a: first", "b: first"), outcomes);
        assertEquals(2L * "content".length(), shipped.get(), "each worker is sent the file once");
    }

    @Test
    void aTaskThatKeepsKillingWorkersIsAbandoned() throws Exception {
        TaskScheduler scheduler = new TaskScheduler(List.of(task("a", "f")), 0, this);
        TaskScheduler.TaskNode unable = join(scheduler, "something else");
        for (int i = 0; i < TaskScheduler.MOST_FAILURES; i++) {
            TaskScheduler.TaskNode victim = join(scheduler, "read");
            assertEquals("started a", heard.remove());
            scheduler.receive(unable, done("a", "never its task"));
            scheduler.remove(victim, false);
        }
        assertTrue(scheduler.isFinished());
        assertEquals(List.of("a abandoned: its worker was lost"), outcomes);
    }

    @Test
    void aWorkerProcessRunsTasksWithTheFilesThatItIsSent() throws Exception {
        Address address = Loopback.freeAddress();
        WorkerProcess worker = new WorkerProcess(
                Joining.to(address, Security.LOOPBACK_ONLY), 1, event -> {}, TaskService.of(new Reader()));
        CompletableFuture<Void> serving = Background.run(worker::run);
        try {
            new Farm(List.of(task("a", "x/y.txt"), task("b", "z.txt")), this)
                    .run(new Reader(), 0, Listening.on(address, Security.LOOPBACK_ONLY), 1, event -> {});
        } finally {
            worker.drain();
        }
        serving.join();
        assertEquals(List.of("a: content", "b: content"), outcomes);
        assertEquals("content".length(), shipped.get());
    }

    @Test
    void anInputCannotLeaveItsFolder() throws Exception {
        new Farm(List.of(task("a", "../f")), this).run(new Reader(), 1);
        assertEquals(List.of("a abandoned: '../f' is no name of a file in a task's folder"), outcomes);
    }

    @Test
    void anInputThatHasChangedIsNoticed() throws Exception {
        Farm farm = new Farm(List.of(task("a", "f")), this);
        Files.writeString(folder.resolve("source"), "edited");
        IOException refusal = assertThrows(IOException.class, () -> farm.run(new Reader(), 1));
        assertTrue(refusal.getMessage().endsWith("has changed since the start"));
    }

    private Task task(String id, String name) throws IOException {
        Path source = Files.writeString(folder.resolve("source"), "content");
        return new Task(id, 1, "read", name.getBytes(UTF_8), List.of(new Input(name, source, Digests.ofFile(source))));
    }

    private static TaskScheduler.TaskNode join(TaskScheduler scheduler, String ability) throws IOException {
        TaskScheduler.TaskNode node = new TaskScheduler.TaskNode("puppet", 1, command -> {});
        scheduler.receive(node, new TaskReport.Ready(Set.of(ability)));
        return node;
    }

    private static TaskReport done(String id, String outcome) {
        return new TaskReport.Done(id, outcome.getBytes(UTF_8));
    }

    @Override
    public void started(Task task, String node, long shippedBytes) {
        shipped.addAndGet(shippedBytes);
        heard.add("started " + task.id());
    }

    @Override
    public void finished(Task task, String node, byte[] outcome) {
        outcomes.add(task.id() + ": " + new String(outcome, UTF_8));
    }

    @Override
    public void abandoned(Task task, String node, String reason) {
        outcomes.add(task.id() + " abandoned: " + reason);
    }

    @Override
    public void joined(String node, int cores, Set<String> abilities) {}

    @Override
    public void interrupted(Task task, String node, String reason) {}

    @Override
    public void left(String node) {}

    @Override
    public void warned(String message) {}
}
