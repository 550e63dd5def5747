package dev.whittle.engine.work;

import dev.whittle.engine.domain.Atom;
import java.util.List;

/**
 * Atoms that do not all hold in any solution that is still wanted. One atom alone narrows a domain at the root.
 *
 * @param glue the decision levels that it spanned when it was learnt (LBD); the fewer, the more it is worth
 * @param network {@link #ANY_NETWORK} if all atoms are on the user's variables. Else some are on variables that presolve
 *     or rewriting made, and it means something only to a network with this fingerprint.
 */
public record Nogood(List<Atom> atoms, int glue, long network) {
    public static final long ANY_NETWORK = 0;

    public Nogood {
        if (glue < 0) {
            throw new IllegalArgumentException("the glue of a no-good cannot be " + glue);
        }
    }

    /** On the user's variables, with each atom a decision of its own. */
    public Nogood(List<Atom> atoms) {
        this(atoms, atoms.size(), ANY_NETWORK);
    }

    public int size() {
        return atoms.size();
    }

    public boolean fitsAnyNetwork() {
        return network == ANY_NETWORK;
    }
}
