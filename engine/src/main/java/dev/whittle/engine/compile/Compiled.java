package dev.whittle.engine.compile;

import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.kernel.Network;
import dev.whittle.engine.model.Model;
import dev.whittle.engine.model.Postsolve;
import java.util.Arrays;
import java.util.BitSet;

/** A network, and the way between its variables and those of the model that it was built from. */
public final class Compiled {
    private final Model model;
    private final Network network;
    private final int[] networkVariables;
    private final int[] modelVariables;
    private final NetworkSource source;
    private final NetworkSource posted;
    private final int firstSpare;
    private final BitSet kept;
    private final Postsolve postsolve;

    Compiled(
            Model model,
            Network network,
            int[] networkVariables,
            BitSet kept,
            NetworkSource source,
            NetworkSource posted,
            int firstSpare) {
        this(model, network, networkVariables, kept, source, posted, firstSpare, Postsolve.identity(model));
    }

    private Compiled(
            Model model,
            Network network,
            int[] networkVariables,
            BitSet kept,
            NetworkSource source,
            NetworkSource posted,
            int firstSpare,
            Postsolve postsolve) {
        this.posted = posted;
        this.firstSpare = firstSpare;
        this.source = source;
        this.kept = kept;
        this.postsolve = postsolve;
        this.model = model;
        this.network = network;
        this.networkVariables = networkVariables;
        modelVariables = new int[network.variableCount()];
        Arrays.fill(modelVariables, -1);
        for (int variable = model.variableCount() - 1; variable >= 0; variable--) {
            if (postsolve.isShared(variable)) {
                modelVariables[networkVariables[variable]] = variable;
            }
        }
        // Stored decisions must name kept variables, also for a release that merges other aliases.
        for (int variable = kept.length() - 1; variable >= 0; variable = kept.previousSetBit(variable - 1)) {
            modelVariables[networkVariables[variable]] = variable;
        }
    }

    /** The same network, for a model that presolve made from the user's. */
    public Compiled withPostsolve(Postsolve wayBack) {
        return new Compiled(model, network, networkVariables, kept, source, posted, firstSpare, wayBack);
    }

    public Postsolve postsolve() {
        return postsolve;
    }

    /**
     * The model as presolved. Solutions and no-goods are in the user's terms, so look a variable of this model up in them
     * only through {@link #modelVariable}.
     */
    public Model model() {
        return model;
    }

    public Network network() {
        return network;
    }

    public NetworkSource source() {
        return source;
    }

    /** The constraints as rewriting has left them. Only a network for learning remembers any. */
    public NetworkSource posted() {
        return posted;
    }

    /** The spare variables are the integers from this one on. */
    public int firstSpare() {
        return firstSpare;
    }

    /**
     * Whether the variable is one that nothing constrains, and that each search may define for itself. What a search
     * learns about it means nothing to any other.
     */
    public boolean isSpare(int variable) {
        return variable >= firstSpare && variable < network.integerCount();
    }

    public int networkVariable(int modelVariable) {
        return networkVariables[modelVariable];
    }

    /** One of the user's variables that a variable of the network stands for, or -1 if presolve or rewriting made it. */
    public int modelVariable(int networkVariable) {
        return modelVariables[networkVariable];
    }

    public Atom toNetwork(Atom atom) {
        return new Atom(networkVariables[atom.variable()], atom.relation(), atom.value());
    }

    public Atom toModel(Atom atom) {
        return new Atom(modelVariables[atom.variable()], atom.relation(), atom.value());
    }
}
