package dev.whittle.serialization;

import dev.whittle.engine.compile.Compiled;
import dev.whittle.engine.kernel.Snapshot;
import dev.whittle.engine.work.Region;
import org.jspecify.annotations.Nullable;

/**
 * Packs the regions of one problem for another machine, and unpacks them. Any thread may use it.
 *
 * <p>A packed state says which propagators are live, and how the domains that still matter differ from the network's
 * first ones. Scratch words stay behind, so whoever opens the region must run the live propagators again.
 */
public final class RegionCodec {
    private final Compiled compiled;

    /** Made on first use: a solve on one machine never packs. */
    private @Nullable StateCodec states;

    public RegionCodec(Compiled compiled) {
        this.compiled = compiled;
    }

    public synchronized PackedRegion pack(Region region) {
        Snapshot state = region.state();
        return new PackedRegion(region.decisions(), state == null ? new byte[0] : states().encode(state));
    }

    /** Throws a {@link DecodingException} if the region cannot be one of this problem's. */
    public synchronized Region unpack(PackedRegion packed) {
        VariableCheck.checkAtoms(compiled.model().variableCount(), packed.decisions());
        return new Region(packed.decisions(), packed.state().length == 0 ? null : states().decode(packed.state()));
    }

    private StateCodec states() {
        if (states == null) {
            states = new StateCodec(compiled.network());
        }
        return states;
    }
}
