package vemdd.internal.io.read.abaqus;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntConsumer;
import vemdd.internal.io.read.abaqus.AbaqusSet.Sort;
import vemdd.internal.io.read.scan.Cursor;
import vemdd.internal.io.read.scan.Expansion;

/** Reads the cards that define sets and surfaces. A later card of the same name adds to a set. */
final class SetCards {
  private static final int BYTES_PER_MEMBER = 12;

  private final Instances instances;
  private final Expansion expansion;
  private final Map<Name, AbaqusSet> sets = new LinkedHashMap<>();

  private record Name(Sort sort, int scope, String plain) {}

  SetCards(Instances instances, Expansion expansion) {
    this.instances = instances;
    this.expansion = expansion;
  }

  Collection<AbaqusSet> all() {
    return sets.values();
  }

  /** Returns the set with a name in a scope. */
  Optional<AbaqusSet> get(Sort sort, int scope, String name) {
    return Optional.ofNullable(sets.get(new Name(sort, scope, Card.plain(name))));
  }

  /** Returns the set that a card in a scope means by a name, which may begin with an instance. */
  Optional<AbaqusSet> resolve(Sort sort, int scope, String name) {
    return get(sort, scope, name)
        .or(() -> get(sort, instanceOf(name), name.substring(name.indexOf('.') + 1)));
  }

  private int instanceOf(String name) {
    return name.contains(".") ? instances.find(name.substring(0, name.indexOf('.'))) : -1;
  }

  private AbaqusSet open(Sort sort, int scope, String name, Card card) {
    return sets.computeIfAbsent(
        new Name(sort, scope, Card.plain(name)), unused -> new AbaqusSet(sort, scope, name, card));
  }

  /** Returns what adds to the set that a parameter of *Node or *Element names, if it is given. */
  IntConsumer collector(Sort sort, int scope, Card card, String parameter) {
    if (!card.has(parameter)) {
      return id -> {};
    }
    AbaqusSet set = open(sort, scope, card.get(parameter), card);
    return id -> set.add(scope, id, AbaqusSet.WHOLE);
  }

  /** Reads an *Nset or *Elset. */
  void readSet(Sort sort, int scope, Card card) {
    AbaqusSet set = open(sort, scope, card.get(card.keyword), card);
    int source = card.has("INSTANCE") ? instances.find(card.get("INSTANCE")) : scope;
    if (source < 0) {
      throw card.error("names the unknown instance " + Cursor.quote(card.get("INSTANCE")));
    }
    for (DataLines lines = new DataLines(card); lines.next(); ) {
      if (card.has("GENERATE")) {
        generate(set, source, lines);
      }
      while (lines.hasField()) {
        if (lines.atNumber()) {
          set.add(source, lines.nextId(), AbaqusSet.WHOLE);
        } else {
          add(set, sort, source, lines.nextName(), AbaqusSet.WHOLE, lines);
        }
      }
    }
  }

  /** A line has the first and last number and perhaps a step. Numbers between may be undefined. */
  private void generate(AbaqusSet set, int scope, DataLines lines) {
    int first = lines.nextId();
    int last = lines.nextId();
    int step = lines.hasField() ? Math.max(1, lines.nextId()) : 1;
    if (last < first || lines.hasField()) {
      throw lines.error("expected the first number, the last, and the step");
    }
    expansion.claim(BYTES_PER_MEMBER * ((last - first) / step + 1L));
    for (long id = first; id <= last; id += step) {
      set.addIfDefined(scope, (int) id);
    }
  }

  /** Reads a *Surface of nodes, or of elements and their faces. */
  void readSurface(int scope, Card card, boolean ofNodes) {
    AbaqusSet set = open(ofNodes ? Sort.NODES : Sort.SURFACE, scope, card.get("NAME"), card);
    for (DataLines lines = new DataLines(card); lines.next(); ) {
      String member = lines.nextName();
      if (member.isEmpty()) {
        throw lines.error("a surface's line must begin with a set or a number");
      }
      int side = ofNodes ? AbaqusSet.WHOLE : side(lines);
      add(set, ofNodes ? Sort.NODES : Sort.ELEMENTS, scope, member, side, lines);
    }
  }

  /** Solids have the faces S1, S2, ..., and shells the edges E1, E2, ... and two whole sides. */
  private static int side(DataLines lines) {
    String label = Card.plain(lines.nextName());
    if (label.matches("[SE][1-6]")) {
      return label.charAt(1) - '0';
    }
    if (!label.matches("|SPOS|SNEG")) {
      throw lines.error("expected a face such as S1 but found " + Cursor.quote(label));
    }
    return AbaqusSet.WHOLE;
  }

  /** Adds a set's members, or a number, either of which may begin with an instance. */
  private void add(AbaqusSet set, Sort sort, int scope, String name, int side, DataLines lines) {
    Optional<AbaqusSet> other = resolve(sort, scope, name);
    int instance = instanceOf(name);
    String number = instance < 0 ? name : name.substring(name.indexOf('.') + 1);
    if (number.matches("\\d{1,9}")) {
      set.add(instance < 0 ? scope : instance, Integer.parseInt(number), side);
    } else if (other.isPresent()) {
      expansion.claim((long) BYTES_PER_MEMBER * other.get().size());
      set.addAll(other.get(), side);
    } else if (!name.isEmpty()) {
      throw lines.error(Cursor.quote(name) + " is no number, and no set that is defined before");
    }
  }
}
