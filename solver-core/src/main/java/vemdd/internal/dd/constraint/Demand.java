package vemdd.internal.dd.constraint;

/**
 * What a subdomain's constraints and weights will ask of the memory.
 *
 * @param primal its primal unknowns
 * @param coarse its share of the coarse unknowns: each primal one over the number of its holders
 * @param kept the entries of its weights and constraints
 * @param designing the entries of its classes' energies, which last until those are chosen
 * @param lean whether the factor of its dual block stands for its Schur complement
 */
public record Demand(double primal, double coarse, double kept, double designing, boolean lean) {}
