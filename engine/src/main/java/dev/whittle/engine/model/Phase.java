package dev.whittle.engine.model;

/** A stage of search, which branches on its variables until all are fixed. */
public record Phase(int[] variables, VariableChoice variableChoice, ValueChoice valueChoice) {}
