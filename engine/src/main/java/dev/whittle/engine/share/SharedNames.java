package dev.whittle.engine.share;

import dev.whittle.engine.compile.Compiled;
import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.domain.IntSet;
import dev.whittle.engine.kernel.Network;
import dev.whittle.engine.work.Nogood;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Names a network's variables so that every process agrees on them. A variable of the user's has its number in the
 * model. One that presolve or rewriting made, such as the order of two tasks, is named by its place in the order of
 * making, counted on from the user's last. That does not depend on how the network numbers it. Spare variables have no
 * name.
 *
 * <p>Those further names are tied to a fingerprint of the network, as another network gives them other meanings.
 */
public final class SharedNames {
    private static final int UNNAMED = -1;

    private final int userVariables;
    private final int[] variablesAsMade;
    private final int firstSpare;

    /** How many of the spare variables have a name. */
    private final int spares;

    private final int[] names;
    private final long fingerprint;

    public SharedNames(Compiled compiled) {
        this(compiled, 0);
    }

    private SharedNames(Compiled compiled, int spares) {
        this.spares = spares;
        firstSpare = compiled.firstSpare();
        userVariables = compiled.postsolve().original().variableCount();
        variablesAsMade = compiled.source().networkVariables();
        names = new int[compiled.network().variableCount()];
        Arrays.fill(names, UNNAMED);
        for (int made = variablesAsMade.length - 1; made >= 0; made--) {
            int inModel = compiled.modelVariable(variablesAsMade[made]);
            names[variablesAsMade[made]] = inModel >= 0 ? inModel : userVariables + made;
        }
        for (int spare = 0; spare < spares; spare++) {
            names[firstSpare + spare] = userVariables + variablesAsMade.length + spare;
        }
        fingerprint = fingerprintOf(compiled.network());
    }

    /** Names the spare variables too, under another fingerprint, for a search that is saved with their definitions. */
    public static SharedNames withSpares(Compiled compiled) {
        return new SharedNames(compiled, compiled.network().integerCount() - compiled.firstSpare());
    }

    /** Negative if it has none. */
    public int nameOf(int variable) {
        return names[variable];
    }

    /** Negative if no variable has this name. */
    public int variableOf(int name) {
        int made = name < userVariables ? name : name - userVariables;
        int spare = made - variablesAsMade.length;
        return spare < 0 ? variablesAsMade[made] : spare < spares ? firstSpare + spare : UNNAMED;
    }

    /** Never {@link Nogood#ANY_NETWORK}. */
    public long fingerprint() {
        return fingerprint;
    }

    /** The no-good for a disjunction of atoms on the network's variables, or nothing if one of them has no name. */
    public @Nullable Nogood nogoodOf(List<Atom> clause, int glue) {
        List<Atom> forbidden = new ArrayList<>(clause.size());
        long network = Nogood.ANY_NETWORK;
        for (Atom atom : clause) {
            int name = names[atom.variable()];
            if (name == UNNAMED) {
                return null;
            }
            network = name < userVariables ? network : fingerprint;
            forbidden.add(opposite(atom, name));
        }
        return new Nogood(forbidden, glue, network);
    }

    /** The way back, or nothing if the no-good is another network's. */
    public @Nullable List<Atom> clauseOf(Nogood nogood) {
        if (!nogood.fitsAnyNetwork() && nogood.network() != fingerprint) {
            return null;
        }
        List<Atom> clause = new ArrayList<>(nogood.size());
        for (Atom atom : nogood.atoms()) {
            int variable = variableOf(atom.variable());
            if (variable == UNNAMED) {
                return null;
            }
            clause.add(opposite(atom, variable));
        }
        return clause;
    }

    private static Atom opposite(Atom atom, int variable) {
        return new Atom(variable, atom.relation().opposite(), atom.relation().oppositeValue(atom.value()));
    }

    /** A hash of the domains and of the propagators' classes and scopes, all by name. */
    private long fingerprintOf(Network network) {
        long hash = spares;
        for (int variable : variablesAsMade) {
            IntSet domain = network.domain(variable);
            hash = Hashes.mix(Hashes.mix(Hashes.mix(hash, names[variable]), domain.min()), domain.max());
        }
        for (int propagator = 0; propagator < network.propagatorLimit(); propagator++) {
            long scope = 0;
            for (int at = network.scopeStart(propagator); at < network.scopeEnd(propagator); at++) {
                scope += Hashes.mix(1, names[network.variableAt(at)]);
            }
            if (network.scopeStart(propagator) < network.scopeEnd(propagator)) {
                hash += Hashes.mix(
                        scope,
                        network.propagator(propagator).getClass().getName().hashCode());
            }
        }
        return hash | 1;
    }
}
