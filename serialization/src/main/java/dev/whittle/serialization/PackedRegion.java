package dev.whittle.serialization;

import dev.whittle.engine.domain.Atom;
import java.util.List;

/**
 * A region in the form in which it is sent. The state stays packed, so that forwarding it needs no compiled network.
 *
 * @param state the trimmed state as {@link RegionCodec} packs it; empty if the decisions are to be replayed
 */
public record PackedRegion(List<Atom> decisions, byte[] state) {}
