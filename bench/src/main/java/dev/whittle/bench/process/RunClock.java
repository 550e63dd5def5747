package dev.whittle.bench.process;

/** A run's clock. It stands still while a whole-cluster run waits for its workers. */
final class RunClock {
    private long origin = System.nanoTime();
    private long pausedAt;
    private boolean paused;

    synchronized double seconds() {
        return Math.round(((paused ? pausedAt : System.nanoTime()) - origin) / 1e6) / 1e3;
    }

    synchronized void pause() {
        if (!paused) {
            pausedAt = System.nanoTime();
            paused = true;
        }
    }

    synchronized void resume() {
        if (paused) {
            origin += System.nanoTime() - pausedAt;
            paused = false;
        }
    }
}
