package dev.whittle.cluster.task;

import dev.whittle.cluster.net.Conversation;
import dev.whittle.cluster.net.Peer;
import dev.whittle.cluster.net.Service;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.jspecify.annotations.Nullable;

/**
 * Hands tasks to nodes with enough free cores, in order. A task is at one node at a time, and is queued again if that
 * node goes. Sessions only post to the farm's mailbox; all else happens on the thread that calls {@link #run}.
 */
public final class Farm implements Service {
    /** A task that brings its node down must not get to do so to every node. */
    static final int MOST_FAILURES = 3;

    private final Deque<Task> queue;
    private final FarmListener listener;
    private final BlockingQueue<Step> mailbox = new LinkedBlockingQueue<>();
    private final List<Node> nodes = new ArrayList<>();
    private final Map<String, Integer> failures = new HashMap<>();
    private int unfinished;
    private boolean stopped;
    private boolean stalled;

    private interface Step {
        void take() throws IOException;
    }

    public Farm(List<Task> tasks, FarmListener listener) {
        this.queue = new ArrayDeque<>(tasks);
        this.listener = listener;
        unfinished = tasks.size();
    }

    @Override
    public String name() {
        return TaskService.NAME;
    }

    @Override
    public Conversation open(Peer peer) {
        return new Node(peer);
    }

    /**
     * Works until every task has ended, or until {@link #stop}.
     *
     * @param cores how many of this machine's cores take tasks; may be 0
     * @param waitFor how many workers must have joined before the first task starts
     */
    public void run(TaskRunner runner, int cores, int waitFor) throws IOException, InterruptedException {
        LocalNode local = cores > 0 ? new LocalNode(this, runner, cores) : null;
        try {
            while (!stopped && unfinished > 0 && nodes.size() < waitFor + Math.min(cores, 1)) {
                mailbox.take().take();
            }
            while (!stopped && unfinished > 0) {
                dispatch();
                mailbox.take().take();
            }
        } finally {
            if (local != null) {
                local.stop();
            }
        }
    }

    /** Ends {@link #run} without waiting for the tasks under way. It may be called from any thread. */
    public void stop() {
        mailbox.add(() -> stopped = true);
    }

    private void dispatch() throws IOException {
        for (Node node : nodes) {
            for (Iterator<Task> tasks = queue.iterator(); tasks.hasNext() && node.freeCores() > 0; ) {
                Task task = tasks.next();
                if (task.cores() <= node.freeCores() && node.abilities.contains(task.ability())) {
                    tasks.remove();
                    node.start(task);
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

    private void retry(Task task, Node node, String reason, boolean counts) throws IOException {
        listener.interrupted(task, node.peer.name(), reason);
        if (counts && failures.merge(task.id(), 1, Integer::sum) == MOST_FAILURES) {
            unfinished--;
            listener.abandoned(task, node.peer.name(), reason);
        } else {
            queue.addFirst(task);
        }
    }

    /** What the farm knows of one session. */
    private final class Node implements Conversation {
        final Peer peer;
        final Set<String> abilities = new HashSet<>();
        final Set<String> files = new HashSet<>();
        final Map<String, Task> running = new LinkedHashMap<>();

        Node(Peer peer) {
            this.peer = peer;
        }

        @Override
        public void received(byte[] message) {
            mailbox.add(() -> accept(Message.decode(message)));
        }

        @Override
        public void ended(boolean orderly) {
            mailbox.add(() -> leave(orderly));
        }

        int freeCores() {
            return peer.threads()
                    - running.values().stream().mapToInt(Task::cores).sum();
        }

        void start(Task task) throws IOException {
            List<String> words = new ArrayList<>(List.of(task.id()));
            long shipped = 0;
            for (Input input : task.inputs()) {
                if (files.add(input.digest())) {
                    byte[] content = input.read();
                    peer.send(new Message(Message.Kind.FILE, List.of(input.digest()), content).encode());
                    shipped += content.length;
                }
                Collections.addAll(words, input.name(), input.digest());
            }
            running.put(task.id(), task);
            peer.send(new Message(Message.Kind.START, words, task.description()).encode());
            listener.started(task, peer.name(), LocalNode.isEnd(peer) ? 0 : shipped);
        }

        private void accept(Message message) throws IOException {
            if (message.kind() == Message.Kind.OFFER) {
                abilities.addAll(message.words());
                nodes.add(this);
                listener.joined(peer.name(), peer.threads(), Set.copyOf(abilities));
                return;
            }
            Task task = running.remove(message.words().get(0));
            if (message.kind() == Message.Kind.FAILED) {
                fail(task, message.words().get(1));
            } else if (task != null) {
                unfinished--;
                listener.finished(task, peer.name(), message.body());
            }
        }

        /** A worker that lacks a program would fail every such task at once, so it gets no more of them. */
        private void fail(@Nullable Task task, String reason) throws IOException {
            if (task != null && LocalNode.isEnd(peer)) {
                retry(task, this, reason, true);
            } else if (task != null) {
                abilities.remove(task.ability());
                retry(task, this, reason + "; it gets no more runs of " + task.ability(), true);
            } else if (LocalNode.isEnd(peer)) {
                throw new IOException(reason);
            } else {
                listener.warned(peer.name() + " cannot take tasks: " + reason);
            }
        }

        private void leave(boolean orderly) throws IOException {
            List<Task> unfinishedHere = List.copyOf(running.values());
            running.clear();
            for (Task task : unfinishedHere) {
                retry(task, this, orderly ? "its worker left" : "its worker was lost", !orderly);
            }
            if (nodes.remove(this)) {
                listener.left(peer.name());
            }
        }
    }
}
