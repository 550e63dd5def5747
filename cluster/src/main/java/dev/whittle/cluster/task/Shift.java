package dev.whittle.cluster.task;

import dev.whittle.cluster.net.Conversation;
import dev.whittle.cluster.net.Peer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A node's work for one coordinator. Files are kept until the end, and whatever still runs then is interrupted. */
final class Shift implements Conversation {
    private static final long PATIENCE_SECONDS = 20;

    private final TaskRunner runner;
    private final Peer coordinator;
    private final BlockingQueue<byte[]> inbox = new LinkedBlockingQueue<>();
    private final ExecutorService runs = Executors.newCachedThreadPool(run -> new Thread(run, "whittle-task"));
    private final Thread clerk = new Thread(this::serve, "whittle-shift");

    private Shift(TaskRunner runner, Peer coordinator) {
        this.runner = runner;
        this.coordinator = coordinator;
    }

    static Shift begin(TaskRunner runner, Peer coordinator) {
        Shift shift = new Shift(runner, coordinator);
        shift.clerk.start();
        return shift;
    }

    @Override
    public void received(byte[] message) {
        inbox.add(message);
    }

    @Override
    public void ended(boolean orderly) {
        clerk.interrupt();
    }

    /** The session closes once the tasks have been stopped, so that no process outlives the worker. */
    @Override
    public void drain(Peer peer) {
        clerk.interrupt();
    }

    void awaitEnd() throws InterruptedException {
        clerk.join();
    }

    private void serve() {
        Path store = null;
        try {
            store = Files.createTempDirectory("whittle-tasks");
            send(new Message(Message.Kind.OFFER, List.copyOf(runner.abilities())));
            while (true) {
                accept(Message.decode(inbox.take()), store);
            }
        } catch (InterruptedException shiftIsOver) {
            // What was running goes back to the queue when the session closes.
        } catch (IOException | RuntimeException e) {
            send(new Message(Message.Kind.FAILED, List.of("", e.toString())));
        } finally {
            finish(store);
        }
    }

    private void accept(Message message, Path store) throws IOException {
        switch (message.kind()) {
            case FILE -> Files.write(Folders.inside(store, message.words().get(0)), message.body());
            case START -> runs.execute(() -> run(message, store));
            default -> throw new IOException("a coordinator does not send " + message.kind());
        }
    }

    private void run(Message start, Path store) {
        String id = start.words().get(0);
        try {
            send(new Message(Message.Kind.DONE, List.of(id), outcome(start, store)));
        } catch (InterruptedException unwanted) {
            Thread.currentThread().interrupt();
        } catch (IOException | RuntimeException e) {
            if (!runs.isShutdown()) {
                send(new Message(Message.Kind.FAILED, List.of(id, Objects.toString(e.getMessage(), e.toString()))));
            }
        }
    }

    private byte[] outcome(Message start, Path store) throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory(store, "task");
        try {
            for (int i = 1; i < start.words().size(); i += 2) {
                Path file = Folders.inside(folder, start.words().get(i));
                Files.createDirectories(file.getParent());
                Files.copy(Folders.inside(store, start.words().get(i + 1)), file);
            }
            return runner.run(start.body(), folder);
        } finally {
            Folders.delete(folder);
        }
    }

    private void finish(@Nullable Path store) {
        runs.shutdownNow();
        try {
            runs.awaitTermination(PATIENCE_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException again) {
            Thread.currentThread().interrupt();
        }
        if (store != null) {
            Folders.delete(store);
        }
        coordinator.close();
    }

    private void send(Message message) {
        coordinator.send(message.encode());
    }
}
