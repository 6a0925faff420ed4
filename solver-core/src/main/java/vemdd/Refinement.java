package vemdd;

/**
 * One round of an {@link Adaptation}: the size of its mesh, and the figures of its {@link
 * Solution}.
 */
public record Refinement(
    int cells, long unknowns, int iterations, double energy, double discretizationError) {}
