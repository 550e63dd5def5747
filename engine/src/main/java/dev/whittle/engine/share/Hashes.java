package dev.whittle.engine.share;

import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.work.Nogood;

/** 64-bit hashes that are the same in every process. */
final class Hashes {
    private Hashes() {}

    /** Folds a value into a hash, by the finaliser of SplitMix64 (Steele, Lea and Flood, 2014). */
    static long mix(long hash, long value) {
        long bits = (hash + 1) * 0x9E37_79B9_7F4A_7C15L + value;
        bits = (bits ^ (bits >>> 30)) * 0xBF58_476D_1CE4_E5B9L;
        bits = (bits ^ (bits >>> 27)) * 0x94D0_49BB_1331_11EBL;
        return bits ^ (bits >>> 31);
    }

    /** The order of the atoms makes no difference, nor does the glue. */
    static long of(Nogood nogood) {
        long hash = nogood.network();
        for (Atom atom : nogood.atoms()) {
            hash += mix(mix(atom.variable(), atom.relation().symbol().hashCode()), atom.value());
        }
        return hash;
    }
}
