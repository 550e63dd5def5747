package dev.whittle.engine.compile;

import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.kernel.Network;
import dev.whittle.engine.kernel.Propagation;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.model.Model;
import java.util.BitSet;

/** Builds networks. The same arguments give the same network on every machine. */
public final class ModelCompiler {
    /** The trial propagation is cut short, since a search can be stopped in the middle of a long one and this cannot. */
    private static final long TRIAL_WORK_PER_OCCURRENCE = 20;

    private static final long TRIAL_WORK = 100_000;
    /** Building again pays once one variable or propagator in this many would be left out. */
    private static final int WORTHWHILE_SHARE = 6;

    private static final long HUGE_WIDTH = 1 << 14;

    private ModelCompiler() {}

    /**
     * Builds a network, and builds it again without what propagation at the root fixes or subsumes if that pays.
     *
     * @param kept the model's variables that elimination must not remove
     * @param learning whether the network is for a search that learns
     */
    public static Compiled compile(Model model, BitSet kept, boolean learning) {
        return compile(model, kept, learning, 0);
    }

    /** Builds the network for learning with {@linkplain Compiled#isSpare spare variables} after its other integers. */
    public static Compiled compileWithSpares(Model model, BitSet kept, int spares) {
        return compile(model, kept, true, spares);
    }

    private static Compiled compile(Model model, BitSet kept, boolean learning, int spares) {
        ModelRewriter presolver = new ModelRewriter(model, learning);
        presolver.run();
        presolver.combine();
        Assembler assembler = new Assembler(presolver, kept, spares);
        Compiled draft = assembler.assemble(model, presolver.constraints());
        Network network = draft.network();
        State root = new State(network);
        long allowed = TRIAL_WORK + TRIAL_WORK_PER_OCCURRENCE * network.scopeStart(network.propagatorLimit());
        if (assembler.hasFailed() || root.propagate(allowed) == Propagation.FAILED || !paysToRebuild(root, spares)) {
            return draft;
        }
        for (int variable = 0; variable < presolver.variableCount(); variable++) {
            presolver.restrict(variable, root.domain(assembler.variable(variable)));
        }
        BitSet open = new BitSet();
        for (int propagator = 0; propagator < network.propagatorLimit(); propagator++) {
            if (root.isLive(propagator)) {
                open.set(assembler.constraintOf(network, propagator));
            }
        }
        presolver.keepOnly(open);
        presolver.run();
        return new Assembler(presolver, kept, spares).assemble(model, presolver.constraints());
    }

    /** Builds a network without running any propagator, so that it starts from the domains that rewriting leaves. */
    public static Compiled compileUnpropagated(Model model, BitSet kept, boolean learning) {
        ModelRewriter presolver = new ModelRewriter(model, learning);
        presolver.run();
        presolver.combine();
        return new Assembler(presolver, kept, 0).assemble(model, presolver.constraints());
    }

    private static boolean paysToRebuild(State root, int spares) {
        Network network = root.network();
        int fixed = 0;
        for (int variable = 0; variable < network.variableCount(); variable++) {
            IntSet first = network.domain(variable);
            long width = first.max() - first.min();
            if (width > HUGE_WIDTH && root.max(variable) - root.min(variable) < width / HUGE_WIDTH) {
                return true; // its constraints may now take their fast forms
            }
            if (root.isFixed(variable) && !first.isSingleton()) {
                fixed++;
            }
        }
        int subsumed = network.propagatorCount() - root.liveCount();
        return fixed > (network.variableCount() - spares) / WORTHWHILE_SHARE
                || subsumed > network.propagatorCount() / WORTHWHILE_SHARE;
    }
}
