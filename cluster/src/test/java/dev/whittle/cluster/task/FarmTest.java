package dev.whittle.cluster.task;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.whittle.cluster.net.Conversation;
import dev.whittle.cluster.net.Peer;
import dev.whittle.serialization.checkpoint.Digests;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Future;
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

    /** A worker of one core that the test speaks for. */
    private static final class Puppet implements Peer {
        final Conversation farm;

        Puppet(Farm service, String ability) {
            farm = service.open(this);
            farm.received(new Message(Message.Kind.OFFER, List.of(ability)).encode());
        }

        void finish(String id, String outcome) {
            farm.received(new Message(Message.Kind.DONE, List.of(id), outcome.getBytes(UTF_8)).encode());
        }

        @Override
        public String name() {
            return "puppet";
        }

        @Override
        public int threads() {
            return 1;
        }

        @Override
        public void send(byte[] message) {}

        @Override
        public void close() {}
    }

    @Test
    void tasksFindTheirInputsUnderTheirNames() throws Exception {
        new Farm(List.of(task("a", "x/y.txt"), task("b", "z.txt")), this).run(new Reader(), 2, 0);
        assertEquals(Set.of("a: content", "b: content"), Set.copyOf(outcomes));
    }

    @Test
    void aLostWorkersTaskIsRepeatedAndCountsOnce() throws Exception {
        Farm farm = new Farm(List.of(task("a", "f"), task("b", "f")), this);
        Future<Void> run = start(farm);
        Puppet lost = new Puppet(farm, "read");
        assertEquals("started a", heard.take());
        lost.farm.ended(false);
        lost.finish("a", "late");
        Puppet next = new Puppet(farm, "read");
        for (String id : List.of("a", "b")) {
            assertEquals("started " + id, heard.take());
            next.finish(id, "first");
            next.finish(id, "again");
        }
        run.get();
        assertEquals(List.of("a: first", "b: first"), outcomes);
        assertEquals(2L * "content".length(), shipped.get(), "each worker is sent the file once");
    }

    @Test
    void aTaskThatKeepsKillingWorkersIsAbandoned() throws Exception {
        Farm farm = new Farm(List.of(task("a", "f")), this);
        Future<Void> run = start(farm);
        Puppet unable = new Puppet(farm, "something else");
        for (int i = 0; i < Farm.MOST_FAILURES; i++) {
            Puppet victim = new Puppet(farm, "read");
            assertEquals("started a", heard.take());
            unable.finish("a", "never its task");
            victim.farm.ended(false);
        }
        run.get();
        assertEquals(List.of("a abandoned: its worker was lost"), outcomes);
    }

    @Test
    void anInputCannotLeaveItsFolder() throws Exception {
        new Farm(List.of(task("a", "../f")), this).run(new Reader(), 1, 0);
        assertEquals(List.of("a abandoned: '../f' is no name of a file in a task's folder"), outcomes);
    }

    @Test
    void anInputThatHasChangedIsNoticed() throws Exception {
        Farm farm = new Farm(List.of(task("a", "f")), this);
        Files.writeString(folder.resolve("source"), "edited");
        IOException refusal = assertThrows(IOException.class, () -> farm.run(new Reader(), 1, 0));
        assertTrue(refusal.getMessage().endsWith("has changed since the start"));
    }

    private Task task(String id, String name) throws IOException {
        Path source = Files.writeString(folder.resolve("source"), "content");
        return new Task(id, 1, "read", name.getBytes(UTF_8), List.of(new Input(name, source, Digests.ofFile(source))));
    }

    private static Future<Void> start(Farm farm) {
        java.util.concurrent.FutureTask<Void> run = new java.util.concurrent.FutureTask<>(() -> {
            farm.run(new Reader(), 0, 0);
            return null;
        });
        new Thread(run).start();
        return run;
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
