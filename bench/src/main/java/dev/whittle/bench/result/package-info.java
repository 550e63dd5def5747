/** The results of a campaign as they are stored. Every later release must read what this one writes. */
package dev.whittle.bench.result;
