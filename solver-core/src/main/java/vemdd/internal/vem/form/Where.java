package vemdd.internal.vem.form;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import vemdd.Field;
import vemdd.InputException;
import vemdd.internal.expression.Expression;
import vemdd.internal.expression.Spelling;
import vemdd.internal.mesh.Piece;
import vemdd.internal.mesh.Region;
import vemdd.internal.mesh.Region.Kind;
import vemdd.internal.mesh.shape.Facet;

/**
 * A set of cells or of boundary facets: the regions that have a name or tag, or else those whose
 * centroid or midpoint meets a condition.
 */
public final class Where {
  /** More names than this would fill a screen. */
  private static final int NAMES_SHOWN = 40;

  private static final String ROUNDING = ", and rounding in the coordinates may need a margin)";

  private final String text;
  private final Kind kind;
  private final List<Region> regions;
  private final List<Integer> named;
  private final @Nullable Coefficient condition;

  Where(String text, Kind kind, RegionNames names) {
    this.text = text;
    this.kind = kind;
    regions = names.all;
    named = names.find(text, kind);
    condition = names.knows(text) || looksLikeTags(text) ? null : parse();
  }

  /** As a condition, a mistyped tag, or "1 or 2", or "1-3", would be true everywhere. */
  private static boolean looksLikeTags(String text) {
    return text.replace("or", "").replace("and", "").matches("[-+.\\d\\s]*");
  }

  boolean isCondition() {
    return condition != null;
  }

  /** Returns the condition, or null if the text is a name or a tag. */
  public @Nullable Expression condition() {
    return condition == null ? null : condition.formula();
  }

  /** Returns the regions that the name or tag selects. */
  public List<Region> regions() {
    return named.stream().map(regions::get).toList();
  }

  @Override
  public String toString() {
    return text;
  }

  /** Returns the piece's cells, or the indices into its boundary, that belong to the set. */
  public BitSet members(Piece piece) {
    BitSet members = new BitSet();
    for (int region : named) {
      for (int member : piece.members()[region]) {
        members.set(member);
      }
    }
    if (condition != null) {
      Points points = kind == Kind.CELLS ? centroids(piece) : midpoints(piece);
      int count = points.count();
      double[] truth = new double[count];
      condition.sample(points, "the condition '" + text + "'", truth);
      for (int i = 0; i < count; i++) {
        if (truth[i] != 0) {
          members.set(i);
        }
      }
    }
    return members;
  }

  /** Returns the error for a set that is empty in the whole mesh. */
  public InputException unmatched(String user, int dimension) {
    String members = kind == Kind.CELLS ? "cell" : "boundary " + (dimension == 2 ? "edge" : "face");
    String tested = kind == Kind.CELLS ? "centroids" : "midpoints";
    return new InputException(
        ("'" + text + "', given for " + user + ", matches no " + members)
            + (isCondition() ? " (conditions are tested at " + tested + ROUNDING : "")
            + (named.isEmpty() || kind == Kind.CELLS ? "" : " (it lies inside the domain)")
            + (looksLikeTags(text) && !text.matches("\\d*") ? " (give one tag a rule)" : "")
            + names());
  }

  private Coefficient parse() {
    try {
      return Coefficient.of(Field.parse(text));
    } catch (InputException e) {
      // A plain word was meant as a name, so the parser's complaint would only distract.
      String syntax = text.matches("\\w+") ? "" : "\n" + e.getMessage();
      throw new InputException(
          "'" + text + "' is neither a region nor a condition" + names() + syntax, e);
    }
  }

  private String names() {
    Set<String> candidates = new LinkedHashSet<>();
    for (Region region : regions) {
      if (region.kind() == kind && !region.matches(text)) {
        candidates.add(region.name());
      }
    }
    String hint =
        Spelling.nearest(text, candidates).map(n -> "; did you mean '" + n + "'?").orElse(".");
    if (regions.isEmpty()) {
      return hint + " The mesh has no names: use a condition such as x < 1e-9";
    }
    // Readers drop groups of points, so a name or tag that is unknown here may be one of them.
    boolean maybePoints =
        kind == Kind.FACETS
            && hint.equals(".")
            && regions.stream().anyMatch(region -> region.tag() >= 0)
            && regions.stream().noneMatch(region -> region.matches(text))
            && text.matches("[\\w -]+");
    return (hint + " The mesh names cells: " + list(Kind.CELLS))
        + ("; boundaries: " + list(Kind.FACETS))
        + (maybePoints
            ? ". Groups of points are not supported: name a small part of the boundary"
            : "");
  }

  private String list(Kind listed) {
    List<String> labels = new ArrayList<>();
    for (Region region : regions) {
      if (region.kind() == listed) {
        String name = region.name().isEmpty() ? "" : "'" + region.name() + "' ";
        labels.add((name + (region.tag() < 0 ? "" : "(tag " + region.tag() + ")")).strip());
      }
    }
    int shown = Math.min(labels.size(), NAMES_SHOWN);
    String rest = shown < labels.size() ? " and " + (labels.size() - shown) + " more" : "";
    return shown == 0 ? "none" : String.join(", ", labels.subList(0, shown)) + rest;
  }

  private static Points centroids(Piece piece) {
    Points points = new Points(piece, Points.STEADY);
    double[] centroid = new double[points.dimension()];
    for (int cell = 0; cell < piece.mesh().cellCount(); cell++) {
      piece.mesh().centroid(cell, centroid);
      points.add(cell, centroid, 0);
    }
    return points;
  }

  private static Points midpoints(Piece piece) {
    Points points = new Points(piece, Points.STEADY);
    for (int facet = 0; facet < piece.boundary().count(); facet++) {
      points.add(points.cellOfFacet(facet), Facet.of(piece, facet).midpoint(), 0);
    }
    return points;
  }
}
