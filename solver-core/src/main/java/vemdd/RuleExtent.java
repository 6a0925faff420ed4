package vemdd;

import org.jspecify.annotations.Nullable;

/**
 * What one rule of a {@link Problem} holds, once later rules have overridden it.
 *
 * @param option the rule's key in case files: {@code rho}, {@code rho-tensor}, {@code reaction},
 *     {@code dirichlet}, {@code neumann}, {@code robin}, {@code source}, {@code point-source},
 *     {@code fix} or {@code rhs}; but {@code line-source} or {@code surface-source} for a source on
 *     those
 * @param where as it was given; null for a rule without one
 * @param count the number of cells, or of boundary edges (faces in 3D), or of points; for a fixed
 *     value, of unknowns
 * @param measure their length, area or volume; 0 for points and unknowns
 */
public record RuleExtent(String option, @Nullable String where, long count, double measure) {}
