package dev.whittle.cluster.task;

import dev.whittle.cluster.job.SolveEvent;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Hands tasks to nodes with enough free cores, in order (list scheduling). A task is at one node at a time, and is queued
 * again if that node goes. It is a plain class for one actor.
 */
final class TaskScheduler {
    /** A task that brings its node down must not get to do so to every node. */
    static final int MOST_FAILURES = 3;

    /** A node as the scheduler knows it. */
    static final class TaskNode {
        private final String name;
        private final int cores;
        private final Consumer<TaskCommand> mailbox;
        private final Set<String> abilities = new HashSet<>();
        private final Set<String> files = new HashSet<>();
        private final Map<String, Task> running = new LinkedHashMap<>();

        TaskNode(String name, int cores, Consumer<TaskCommand> mailbox) {
            this.name = name;
            this.cores = cores;
            this.mailbox = mailbox;
        }

        private boolean isLocal() {
            return name.equals(SolveEvent.COORDINATOR);
        }

        private int freeCores() {
            return cores - running.values().stream().mapToInt(Task::cores).sum();
        }
    }

    private final Deque<Task> queue;
    private final int waitFor;
    private final FarmListener listener;
    private final List<TaskNode> nodes = new ArrayList<>();
    private final Map<String, Integer> failures = new HashMap<>();
    private int unfinished;
    private boolean started;
    private boolean stalled;

    /** No task starts until so many nodes are ready, the local one included. */
    TaskScheduler(List<Task> tasks, int waitFor, FarmListener listener) {
        this.waitFor = waitFor;
        this.listener = listener;
        queue = new ArrayDeque<>(tasks);
        unfinished = tasks.size();
    }

    boolean isFinished() {
        return unfinished == 0;
    }

    void receive(TaskNode node, TaskReport report) throws IOException {
        if (report instanceof TaskReport.Ready ready) {
            node.abilities.addAll(ready.abilities());
            nodes.add(node);
            listener.joined(node.name, node.cores, Set.copyOf(node.abilities));
        } else if (report instanceof TaskReport.Done done) {
            Task task = node.running.remove(done.id());
            if (task != null) {
                unfinished--;
                listener.finished(task, node.name, done.outcome());
            }
        } else if (report instanceof TaskReport.Failed failed) {
            fail(node, failed);
        } else if (report instanceof TaskReport.Unusable unusable) {
            if (node.isLocal()) {
                throw new IOException(unusable.reason());
            }
            listener.warned(node.name + " cannot take tasks: " + unusable.reason());
        }
        dispatch();
    }

    /** Takes back the tasks of a node that has gone. Whatever it reports later is dropped. */
    void remove(TaskNode node, boolean orderly) throws IOException {
        List<Task> unfinishedThere = List.copyOf(node.running.values());
        node.running.clear();
        for (Task task : unfinishedThere) {
            retry(task, node, orderly ? "its worker left" : "its worker was lost", !orderly);
        }
        if (nodes.remove(node)) {
            listener.left(node.name);
        }
        dispatch();
    }

    void dispatch() throws IOException {
        started |= nodes.size() >= waitFor;
        if (!started) {
            return;
        }
        for (TaskNode node : nodes) {
            for (Iterator<Task> tasks = queue.iterator(); tasks.hasNext() && node.freeCores() > 0; ) {
                Task task = tasks.next();
                if (task.cores() <= node.freeCores() && node.abilities.contains(task.ability())) {
                    tasks.remove();
                    start(task, node);
                }
            }
        }
        boolean idle = !queue.isEmpty() && nodes.stream().allMatch(node -> node.running.isEmpty());
        if (idle && !stalled) {
            Task next = queue.getFirst();
            listener.warned("waiting for a worker with " + next.cores() + " or more cores that runs " + next.ability());
        }
        stalled = idle;
    }

    private void start(Task task, TaskNode node) throws IOException {
        Map<String, String> digests = new LinkedHashMap<>();
        long shipped = 0;
        for (Input input : task.inputs()) {
            if (node.files.add(input.digest())) {
                byte[] content = input.read();
                node.mailbox.accept(new TaskCommand.StoreFile(input.digest(), content));
                shipped += content.length;
            }
            digests.put(input.name(), input.digest());
        }
        node.running.put(task.id(), task);
        node.mailbox.accept(new TaskCommand.StartTask(task.id(), task.description(), digests));
        listener.started(task, node.name, node.isLocal() ? 0 : shipped);
    }

    /** A worker that lacks a program would fail every such task at once, so it gets no more of them. */
    private void fail(TaskNode node, TaskReport.Failed failed) throws IOException {
        Task task = node.running.remove(failed.id());
        if (task != null && node.isLocal()) {
            retry(task, node, failed.reason(), true);
        } else if (task != null) {
            node.abilities.remove(task.ability());
            retry(task, node, failed.reason() + "; it gets no more runs of " + task.ability(), true);
        }
    }

    private void retry(Task task, TaskNode node, String reason, boolean counts) throws IOException {
        listener.interrupted(task, node.name, reason);
        if (counts && failures.merge(task.id(), 1, Integer::sum) == MOST_FAILURES) {
            unfinished--;
            listener.abandoned(task, node.name, reason);
        } else {
            queue.addFirst(task);
        }
    }
}
