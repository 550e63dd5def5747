package dev.whittle.cluster.task;

import dev.whittle.cluster.job.Event;
import dev.whittle.cluster.net.Conversation;
import dev.whittle.cluster.net.Peer;
import dev.whittle.cluster.net.Service;

/** The coordinator's own cores. They join its farm as a worker does, but the messages stay in memory. */
final class LocalNode implements Peer {
    private final int cores;
    private final Conversation farm;
    private final Shift shift;

    LocalNode(Service service, TaskRunner runner, int cores) {
        this.cores = cores;
        farm = service.open(this);
        shift = Shift.begin(runner, new Coordinator());
    }

    @Override
    public String name() {
        return Event.COORDINATOR;
    }

    @Override
    public int threads() {
        return cores;
    }

    @Override
    public void send(byte[] message) {
        shift.received(message);
    }

    @Override
    public void close() {
        shift.ended(true);
    }

    void awaitEnd() throws InterruptedException {
        shift.awaitEnd();
    }

    private final class Coordinator implements Peer {
        @Override
        public String name() {
            return Event.COORDINATOR;
        }

        @Override
        public int threads() {
            return cores;
        }

        @Override
        public void send(byte[] message) {
            farm.received(message);
        }

        @Override
        public void close() {
            farm.ended(true);
        }
    }
}
