package dev.whittle.engine.constraint.element;

import dev.whittle.engine.constraint.values.Words;
import dev.whittle.engine.kernel.Event;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Subscriptions;
import dev.whittle.engine.model.Poster;

/** The entries whose changes wake an element, as a scratch set of their positions. At first all do. */
final class WatchedEntries {
    private final int scratch;
    private final int words;
    private final boolean selective;

    WatchedEntries(Poster poster, int count) {
        scratch = poster.scratch(Words.full(count));
        words = Words.needed(count);
        selective = !poster.isWeighed();
    }

    void subscribe(Subscriptions subscriptions, int entry, Event event, int position) {
        if (selective) {
            subscriptions.onWhile(entry, event, scratch, position);
        } else {
            subscriptions.on(entry, event);
        }
    }

    void watch(State state, int word, long positions) {
        if (state.scratch(scratch + word) != positions) {
            state.setScratch(scratch + word, positions);
        }
    }

    /** Stops watching the words around some, as far as the first on each side that is unwatched already. */
    void dropOutside(State state, int firstWord, int lastWord) {
        for (int word = firstWord - 1; word >= 0 && state.scratch(scratch + word) != 0; word--) {
            state.setScratch(scratch + word, 0);
        }
        for (int word = lastWord + 1; word < words && state.scratch(scratch + word) != 0; word++) {
            state.setScratch(scratch + word, 0);
        }
    }
}
