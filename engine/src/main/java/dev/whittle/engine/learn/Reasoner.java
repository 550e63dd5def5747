package dev.whittle.engine.learn;

import dev.whittle.engine.branch.Guide;
import dev.whittle.engine.domain.AtomList;
import dev.whittle.engine.kernel.Propagation;

/**
 * A propagator with state of its own, such as a linear relaxation, which therefore belongs to one search and not to the
 * network. It explains its writes as the trail's attachment.
 */
public interface Reasoner {
    /** Runs at a fixpoint of the network. {@code PAUSED} says that the network is to run, and then this again. */
    Propagation propagate();

    /** Adds a decision for the fixpoint that it has just seen, or says that it leaves that to the search. */
    boolean decide(Guide guide, AtomList decisions);

    /** Hears of a failure, whatever its cause. */
    void noteFailure();
}
