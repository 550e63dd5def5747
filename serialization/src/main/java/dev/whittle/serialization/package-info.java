/** Models, trimmed states and checkpoints as bytes. */
package dev.whittle.serialization;
