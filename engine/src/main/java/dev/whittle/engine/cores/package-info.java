/**
 * Core-guided search for objectives that are sums: OLL with integer variables, after Gange, Berg, Demirović and Stuckey
 * (2020). It raises the objective's bound by finding sets of terms that cannot all take their best values.
 */
package dev.whittle.engine.cores;
