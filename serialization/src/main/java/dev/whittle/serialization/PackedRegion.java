package dev.whittle.serialization;

import dev.whittle.engine.domain.Atom;
import java.util.List;

/**
 * A region on its way between machines. Whoever relays it needs no network to do so.
 *
 * @param state the trimmed state as {@link RegionCodec} packs it; empty if the decisions are to be replayed
 */
public record PackedRegion(List<Atom> decisions, byte[] state) {}
