package dev.whittle.cluster.node;

import dev.whittle.cluster.protocol.Subproblem;
import dev.whittle.engine.domain.Atom;
import dev.whittle.engine.work.Region;
import java.util.List;

/** Turns trimmed states into bytes as they leave a node, and back as they arrive. */
public interface StatePacker {
    Subproblem.Packed pack(Region region);

    Region unpack(List<Atom> decisions, Subproblem.Packed state);
}
