package dev.whittle.engine.solve;

import dev.whittle.engine.compile.Compiled;
import dev.whittle.engine.domain.IntList;
import dev.whittle.engine.eliminate.Eliminator;
import dev.whittle.engine.eliminate.Reachability;
import dev.whittle.engine.kernel.Network;
import dev.whittle.engine.kernel.Propagation;
import dev.whittle.engine.kernel.State;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.Objective;
import dev.whittle.engine.portfolio.Mixes;
import dev.whittle.engine.portfolio.PortfolioExplorer;
import dev.whittle.engine.portfolio.SearchSpaces;
import dev.whittle.engine.presolve.Presolved;
import dev.whittle.engine.work.Explorer;
import dev.whittle.engine.work.Settings;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** A model compiled for one solve. All threads of a JVM share it. */
public final class Problem {
    /** An inspection stops propagating after this much work for each occurrence of a variable. */
    private static final long INSPECTION_WORK = 200;

    private final Presolved presolved;
    private final SearchSpaces spaces;

    private Problem(Presolved presolved, Settings settings) {
        this.presolved = presolved;
        spaces = new SearchSpaces(presolved.model(), presolved, settings);
    }

    /**
     * Presolves the model of a new job as the settings say, and builds the network for the split tree.
     *
     * @throws IllegalArgumentException if the settings name a portfolio member that does not exist
     */
    public static Problem compile(Model model, Settings settings) {
        return compile(JobPresolver.choosing(model, settings).presolved(), settings);
    }

    /** Likewise, for a model that {@link JobPresolver} has presolved under the same settings. */
    public static Problem compile(Presolved presolved, Settings settings) {
        Mixes.validate(settings);
        return new Problem(presolved, settings);
    }

    /** The user's model, in whose terms solutions, decisions and no-goods are. */
    public Model model() {
        return presolved.original();
    }

    public Presolved presolved() {
        return presolved;
    }

    public Settings settings() {
        return spaces.copying().settings();
    }

    /** The network that the states of regions belong to. */
    public Compiled compiled() {
        return spaces.copying().compiled();
    }

    /** The objective, if this solve optimises. */
    public @Nullable Objective objective() {
        return spaces.copying().objective();
    }

    /** A new explorer for the thread with this number, counted from 0 over the whole cluster. */
    public Explorer explorer(int index) {
        return new PortfolioExplorer(spaces, index);
    }

    /**
     * The model's variables that are constrained, but that no decision on a kept variable can affect. Presolve may cut a
     * link that the user wrote, so any that it leaves are sought again in the model as written.
     */
    public int[] unreachableVariables() {
        int[] unreachable =
                spaces.copying().hidden().isEmpty() ? new int[0] : inspect().unreachable();
        if (unreachable.length == 0
                || (presolved.report() == null && presolved.reductions().isEmpty())) {
            return unreachable;
        }
        return compile(model(), settings().withPresolve(false)).unreachableVariables();
    }

    public Inspection inspect() {
        Network network = compiled().network();
        State root = new State(network);
        Propagation result = root.propagate(INSPECTION_WORK * (1000L + network.scopeStart(network.propagatorLimit())));
        Eliminator eliminator = new Eliminator(network, spaces.copying().hidden());
        if (result == Propagation.FIXPOINT) {
            eliminator.analyse(root);
        }
        BitSet kept = new BitSet();
        int variables = 0;
        int booleans = 0;
        for (int variable = 0; variable < network.variableCount(); variable++) {
            if (!network.domain(variable).isSingleton()) {
                variables++;
                booleans += variable >= network.integerCount() ? 1 : 0;
                kept.set(variable, !network.isHidden(variable));
            }
        }
        return new Inspection(
                variables,
                booleans,
                variables - kept.cardinality(),
                network.propagatorCount(),
                eliminator.eliminatedVariables(),
                eliminator.eliminatedPropagators(),
                root.liveCount(),
                network.stateBytes(),
                result == Propagation.FAILED,
                result == Propagation.FAILED ? new int[0] : inModel(Reachability.unreachable(root, kept)));
    }

    private int[] inModel(BitSet networkVariables) {
        IntList variables = new IntList();
        for (int variable = 0; variable < model().variableCount(); variable++) {
            if (networkVariables.get(compiled().networkVariable(variable))) {
                variables.add(variable);
            }
        }
        return variables.toArray();
    }
}
