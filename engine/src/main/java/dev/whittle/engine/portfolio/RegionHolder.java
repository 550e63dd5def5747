package dev.whittle.engine.portfolio;

import dev.whittle.engine.work.Frontier;
import dev.whittle.engine.work.Region;
import org.jspecify.annotations.Nullable;

/** A member that searches regions of the split tree. Its methods mean what {@link Explorer}'s do. */
interface RegionHolder {
    boolean hasRegion();

    void open(Region region);

    @Nullable
    Region split();

    Frontier frontier();

    void abandon();
}
