package dev.whittle.engine.compile;

import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.domain.Values;
import dev.whittle.engine.kernel.Literal;
import dev.whittle.engine.kernel.Network;
import dev.whittle.engine.kernel.NetworkBuilder;
import dev.whittle.engine.kernel.Propagator;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.kernel.Status;
import dev.whittle.engine.kernel.Subscriptions;
import dev.whittle.engine.kernel.Workspace;
import dev.whittle.engine.model.Constraint;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.Poster;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Numbers the variables of a presolved model, and posts its constraints to a network. */
final class Assembler implements Poster {
    private final boolean learning;
    private final boolean weighed;
    private final int[] networkVariables;
    private final NetworkSource source;
    private final IntSet[] domains;
    private final int firstSpare;
    private final int integerCount;
    private final int truth;
    private final BitSet kept;
    private final BitSet hidden = new BitSet();
    private final NetworkBuilder builder;
    /** For each propagator in the order added, the index of its constraint. */
    private final IntList constraintOfOrigin = new IntList();

    private boolean failed;

    Assembler(ModelRewriter presolver, BitSet kept, int spares) {
        this.kept = kept;
        learning = presolver.isLearning();
        weighed = presolver.isWeighed();
        failed = presolver.hasFailed();
        int one = presolver.constant(1);
        networkVariables = new int[presolver.variableCount()];
        source = new NetworkSource(presolver.originalConstraints(), networkVariables);
        List<IntSet> numbered = new ArrayList<>();
        number(presolver, false, numbered);
        firstSpare = numbered.size();
        numbered.addAll(Collections.nCopies(spares, IntSet.range(0, Values.MAX)));
        integerCount = numbered.size();
        number(presolver, true, numbered);
        domains = numbered.toArray(new IntSet[0]);
        truth = Literal.of(networkVariables[one], true);
        hidden.set(0, domains.length);
        for (int variable = kept.nextSetBit(0); variable >= 0; variable = kept.nextSetBit(variable + 1)) {
            hidden.clear(networkVariables[variable]);
        }
        builder = new NetworkBuilder(domains, integerCount, hidden);
    }

    Compiled assemble(Model model, List<Constraint> constraints) {
        for (int index = 0; index < constraints.size() && !failed; index++) {
            constraints.get(index).post(this);
            while (constraintOfOrigin.size() < builder.propagatorCount()) {
                constraintOfOrigin.add(index);
            }
        }
        if (failed) {
            builder.add(new Contradiction());
        }
        NetworkSource posted = new NetworkSource(learning ? constraints : List.of(), networkVariables);
        return new Compiled(model, builder.build(), networkVariables, kept, source, posted, firstSpare);
    }

    boolean hasFailed() {
        return failed;
    }

    int constraintOf(Network network, int propagator) {
        return constraintOfOrigin.get(network.origin(propagator));
    }

    @Override
    public boolean isLearning() {
        return learning;
    }

    @Override
    public boolean isWeighed() {
        return weighed;
    }

    @Override
    public int variable(int modelVariable) {
        return networkVariables[modelVariable];
    }

    @Override
    public IntSet domain(int variable) {
        return domains[variable];
    }

    @Override
    public boolean isBoolean(int variable) {
        return variable >= integerCount;
    }

    @Override
    public int truth() {
        return truth;
    }

    @Override
    public boolean isHidden(int variable) {
        return hidden.get(variable) && !domains[variable].isSingleton();
    }

    @Override
    public int scratch(long... initial) {
        return builder.scratch(initial);
    }

    @Override
    public int runningSums(long[] coefficients, int[] variables) {
        return builder.runningSums(coefficients, variables);
    }

    @Override
    public void expectManyHoles(int variable) {
        builder.expectManyHoles(variable);
    }

    @Override
    public <T> Workspace<T> workspace(Supplier<T> factory) {
        return builder.workspace(factory);
    }

    @Override
    public void add(Propagator propagator) {
        builder.add(propagator);
    }

    @Override
    public void fail() {
        failed = true;
    }

    /** Numbers the Booleans or the integers. All variables that are fixed to one value share a number. */
    private void number(ModelRewriter presolver, boolean booleans, List<IntSet> numbered) {
        Map<Long, Integer> constants = new HashMap<>();
        for (int variable = 0; variable < networkVariables.length; variable++) {
            IntSet domain = presolver.domain(variable);
            if ((domain.min() >= 0 && domain.max() <= 1) != booleans) {
                continue;
            }
            int representative = presolver.representative(variable);
            if (representative != variable) {
                networkVariables[variable] = networkVariables[representative];
                continue;
            }
            Integer shared = domain.isSingleton() ? constants.putIfAbsent(domain.min(), numbered.size()) : null;
            networkVariables[variable] = shared == null ? numbered.size() : shared;
            if (shared == null) {
                numbered.add(domain);
            }
        }
    }

    /** Stands for a model that was found to have no solution while it was compiled. */
    private static final class Contradiction extends Propagator {
        @Override
        public void subscribe(Subscriptions subscriptions) {}

        @Override
        public Status propagate(State state) {
            return Status.FAILED;
        }
    }
}
