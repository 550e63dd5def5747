package dev.whittle.engine.constraint.trap;

import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Poster;
import java.util.concurrent.Semaphore;

/** A constraint that always holds, and that is not compiled in this process while the test holds the {@link #KEY}. */
public record Gate() implements Constraint {
    public static final Semaphore KEY = new Semaphore(1);

    @Override
    public boolean isSatisfiedBy(long[] values) {
        return true;
    }

    @Override
    public void post(Poster poster) {
        KEY.acquireUninterruptibly();
        KEY.release();
    }
}
