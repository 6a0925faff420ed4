package vemdd.cli;

import static vemdd.report.Figures.digits;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import vemdd.Deformation;
import vemdd.Stress;
import vemdd.report.Report;

/** The displacement and the stress in the report, and in the summary. */
final class ElasticReport {
  private ElasticReport() {}

  /** Collective: returns the entries of a probe. */
  static Report at(Deformation deformation, double[] point) {
    Stress stress = deformation.stressAt(point);
    return new Report()
        .put("displacement", Arrays.stream(deformation.displacementAt(point)).boxed().toList())
        .put(
            "stress",
            new Report()
                .put("xx", stress.xx())
                .put("yy", stress.yy())
                .put("zz", stress.zz())
                .put("xy", stress.xy())
                .put("xz", stress.xz())
                .put("yz", stress.yz())
                .put("vonMises", stress.vonMises()));
  }

  /** Collective: returns the largest displacement and stress, with their places. */
  static Report largest(Deformation deformation) {
    return new Report()
        .put("displacement", peak(deformation.largestDisplacement()))
        .put("vonMises", peak(deformation.largestStress()));
  }

  private static Report peak(Deformation.Peak peak) {
    return new Report().put("value", peak.value()).put("at", peak.at());
  }

  /** Adds the lines of one elastic load. */
  static void summarize(Report load, Report mesh, Listing lines) {
    double size =
        mesh.count("dimension") == 2
            ? Math.sqrt(mesh.number("area"))
            : Math.cbrt(mesh.number("volume"));
    lines.add("largest", peakText("displacement", load.part("largest.displacement"), size));
    lines.add("", peakText("von Mises stress", load.part("largest.vonMises"), size));
    for (Report probe : load.list("probes", Report.class)) {
      List<Double> u = probe.list("displacement", Double.class);
      lines.add("probe", Summary.probeName(probe) + " = " + (u.isEmpty() ? "NaN" : vector(u, 8)));
      if (!u.isEmpty()) {
        List<String> items = new ArrayList<>();
        for (String key :
            u.size() == 2 ? "xx yy zz xy".split(" ") : "xx yy zz xy xz yz".split(" ")) {
          items.add(
              (items.isEmpty() ? "stress " : "")
                  + key
                  + " "
                  + digits(probe.number("stress." + key), 5));
        }
        items.add("von Mises " + digits(probe.number("stress.vonMises"), 5));
        lines.add("", items);
      }
    }
  }

  /** Gives the place to 1e-3 of the body's size or better, however far from the origin it lies. */
  private static String peakText(String name, Report peak, double size) {
    List<Double> at = peak.list("at", Double.class);
    double farthest = at.stream().mapToDouble(Math::abs).reduce(size, Math::max);
    int figures = Math.max(6, 4 + (int) Math.ceil(Math.log10(farthest / size)));
    return name + " " + digits(peak.number("value"), 6) + " at " + vector(at, figures);
  }

  private static String vector(List<Double> components, int figures) {
    return components.stream()
        .map(x -> digits(x, figures))
        .collect(Collectors.joining(", ", "(", ")"));
  }
}
