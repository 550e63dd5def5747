/** Keeping things apart two by two, which boxes and tasks have in common. */
package dev.whittle.engine.constraint.separation;
