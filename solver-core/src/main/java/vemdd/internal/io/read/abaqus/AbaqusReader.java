package vemdd.internal.io.read.abaqus;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import vemdd.internal.io.read.abaqus.AbaqusSet.Sort;
import vemdd.internal.io.read.builder.Remarks;
import vemdd.internal.io.read.scan.Cursor;
import vemdd.internal.io.read.scan.Expansion;
import vemdd.internal.mesh.repair.RawCells;
import vemdd.internal.parallel.Team;

/** Follows the cards of an input file. Those of a part are followed again for each instance. */
public final class AbaqusReader {
  static final String WRITE_OUT = "import the file into Abaqus/CAE and write it again";

  /** Keywords that make or move nodes and elements, so that skipping them changes the mesh. */
  private static final Set<String> GENERATORS =
      Set.of("NGEN", "NFILL", "NCOPY", "NMAP", "ELGEN", "ELCOPY", "IMPORT");

  /** Keywords that join what the mesh leaves apart. */
  private static final Set<String> JOINTS =
      Set.of("TIE", "EQUATION", "MPC", "CONTACT", "CONTACTPAIR", "EMBEDDEDELEMENT");

  /** Meshers leave a few nodes, such as the centres of arcs, outside all elements. */
  private static final int SPARE_NODES = 20;

  /** What following a card costs at least, against the budget for instances. */
  private static final int BYTES_PER_CARD = 256;

  private final Instances instances = new Instances();
  private final Expansion expansion;
  private final AbaqusMesh mesh;
  private final SetCards sets;
  private final Remarks remarks;
  private final Map<String, List<Card>> parts = new HashMap<>();
  private final List<Consumer<SetRegions>> sections = new ArrayList<>();

  private AbaqusReader(String file, long size) {
    expansion = new Expansion(file, size);
    mesh = new AbaqusMesh(file, instances);
    sets = new SetCards(instances, expansion);
    remarks = mesh.built.mesh.remarks;
  }

  /** Tells whether a file begins with a comment or with one of the usual first keywords. */
  public static boolean isFirstWord(String word) {
    return word.matches("(?i)\\*(\\*.*|(heading|node|part|include|preprint)(,.*)?)");
  }

  public static RawCells read(Cursor text, Team team) {
    Deck deck = new Deck(text, team);
    AbaqusReader reader = new AbaqusReader(text.name(), deck.size());
    reader.model(deck.cards.iterator());
    if (!reader.parts.isEmpty() && reader.instances.count() == 0) {
      throw text.error("the file has parts but no *Instance of any; it is probably truncated");
    }
    reader.mesh.connect();
    reader.mesh.built.dimension();
    reader.checkEnd(deck.cards.get(deck.cards.size() - 1));
    SetRegions regions = new SetRegions(reader.mesh, reader.sets, reader.instances);
    regions.addSets();
    reader.sections.forEach(section -> section.accept(regions));
    regions.addInstances();
    return reader.mesh.build();
  }

  private void model(Iterator<Card> cards) {
    while (cards.hasNext()) {
      Card card = cards.next();
      switch (card.keyword) {
        case "PART" -> parts.put(Card.plain(card.get("NAME")), enclosed(card, cards));
        case "INSTANCE" -> instance(card, enclosed(card, cards));
        case "ASSEMBLY" -> model(enclosed(card, cards).iterator());
        default -> follow(card, Instances.MODEL, new InstancePlacement());
      }
    }
  }

  /** Takes the cards up to the *End of this one. */
  private static List<Card> enclosed(Card opening, Iterator<Card> cards) {
    List<Card> inside = new ArrayList<>();
    while (cards.hasNext()) {
      Card card = cards.next();
      if (card.keyword.equals("END" + opening.keyword)) {
        return inside;
      }
      inside.add(card);
    }
    throw opening.error("has no *End; the file is probably truncated");
  }

  private void instance(Card instance, List<Card> own) {
    List<Card> part = parts.get(Card.plain(instance.get("PART")));
    if (part == null) {
      throw instance.error("names the unknown part " + Cursor.quote(instance.get("PART")));
    }
    int scope = instances.add(instance);
    InstancePlacement placement = new InstancePlacement(instance);
    for (Card card : part) {
      expansion.claim(BYTES_PER_CARD + card.dataBytes());
      follow(card, scope, placement);
    }
    own.forEach(card -> follow(card, scope, placement));
  }

  private void follow(Card card, int scope, InstancePlacement placement) {
    switch (card.keyword) {
      case "NODE" ->
          mesh.readNodes(card, scope, placement, sets.collector(Sort.NODES, scope, card, "NSET"));
      case "ELEMENT" ->
          mesh.readElements(card, scope, sets.collector(Sort.ELEMENTS, scope, card, "ELSET"));
      case "ELSET" -> sets.readSet(Sort.ELEMENTS, scope, card);
      case "NSET" -> {
        if (card.has("ELSET")) {
          remarks.skip("node set", card.get("NSET"));
        } else {
          sets.readSet(Sort.NODES, scope, card);
        }
      }
      case "SURFACE" -> surface(card, scope);
      case "HEADING", "PREPRINT" -> {}
      default -> other(card, scope);
    }
  }

  private void surface(Card card, int scope) {
    String type = card.has("TYPE") ? Card.plain(card.get("TYPE")) : "ELEMENT";
    if (card.has("COMBINE") || card.has("CROP") || !type.matches("ELEMENT|NODE")) {
      remarks.skip("surface", card.get("NAME"));
    } else {
      sets.readSurface(scope, card, type.equals("NODE"));
    }
  }

  private void other(Card card, int scope) {
    if (GENERATORS.contains(card.keyword)
        || (card.keyword.equals("SYSTEM") && !card.data.isEmpty())) {
      throw card.error("makes or moves nodes or elements, and is not read; " + WRITE_OUT);
    }
    if (card.keyword.endsWith("SECTION") && card.has("ELSET") && card.has("MATERIAL")) {
      sections.add(regions -> regions.addMaterial(scope, card));
    } else if (JOINTS.contains(card.keyword)) {
      remarks.warn(
          (Cursor.quote(card.title) + " is not used, so the sides that it joins are boundary;")
              + " --weld joins those whose nodes coincide");
    } else if (!card.keyword.startsWith("END")) {
      remarks.skip("keyword", card.title);
    }
  }

  /**
   * Nothing counts the elements or marks the end of a file without parts. If it ends in a list, the
   * signs of a cut are an open last line, and nodes that no element uses.
   */
  private void checkEnd(Card last) {
    boolean inElements = last.keyword.equals("ELEMENT");
    if (!inElements && !Set.of("NSET", "ELSET", "SURFACE").contains(last.keyword)) {
      return;
    }
    if (last.data.isEmpty() && inElements) {
      throw last.error("ends the file without any element; it is probably truncated");
    }
    boolean open = !last.data.isEmpty() && !endsWithLineEnd(last.data.get(last.data.size() - 1));
    int unused = inElements ? mesh.unusedNodes() : 0;
    String spare = unused + " nodes belong to no element";
    if (open && unused > 0) {
      throw last.error("ends inside a line, and " + spare + "; the file is probably truncated");
    }
    if (open || unused > SPARE_NODES) {
      remarks.warn(
          ("the file may be truncated: it ends in " + Cursor.quote(last.title) + ", and ")
              + (open ? "its last line has no line end" : spare));
    }
  }

  private static boolean endsWithLineEnd(Cursor lines) {
    int end = lines.position() + lines.remaining();
    int last = lines.slice(end - 1, end).peek();
    return last != ' ' && Cursor.isSpace(last);
  }
}
