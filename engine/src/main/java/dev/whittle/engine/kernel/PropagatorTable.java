package dev.whittle.engine.kernel;

import dev.whittle.engine.domain.Grouping;
import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.domain.LongList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The propagators of a network in the order of their numbers, with their scopes. Each 64 numbers, one word of a bit
 * set, have one priority, so some are vacant. Propagators of a class are neighbours, which keeps dispatch predictable.
 */
final class PropagatorTable implements Subscriptions {
    private static final Propagator VACANT = new Propagator() {
        @Override
        public void subscribe(Subscriptions subscriptions) {}

        @Override
        public Status propagate(State state) {
            return Status.SUBSUMED;
        }
    };

    /** The event of an occurrence that watches a value. */
    static final int ON_VALUE = -1;

    final Propagator[] propagators;
    /** For each number, how many propagators had been added before this one; -1 if vacant. */
    final int[] origins;

    final byte[] priorityOfWord;
    /** Where each propagator's occurrences start in the three lists below. */
    final int[] scopeStarts;

    final IntList variables = new IntList();
    final IntList events = new IntList();
    final IntList owners = new IntList();

    final IntList watchOccurrences = new IntList();
    final LongList watchValues = new LongList();

    /** The occurrences that wake only while a bit of scratch is set, ascending, and that bit's number among all words. */
    final IntList gatedOccurrences = new IntList();

    final LongList gateBits = new LongList();
    final BitSet gated = new BitSet();

    private int subscriber;

    PropagatorTable(List<Propagator> added) {
        IntList order = new IntList();
        IntList priorities = new IntList();
        Grouping byClass = groupByClass(added);
        for (Priority priority : Priority.values()) {
            for (int position = 0; position < added.size(); position++) {
                if (added.get(byClass.item(position)).priority() == priority) {
                    order.add(byClass.item(position));
                }
            }
            while (order.size() % Long.SIZE != 0) {
                order.add(-1);
            }
            while (priorities.size() < order.size() / Long.SIZE) {
                priorities.add(priority.ordinal());
            }
        }
        origins = order.toArray();
        priorityOfWord = new byte[priorities.size()];
        for (int word = 0; word < priorityOfWord.length; word++) {
            priorityOfWord[word] = (byte) priorities.get(word);
        }
        propagators = new Propagator[origins.length];
        scopeStarts = new int[origins.length + 1];
        for (subscriber = 0; subscriber < origins.length; subscriber++) {
            propagators[subscriber] = origins[subscriber] < 0 ? VACANT : added.get(origins[subscriber]);
            propagators[subscriber].subscribe(this);
            scopeStarts[subscriber + 1] = variables.size();
        }
    }

    @Override
    public void on(int variable, Event event) {
        addOccurrence(variable, event.ordinal());
    }

    @Override
    public void onValue(int variable, long value) {
        watchOccurrences.add(variables.size());
        watchValues.add(value);
        addOccurrence(variable, ON_VALUE);
    }

    @Override
    public void onWhile(int variable, Event event, int scratch, int bit) {
        gated.set(variables.size());
        gatedOccurrences.add(variables.size());
        gateBits.add((long) scratch * Long.SIZE + bit);
        addOccurrence(variable, event.ordinal());
    }

    private void addOccurrence(int variable, int event) {
        variables.add(variable);
        events.add(event);
        owners.add(subscriber);
    }

    private static Grouping groupByClass(List<Propagator> added) {
        Map<Class<?>, Integer> numbers = new HashMap<>();
        IntList classes = new IntList();
        for (Propagator propagator : added) {
            Integer known = numbers.putIfAbsent(propagator.getClass(), numbers.size());
            classes.add(known == null ? numbers.size() - 1 : known);
        }
        return new Grouping(numbers.size(), classes);
    }
}
