package dev.whittle.cluster.task;

import dev.whittle.cluster.job.Event;
import dev.whittle.cluster.net.Conversation;
import dev.whittle.cluster.net.Peer;
import dev.whittle.cluster.net.Service;
import java.util.function.Supplier;

/** The coordinator's own cores. They join its farm as a worker does, but the messages stay in memory. */
final class LocalNode {
    private final Conversation farm;
    private final Shift shift;

    LocalNode(Service service, TaskRunner runner, int cores) {
        farm = service.open(new End(cores, this::shift));
        shift = Shift.begin(runner, new End(cores, () -> farm));
    }

    static boolean isEnd(Peer peer) {
        return peer instanceof End;
    }

    /** Interrupts the tasks under way, and waits for them. */
    void stop() throws InterruptedException {
        shift.ended(true);
        shift.awaitEnd();
    }

    private Conversation shift() {
        return shift;
    }

    /** Either end of the session. Its conversation is looked up late, as each is made with the other's end. */
    private record End(int threads, Supplier<Conversation> conversation) implements Peer {
        @Override
        public String name() {
            return Event.COORDINATOR;
        }

        @Override
        public void send(byte[] message) {
            conversation.get().received(message);
        }

        @Override
        public void close() {
            conversation.get().ended(true);
        }
    }
}
