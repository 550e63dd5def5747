/**
 * Searches on a trail, with a store of clauses over atoms: lazy clause generation (Ohrimenko, Stuckey and Codish,
 * 2009), and restarts that record no-goods.
 */
package dev.whittle.engine.learn;
