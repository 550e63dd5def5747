package dev.whittle.engine.work;

import dev.whittle.engine.domain.Atom;
import java.util.List;

/** Atoms that do not all hold in any solution that is still wanted. One atom alone narrows a domain at the root. */
public record Nogood(List<Atom> atoms) {}
