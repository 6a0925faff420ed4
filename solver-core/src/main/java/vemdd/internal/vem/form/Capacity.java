package vemdd.internal.vem.form;

import java.util.function.Supplier;
import vemdd.internal.vem.space.LinearProjector;
import vemdd.internal.vem.space.LocalSpace;

/**
 * The form of the mass matrix, ∫ m Π⁰u Π⁰v, stabilized with the weight m |K| (Vacca and Beirão da
 * Veiga, 2015). It is {@link Diffusion} with rho = 0 and c = m.
 */
public final class Capacity implements Form {
  @Override
  public int components(int dimension) {
    return 1;
  }

  @Override
  public double[][][] nullSpace(int dimension) {
    return new Diffusion().nullSpace(dimension);
  }

  @Override
  public CellTerms terms(Assignment rules, LocalSpace space) {
    return new Diffusion.DiffusionTerms(Material.ofCapacity(rules), space);
  }

  @Override
  public CellTerms closedForm(
      Assignment rules, LinearProjector projector, Supplier<LocalSpace> general) {
    return new LinearDiffusion(Material.ofCapacity(rules), projector, general);
  }
}
