package dev.whittle.cluster.sim;

/** A process, which can be killed or frozen. */
final class Host {
    private final Timeline timeline;
    private boolean dead;
    private long frozenUntil;

    Host(Timeline timeline) {
        this.timeline = timeline;
    }

    void kill() {
        dead = true;
    }

    void freeze(long duration) {
        frozenUntil = timeline.now() + duration;
    }

    boolean isDead() {
        return dead;
    }

    boolean isAwake() {
        return !dead && timeline.now() >= frozenUntil;
    }

    /** Runs something in this process: never if it is dead, and later if it is frozen. */
    void later(long delay, Runnable action) {
        timeline.after(delay, () -> {
            if (isAwake()) {
                action.run();
            } else if (!dead) {
                later(frozenUntil - timeline.now(), action);
            }
        });
    }
}
