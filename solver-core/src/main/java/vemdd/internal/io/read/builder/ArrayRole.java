package vemdd.internal.io.read.builder;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** What an array's name says of its content. Case and punctuation do not count. */
public enum ArrayRole {
  /** Numbers the materials. */
  MATERIAL,
  /** Numbers the geometric entities, as meshio stores them. */
  ENTITY,
  /** Numbers the parts of a partition. */
  PARTITION,
  /** A physical coefficient, even if its values are whole. */
  QUANTITY,
  /** Numberings, normals and the like, which programs add unasked. */
  BOOKKEEPING,
  UNKNOWN;

  /** Names that can only mean the material, best first. */
  private static final List<String> SURE_MATERIALS =
      List.of(
          "gmshphysical",
          "material",
          "materials",
          "materialid",
          "materialids",
          "matid",
          "mat",
          "attribute",
          "cellentityids");

  /** Names that often mean it, best first. */
  private static final List<String> LIKELY_MATERIALS =
      List.of(
          "region",
          "regions",
          "regionid",
          "meditref",
          "celltags",
          "markercell2d",
          "marker",
          "markers",
          "tag",
          "tags",
          "label",
          "labels",
          "zone",
          "blockid",
          "facies",
          "lithology",
          "rocktype");

  private static final Pattern PARTITIONS =
      Pattern.compile(
          "(cell|elem|element|gmsh|metis|mpi|vtk)?"
              + "(partition(s|ing)?|rank|proc|process|processor|owner|cpu)(ids?|number|index)?"
              + "|(metis|epart)");
  private static final Pattern QUANTITIES =
      Pattern.compile(
          "(log\\d*)?(k[xyz]{0,2}|kappa|rho|sigma|lambda)"
              + "|.*(perm|conductiv|diffusi|coeff|poros|density).*");
  private static final Pattern OWN_RECORDS =
      Pattern.compile(
          "(vtk|gmsh|obj)(original|ghost|valid|block|composite|dimtags|bounding|vn|vt).*"
              + "|(global|pedigree|original|bulk)?(cell|elem|element|node|point|vertex)?"
              + "(ids?|index)"
              + "|cell|vertex"
              + "|idcell\\dd|neighbou?rs?\\d*|(cell|point)?normals?|tcoords|texturecoordinates"
              + "|colou?rs?|rgba?");

  public static ArrayRole of(String name) {
    String plain = plain(name);
    if (materialRank(name) >= 0) {
      return MATERIAL;
    }
    if (plain.equals("gmshgeometrical")) {
      return ENTITY;
    }
    if (PARTITIONS.matcher(plain).matches()) {
      return PARTITION;
    }
    if (OWN_RECORDS.matcher(plain).matches()) {
      return BOOKKEEPING;
    }
    return QUANTITIES.matcher(plain).matches() ? QUANTITY : UNKNOWN;
  }

  /** Returns 0 for the best name of a material, more for a worse one, and -1 for any other. */
  static int materialRank(String name) {
    int likely = LIKELY_MATERIALS.indexOf(plain(name));
    return likely >= 0 ? SURE_MATERIALS.size() + likely : SURE_MATERIALS.indexOf(plain(name));
  }

  static boolean isSurelyMaterial(String name) {
    return SURE_MATERIALS.contains(plain(name));
  }

  /** Tells whether someone may have put such an array there to describe the problem. */
  boolean isData() {
    return this == MATERIAL || this == QUANTITY || this == UNKNOWN;
  }

  private static String plain(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "");
  }
}
