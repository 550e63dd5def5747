/** A solve from its start to its result: the first worker at once, and the actors when they are up. */
package dev.whittle.cluster.run;
