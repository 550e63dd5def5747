/** A solve's progress in a file that every later release can resume. docs/checkpoint-format.md describes the bytes. */
package dev.whittle.serialization.checkpoint;
