package dev.whittle.cluster.protocol;

import dev.whittle.engine.work.Imports;

/** From the coordinator to a node. */
public sealed interface Order {
    /**
     * Adds to the node's lease.
     *
     * @param suspect whether a node has crashed with this work. It is then opened only when a report of it has been
     *     answered, so that a node that it kills can be told from one that was dead already.
     */
    record Grant(Parcel parcel, boolean suspect) implements Order {}

    /** Passes on what other nodes have found. */
    record Inform(Imports news) implements Order {
        /** How many a worker is sent between two of its reports, so that news cannot pile up on a slow link. */
        public static final int WINDOW = 4;
    }

    /** The orders that carry nothing. */
    enum Signal implements Order {
        /** Starts the search. */
        BEGIN,
        /** Asks for one region, as soon as the node can spare it. It lapses if the node runs out of work first. */
        SHARE,
        /** Says that the last report has been dealt with, so that the next may follow. */
        PROCEED,
        /** Asks for a last report. */
        STOP
    }
}
