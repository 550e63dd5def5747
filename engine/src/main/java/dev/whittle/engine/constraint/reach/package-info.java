/**
 * Connected subgraphs, trees and paths, with a Boolean for each node and edge of a fixed graph. The explanations follow
 * de Uña, Gange, Schachte and Stuckey, "Steiner tree problems with side constraints using constraint programming" and
 * "A bounded path propagator on directed graphs" (both 2016).
 */
package dev.whittle.engine.constraint.reach;
