package dev.whittle.cluster.job;

/**
 * Something that happened, for a log.
 *
 * @param node the name of the node that it concerns
 * @param message a sentence for people, complete in itself
 */
public record SolveEvent(Kind kind, String node, String message) {
    /** The name of the coordinator's own process among the nodes. */
    public static final String COORDINATOR = "coordinator";

    /** What sort of thing happened. */
    public enum Kind {
        PRESOLVED(false),
        COMPILED(false),
        /** The node's name is the address that workers join. */
        LISTENING(false),
        WAITING(false),
        JOINED(false),
        LEFT(false),
        /** A worker reports to another parent, or to none. */
        LINKED(false),
        HANDED_OVER(false),
        BOUND(false),
        RESUMED(false),
        CHECKPOINT_SAVED(false),
        CHECKPOINT_FAILED(true),
        UNANSWERED(true),
        REFUSED(true),
        LOST(true),
        NODE_FAILED(true);

        private final boolean warning;

        Kind(boolean warning) {
            this.warning = warning;
        }

        /** Whether a user should see it without having asked for a verbose log. */
        public boolean isWarning() {
            return warning;
        }
    }
}
