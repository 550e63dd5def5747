package dev.whittle.cluster.actor;

import akka.actor.typed.ActorRef;
import dev.whittle.cluster.net.Channel;
import dev.whittle.cluster.net.Conversation;
import dev.whittle.cluster.net.Peer;
import dev.whittle.cluster.net.Service;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A channel to another node, with the conversation on it. As a {@link Peer} any thread may use it, else only its actor. */
final class Session implements Peer {
    private final long id;
    private final int threads;
    private final ActorRef<Message> owner;
    private final ActorRef<Message> remote;
    private final Channel channel;
    private @Nullable Conversation conversation;

    Session(long id, int threads, ActorRef<Message> owner, ActorRef<Message> remote) {
        this.id = id;
        this.threads = threads;
        this.owner = owner;
        this.remote = remote;
        channel = new Channel(
                segment -> remote.tell(new Frame.Data(id, segment)),
                message -> conversation().received(message),
                System.nanoTime());
    }

    @Override
    public String name() {
        return Systems.addressOf(remote.path().address()).toString();
    }

    @Override
    public int threads() {
        return threads;
    }

    @Override
    public void send(byte[] message) {
        if (message.length > Channel.LONGEST_MESSAGE) {
            throw new IllegalArgumentException("a message of " + message.length + " bytes is too long to send");
        }
        owner.tell(new Message.Send(this, message));
    }

    @Override
    public void close() {
        owner.tell(new Message.Close(this));
    }

    long id() {
        return id;
    }

    ActorRef<Message> remote() {
        return remote;
    }

    void open(Service service) {
        conversation = service.open(this);
    }

    void abort() {
        channel.abort(System.nanoTime());
    }

    Conversation conversation() {
        return Objects.requireNonNull(conversation);
    }

    /** Passes a message that concerns this session to its channel, and returns the channel's state after it. */
    Channel.State handle(Message message) {
        long now = System.nanoTime();
        if (message instanceof Frame.Data data) {
            channel.receive(data.segment(), now);
        } else if (message instanceof Message.Send send) {
            channel.send(send.message(), now);
        } else if (message instanceof Message.Close) {
            channel.close(now);
        } else {
            channel.tick(now);
        }
        return channel.state();
    }
}
