package dev.whittle.cluster.crew;

import dev.whittle.cluster.protocol.Parcel;
import dev.whittle.engine.work.Region;

/** Turns regions into parcels that can leave the process, and back. Each thread has its own. */
public interface Packer {
    Parcel pack(Region region);

    /** The region of a parcel that has a state. */
    Region unpack(Parcel parcel);
}
