package dev.whittle.engine.kernel;

import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.LongList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;

/** Collects the propagators of a {@link Network}, and what they reserve in its states. */
public final class NetworkBuilder {
    final IntSet[] domains;
    final int integerCount;
    final BitSet hidden;
    final BitSet riddled = new BitSet();
    final List<Propagator> propagators = new ArrayList<>();
    final LongList scratch = new LongList();
    final IntList scratchEnds = new IntList();
    final IntList sumVariables = new IntList();
    final IntList sumWords = new IntList();
    final LongList sumCoefficients = new LongList();
    int workspaceCount;

    /** The first {@code integerCount} variables are integers, and the rest Booleans. No domain is empty. */
    public NetworkBuilder(IntSet[] domains, int integerCount, BitSet hidden) {
        this.domains = domains;
        this.integerCount = integerCount;
        this.hidden = hidden;
    }

    public int propagatorCount() {
        return propagators.size();
    }

    public void add(Propagator propagator) {
        propagators.add(propagator);
        scratchEnds.add(nextScratch());
    }

    public int scratch(long... initial) {
        int first = nextScratch();
        for (long word : initial) {
            scratch.add(word);
        }
        return first;
    }

    public int runningSums(long[] coefficients, int[] variables) {
        if (nextScratch() % 2 == 1) {
            scratch.add(0); // so that flipping the lowest bit of one sum's index gives the other's
        }
        int least = nextScratch();
        long low = 0;
        long high = 0;
        for (int i = 0; i < variables.length; i++) {
            long coefficient = coefficients[i];
            IntSet domain = domains[variables[i]];
            low += coefficient * (coefficient > 0 ? domain.min() : domain.max());
            high += coefficient * (coefficient > 0 ? domain.max() : domain.min());
            sumVariables.add(variables[i]);
            sumWords.add(coefficient > 0 ? least : least + 1);
            sumCoefficients.add(coefficient);
        }
        return scratch(low, high);
    }

    public void expectManyHoles(int variable) {
        riddled.set(variable);
    }

    public <T> Workspace<T> workspace(Supplier<T> factory) {
        return new Workspace<>(workspaceCount++, factory);
    }

    public Network build() {
        return new Network(this);
    }

    private int nextScratch() {
        return 2 * integerCount + scratch.size();
    }
}
