/** A campaign under way: what is left to run, where it runs, and how far it has come. */
package dev.whittle.bench.run;
