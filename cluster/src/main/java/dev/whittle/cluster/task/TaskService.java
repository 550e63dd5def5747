package dev.whittle.cluster.task;

import dev.whittle.cluster.net.Conversation;
import dev.whittle.cluster.net.Peer;
import dev.whittle.cluster.net.Service;

/** A worker's side of a {@link Farm}. */
public final class TaskService implements Service {
    static final String NAME = "tasks";

    private final TaskRunner runner;

    public TaskService(TaskRunner runner) {
        this.runner = runner;
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public Conversation open(Peer coordinator) {
        return Shift.begin(runner, coordinator);
    }
}
