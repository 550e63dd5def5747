package dev.whittle.cluster.task;

import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/**
 * Runs a farm's tasks in one process, each on a thread that can be interrupted. Files are kept until it stops, and it has
 * stopped only when its tasks have, so that no process that they started outlives it.
 */
final class TaskNodeActor extends AbstractBehavior<TaskCommand> {
    private static final long STOP_TIMEOUT_SECONDS = 20;

    private final TaskRunner runner;
    private final Consumer<TaskReport> farm;
    private final Path store;
    private final ExecutorService tasks = Executors.newCachedThreadPool(task -> new Thread(task, "whittle-task"));

    private TaskNodeActor(ActorContext<TaskCommand> context, TaskRunner runner, Consumer<TaskReport> farm)
            throws IOException {
        super(context);
        this.runner = runner;
        this.farm = farm;
        farm.accept(new TaskReport.Ready(runner.abilities()));
        store = Files.createTempDirectory("whittle-tasks");
    }

    static Behavior<TaskCommand> create(TaskRunner runner, Consumer<TaskReport> farm) {
        return Behaviors.setup(context -> {
            try {
                return new TaskNodeActor(context, runner, farm);
            } catch (IOException | RuntimeException failure) {
                return giveUp(farm, failure);
            }
        });
    }

    @Override
    public Receive<TaskCommand> createReceive() {
        return newReceiveBuilder()
                .onMessage(TaskCommand.StoreFile.class, this::store)
                .onMessage(TaskCommand.StartTask.class, start -> {
                    tasks.execute(() -> run(start));
                    return this;
                })
                .onSignal(PostStop.class, signal -> cleanUp())
                .build();
    }

    private static Behavior<TaskCommand> giveUp(Consumer<TaskReport> farm, Exception failure) {
        farm.accept(new TaskReport.Unusable(failure.toString()));
        return Behaviors.stopped();
    }

    private Behavior<TaskCommand> store(TaskCommand.StoreFile file) {
        try {
            Files.write(Folders.inside(store, file.digest()), file.content());
            return this;
        } catch (IOException failure) {
            return giveUp(farm, failure);
        }
    }

    private void run(TaskCommand.StartTask task) {
        try {
            farm.accept(new TaskReport.Done(task.id(), outcome(task)));
        } catch (InterruptedException unwanted) {
            Thread.currentThread().interrupt();
        } catch (IOException | RuntimeException e) {
            if (!tasks.isShutdown()) {
                farm.accept(new TaskReport.Failed(task.id(), Objects.toString(e.getMessage(), e.toString())));
            }
        }
    }

    private byte[] outcome(TaskCommand.StartTask task) throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory(store, "task");
        try {
            for (Map.Entry<String, String> input : task.digestsByName().entrySet()) {
                Path file = Folders.inside(folder, input.getKey());
                Files.createDirectories(file.getParent());
                Files.copy(Folders.inside(store, input.getValue()), file);
            }
            return runner.run(task.description(), folder);
        } finally {
            Folders.delete(folder);
        }
    }

    private Behavior<TaskCommand> cleanUp() throws InterruptedException {
        tasks.shutdownNow();
        tasks.awaitTermination(STOP_TIMEOUT_SECONDS, TimeUnit.SECONDS);
        Folders.delete(store);
        return this;
    }
}
