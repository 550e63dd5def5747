package dev.whittle.cluster.crew;

/** Whom a thread splits its region for. */
enum Taker {
    NEIGHBOUR,
    OTHER_NODE
}
