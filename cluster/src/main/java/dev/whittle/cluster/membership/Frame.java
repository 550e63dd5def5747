package dev.whittle.cluster.membership;

import akka.actor.typed.ActorRef;
import dev.whittle.cluster.delivery.Segment;
import java.util.List;

/**
 * What crosses the network. A worker greets the coordinator, is invited to the Akka cluster, and is admitted once it is a
 * member. A session is known by the worker's unique number in that cluster.
 */
sealed interface Frame extends MembershipMessage {
    /** The reply address is text, as a greeting must be read by every release. */
    record Greeting(String version, String replyTo, long session, int threads, List<String> services)
            implements Frame {}

    record Refusal(String reason) implements Frame {}

    record Invitation(ActorRef<MembershipMessage> gateway) implements Frame {}

    record Admission(ActorRef<MembershipMessage> session, String service) implements Frame {}

    /** From one worker process to another. It is answered by an admission. */
    record LinkRequest(long token, long session, ActorRef<MembershipMessage> replyTo) implements Frame {}

    record Data(long session, Segment segment) implements Frame {}
}
