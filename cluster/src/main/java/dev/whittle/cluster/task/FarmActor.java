package dev.whittle.cluster.task;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Receive;
import dev.whittle.cluster.job.SolveEvent;
import dev.whittle.cluster.membership.Actors;
import dev.whittle.cluster.membership.Peer;
import dev.whittle.cluster.membership.SessionEvent;
import dev.whittle.serialization.Codec;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Owns a {@link TaskScheduler}, on the thread that runs the farm. It spawns the node for this machine's cores, and
 * watches the session of each remote one.
 */
final class FarmActor extends AbstractBehavior<FarmActor.Message> {
    sealed interface Message {}

    record Remote(SessionEvent event) implements Message {}

    private record FromLocalNode(TaskReport report) implements Message {}

    private record SessionEnded(Peer peer) implements Message {}

    private final TaskScheduler scheduler;
    private final Codec codec = TaskCommand.newCodec();
    private final Map<Peer, TaskScheduler.TaskNode> remoteNodes = new HashMap<>();
    private final TaskScheduler.@Nullable TaskNode localNode;

    FarmActor(ActorContext<Message> context, TaskScheduler scheduler, TaskRunner runner, int cores) throws IOException {
        super(context);
        this.scheduler = scheduler;
        localNode = cores == 0 ? null : spawnLocalNode(runner, cores);
        scheduler.dispatch();
    }

    @Override
    public Receive<Message> createReceive() {
        return newReceiveBuilder()
                .onMessage(FromLocalNode.class, from -> {
                    scheduler.receive(Objects.requireNonNull(localNode), from.report());
                    return this;
                })
                .onMessage(Remote.class, remote -> receiveRemote(remote.event()))
                .onMessage(SessionEnded.class, ended -> remove(ended.peer(), false))
                .build();
    }

    private TaskScheduler.TaskNode spawnLocalNode(TaskRunner runner, int cores) {
        ActorRef<Message> self = getContext().getSelf();
        Behavior<TaskCommand> node = TaskNodeActor.create(runner, report -> self.tell(new FromLocalNode(report)));
        ActorRef<TaskCommand> actor = Actors.spawnWatched(getContext(), node, "node", Actors.OWN_THREAD);
        return new TaskScheduler.TaskNode(SolveEvent.COORDINATOR, cores, actor::tell);
    }

    private Behavior<Message> receiveRemote(SessionEvent event) throws IOException {
        Peer peer = event.peer();
        TaskScheduler.TaskNode node = remoteNodes.get(peer);
        if (event instanceof SessionEvent.Opened) {
            peer.watchWith(getContext(), new SessionEnded(peer));
            Consumer<TaskCommand> mailbox = command -> peer.send(codec.encode(command));
            remoteNodes.put(peer, new TaskScheduler.TaskNode(peer.name(), peer.threads(), mailbox));
        } else if (event instanceof SessionEvent.Closed) {
            return remove(peer, true);
        } else if (event instanceof SessionEvent.Received received && node != null) {
            scheduler.receive(node, codec.decode(received.message(), TaskReport.class));
        }
        return this;
    }

    private Behavior<Message> remove(Peer peer, boolean orderly) throws IOException {
        TaskScheduler.TaskNode node = remoteNodes.remove(peer);
        if (node != null) {
            scheduler.remove(node, orderly);
        }
        return this;
    }
}
