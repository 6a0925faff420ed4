package vemdd.internal.dd.coarse;

import java.util.Arrays;
import vemdd.internal.base.Incidence;
import vemdd.internal.base.IntList;
import vemdd.internal.dd.constraint.Splitting;
import vemdd.internal.dd.local.NullSpace.Provenance;
import vemdd.internal.dd.topology.Codec;
import vemdd.internal.dd.topology.Subdomain;
import vemdd.internal.linalg.dense.DenseMatrix;
import vemdd.internal.linalg.dense.SymmetricMatrix;
import vemdd.internal.parallel.Sharing;

/**
 * What a subdomain leaves on its primal unknowns: one element of the coarse problem.
 *
 * @param label the number by which the user knows the subdomain
 * @param others for each unknown, the other groups that hold it, ascending
 * @param motions the subdomain's null space on these unknowns, as columns
 * @param exact whether that is the constant of our own scalar forms, which is all that a connected
 *     group then leaves free
 */
@SuppressWarnings("ArrayRecordComponent")
public record CoarseElement(
    int label,
    long[] ids,
    Incidence others,
    SymmetricMatrix matrix,
    DenseMatrix motions,
    boolean exact,
    double[] centre) {

  public static final Codec<CoarseElement> CODEC =
      new Codec<>(
          (out, element) -> {
            out.putInt(element.label).putLongs(element.ids);
            out.putInts(element.others.start()).putInts(element.others.items());
            Codec.SYMMETRIC.write(out, element.matrix);
            Codec.DENSE.write(out, element.motions);
            Codec.FLAG.write(out, element.exact);
            out.putDoubles(element.centre);
          },
          in ->
              new CoarseElement(
                  in.getInt(),
                  in.getLongs(),
                  new Incidence(in.getInts(), in.getInts()),
                  Codec.SYMMETRIC.read(in),
                  Codec.DENSE.read(in),
                  Codec.FLAG.read(in),
                  in.getDoubles()));

  public static CoarseElement of(Subdomain subdomain, Splitting splitting, Grouping grouping) {
    Sharing sharing = subdomain.sharing;
    int[] groupOf = grouping.groupOf();
    int[] primal = splitting.primal;
    long[] ids = new long[primal.length];
    int[] start = new int[primal.length + 1];
    IntList others = new IntList();
    boolean last = grouping.ownership().count() == 1;
    for (int i = 0; i < primal.length; i++) {
      ids[i] = sharing.ids()[primal[i]];
      if (!last) {
        Arrays.stream(sharing.others(), sharing.start()[primal[i]], sharing.start()[primal[i] + 1])
            .map(holder -> groupOf[holder])
            .filter(group -> group != groupOf[subdomain.number])
            .sorted()
            .distinct()
            .forEachOrdered(others::add);
      }
      start[i + 1] = others.size();
    }
    double[][] vectors = subdomain.nullSpace.vectors();
    DenseMatrix motions = DenseMatrix.empty(primal.length);
    for (int m = 0; !last && m < vectors.length; m++) {
      motions = motions.beside(new DenseMatrix(ids.length, 1, splitting.primalValues(vectors[m])));
    }
    return new CoarseElement(
        subdomain.label,
        ids,
        new Incidence(start, others.toArray()),
        splitting.factor.remainder(),
        motions,
        subdomain.nullSpace.origin() == Provenance.EXACT && vectors.length == 1,
        subdomain.centre);
  }
}
