package dev.whittle.cluster.crew;

import dev.whittle.cluster.job.SolveFailure;
import dev.whittle.cluster.protocol.Parcel;
import dev.whittle.engine.compile.Compiled;
import dev.whittle.engine.work.Frontier;
import dev.whittle.engine.work.Region;
import dev.whittle.serialization.PackedRegion;
import dev.whittle.serialization.RegionCodec;
import org.jspecify.annotations.Nullable;

/** Packs trimmed states for another process. It loads nothing until the first one leaves or arrives. */
final class StatePacker implements Packer {
    private final Compiled compiled;
    private @Nullable RegionCodec codec;

    StatePacker(Compiled compiled) {
        this.compiled = compiled;
    }

    @Override
    public Parcel pack(Region region) {
        return new Parcel(
                Frontier.of(region),
                codec().pack(region).state(),
                compiled.network().stateBytes());
    }

    @Override
    public Region unpack(Parcel parcel) {
        if (parcel.wholeStateBytes() != compiled.network().stateBytes()) {
            throw new SolveFailure("another node has compiled the model differently: all need the same classes", null);
        }
        return codec().unpack(new PackedRegion(parcel.frontier().path(), parcel.state()));
    }

    private RegionCodec codec() {
        if (codec == null) {
            codec = new RegionCodec(compiled);
        }
        return codec;
    }
}
