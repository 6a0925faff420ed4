package vemdd.internal.io.read.abaqus;

import java.util.function.LongFunction;
import vemdd.internal.base.IntList;
import vemdd.internal.base.Pair;
import vemdd.internal.io.read.builder.TagIndex;
import vemdd.internal.io.read.scan.Cursor;

/** A set of nodes or elements, or a surface, by the {@linkplain Instances keys} of its members. */
final class AbaqusSet {
  /** The side of a member that has no face named. */
  static final int WHOLE = 0;

  /** What a set consists of. Each sort has names of its own. */
  enum Sort {
    NODES,
    ELEMENTS,
    SURFACE
  }

  /** Takes a member: a vertex or an element, and the number from 1 of its face. */
  interface Visitor {
    void visit(int index, int side);
  }

  final Sort sort;
  final int scope;
  final String name;

  /** The first card that defines it. */
  final Card card;

  private final IntList scopes = new IntList();
  private final IntList sides = new IntList();

  /** Complemented for a member that need not exist, as within a generated range. */
  private final IntList ids = new IntList();

  AbaqusSet(Sort sort, int scope, String name, Card card) {
    this.sort = sort;
    this.scope = scope;
    this.name = name;
    this.card = card;
  }

  int size() {
    return ids.size();
  }

  void add(int memberScope, int id, int side) {
    scopes.add(memberScope);
    ids.add(id);
    sides.add(side);
  }

  void addIfDefined(int memberScope, int id) {
    add(memberScope, ~id, WHOLE);
  }

  void addAll(AbaqusSet other, int side) {
    for (int i = 0, count = other.size(); i < count; i++) {
      add(other.scopes.get(i), other.ids.get(i), side);
    }
  }

  /** Tells whether the last member is in an index, as it is not if a range outruns the file. */
  boolean endsIn(TagIndex index) {
    return size() == 0 || index.find(key(size() - 1)) != TagIndex.ABSENT;
  }

  private long key(int member) {
    int id = ids.get(member);
    return Pair.of(scopes.get(member), id < 0 ? ~id : id);
  }

  /** Visits the members by their places in an index, and refuses one that is not there. */
  void forEach(TagIndex index, LongFunction<String> describe, Visitor visitor) {
    for (int i = 0; i < size(); i++) {
      int found = index.find(key(i));
      if (found != TagIndex.ABSENT) {
        visitor.visit(found, sides.get(i));
      } else if (ids.get(i) >= 0) {
        throw card.error(
            (Cursor.quote(name) + " has the " + (sort == Sort.NODES ? "node " : "element "))
                + (describe.apply(key(i)) + ", which is not defined; is a file truncated?"));
      }
    }
  }
}
